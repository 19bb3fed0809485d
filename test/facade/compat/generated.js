// Programs for `node:fs`, as in programs.js, made of one choice from each of these lists.
import fc from 'fast-check';

/** Each gives the file's head, and the expression for the function `name`. */
const imports = {
  named: (id, name) => [`import { ${name} } from '${id}';`, name],
  renamed: (id, name) => [`import { ${name} as f, constants } from "${id}"\nvoid constants`, 'f'],
  default: (id, name) => [`import fs from '${id}';`, `fs.${name}`],
  namespace: (id, name) => [`import * as fs from '${id}';`, `fs.default.${name}`],
  both: (id, name) => [`import fs, {\n  // why\n  ${name},\n} from '${id}';\nvoid fs;`, name],
  dynamic: (id, name) => [`const { ${name} } = await import('${id}');`, name],
  createRequire: (id, name) => [
    `import { createRequire } from 'node:module';
     const load = createRequire(import.meta.url);
     const fs = load('${id}');`,
    `fs.${name}`,
  ],
  'CommonJS whole': (id, name) => [`const fs = require('${id}');`, `fs.${name}`],
  'CommonJS pattern': (id, name) => [`'use strict';\nvar { ${name}: f } = require('${id}');`, 'f'],
  'CommonJS list': (id, name) => [`const a = 1, fs = require('${id}');`, `fs['${name}']`],
  'CommonJS inline': (id, name) => ['', `require('${id}').${name}`],
};

const reaches = [
  (f, args) => `${f}(${args})`,
  (f, args) => `${f}(${args})`,
  (f, args) => `${f}?.(${args})`,
  (f, args) => `((Path) => ${f}(${args}))()`,
  (f, args) => `${f}(...[${args}])`,
  (f, args) => `(0, ${f})(${args})`,
  (f, args) => `${f}.bind(null, ${args})()`,
  (f, args) => `${f}.apply(null, [${args}])`,
  (f, args) => `((g) => (...all) => g(...all))(${f})(${args})`,
  (f, args) => `((io = { g: ${f} }) => io.g(${args}))()`,
];

/** Each makes a location of a raw name. `dir` is the working directory. */
const sources = [
  (name) => JSON.stringify(name),
  (name) => `\`${name}\``,
  (name) => `dir + '/${name}'`,
  (name) => `\`\${dir}/${name}\``,
  (name) => `(0, ['${name}'][0])`,
  (name) => `Buffer.from('${name}')`,
  (name) => `new URL('${encodeURIComponent(name)}', url.pathToFileURL(dir + '/'))`,
  (name) =>
    `url.fileURLToPath(new URL('${encodeURIComponent(name)}', url.pathToFileURL(dir + '/')))`,
  (name) => `new URL('https://example.com/${name}').pathname.split('/').pop()`,
];

const FILES = ['C', 'C#', 'a b', 'a%20b', 'what?', 'link/../C#', 'no%41'];
const FOLDERS = ['.', 'sub#', 'link'];
const NEW = ['new', 'new#', 'a%20b', 'x%2Fy'];

/** The function, the names for each of its locations, and its other arguments. */
const operations = [
  ['readFile', [FILES], "'utf8'"],
  ['readFile', [NEW], "{ flag: 'a+' }"],
  ['access', [FILES]],
  ['writeFile', [[...FILES, ...NEW]], "'new'"],
  ['rm', [FILES]],
  ['rename', [FILES, NEW]],
  ['copyFile', [FILES, NEW]],
  ['symlink', [FILES, NEW]],
  ['readdir', [FOLDERS]],
  ['readdir', [FOLDERS], '{ withFileTypes: true }'],
  ['realpath', [FILES]],
  ['readlink', [['link']]],
  ['mkdir', [NEW], '{ recursive: true }'],
];

const forms = {
  sync: ['node:fs', (name) => `${name}Sync`, (call) => call([])],
  promise: ['fs/promises', (name) => name, (call) => call([])],
  callback: [
    'fs',
    (name) => name,
    (call) => `new Promise((ok, no) => ${call(['(error, got) => (error ? no(error) : ok(got))'])})`,
  ],
};

const uses = [
  (result) => result,
  (result) => `JSON.stringify(${result})`,
  (result) => `[${result}].flat().map((each) => String(each?.name ?? each).includes('#'))`,
  (result) => `[${result}].flat().map((each) => process.getBuiltinModule('fs').existsSync(each))`,
];

const one = (list) => fc.constantFrom(...list);

/** The calls of one function, which share its import. */
const calls = one(operations).chain(([name, places, ...rest]) => {
  const location = (names) => fc.tuple(one(sources), one(names)).map(([make, raw]) => make(raw));
  const call = fc.tuple(one(reaches), fc.tuple(...places.map(location)), one(uses));
  return fc.tuple(fc.constant([name, rest]), fc.array(call, { minLength: 1, maxLength: 3 }));
});

export const generated = fc
  .tuple(one(Object.keys(imports)), one(Object.values(forms)), calls)
  .map(([title, [id, nameOf, wait], [[name, rest], all]]) => {
    const [head, f] = imports[title](id, nameOf(name));
    const steps = all.map(([reach, locations, use]) => {
      const call = (last) => reach(f, [...locations, ...rest, ...last].join(', '));
      return `try { out.push(${use(`(await ${wait(call)})`)}); } catch (error) { out.push(error.message); }`;
    });
    const [url, main] = title.startsWith('CommonJS')
      ? ["const url = require('node:url');", 'exports.main']
      : ["import url from 'node:url';", 'export const main'];
    const body = ['const out = [];', ...steps, 'return out;'].join('\n');
    return [title, `${head}\n${url}\n${main} = async (dir) => {\n${body}\n};`];
  });
