// Small programs for `node:fs`. Each exports `main`, which is given the native path of a folder of
// odd names, and runs with that folder as the working directory.
const promises = (names) => `import { ${names} } from 'node:fs/promises';\n`;
const sync = (names) => `import { ${names} } from 'node:fs';\n`;
const fs = "import fs from 'node:fs';\n";
const path = "import path from 'node:path';\n";

export const programs = {
  'a guard on a path that is then written': `${promises('writeFile')}${path}
    async function put(dir, name) {
      const to = path.resolve(dir, name);
      if (to === path.join(dir, 'C#')) return 'kept';
      await writeFile(to, 'new');
    }
    export const main = async (dir) => [await put(dir, 'C#'), await put(dir, 'x%20y')];`,
  'names that are returned': `${promises('readdir')} export const main = (dir) => readdir(dir);`,
  'a folder that is returned': `${promises('mkdtemp')}
    export const main = (dir) => mkdtemp(\`\${dir}/tmp-\`);`,
  'a name that is looked for': `${promises('readdir')}
    export const main = async (dir, wanted = dir.slice(0, 0) + 'C#') => (await readdir('.')).includes(wanted);`,
  'whatever node:fs takes for a file': `${sync('existsSync, openSync, readFileSync')}
    import { pathToFileURL } from 'node:url';
    export const load = (file) => readFileSync(file, 'utf8');
    export const has = (file) => existsSync(file);
    export const main = () => [
      ...['C#', Buffer.from('a%20b'), pathToFileURL('C#'), openSync('a%20b')].map(load),
      ...[undefined, 'a\\0', process.env.NOT_SET, 'C#'].map(has),
    ];`,
  'a NUL in a joined path': `${fs}${path}
    export const find = (dir, name) => [
      fs.existsSync(path.join(dir, name)),
      fs.promises.stat(path.join(dir, name)).catch(({ code }) => code),
    ];
    export const main = (dir) => Promise.all([...find(dir, '\\0'), ...find(dir, 'no')]);`,
  'literals that are not plain': `${sync('readFileSync, symlinkSync, writeFileSync')}
    const read = (file) => readFileSync(file, 'utf8');
    export function main() {
      writeFileSync(encodeURIComponent('k y'), '');
      for (let i = 0; i < 2; i++) writeFileSync(\`log\${i}%20.txt\`, '');
      symlinkSync('a%20b', 'made#');
      return [readFileSync('a%20b', 'utf8'), readFileSync('C#', 'utf8'), read('what?'), read('link/../C#')];
    }`,
  'a walk with Dirents': `${fs}${path}
    function* walk(dir) {
      for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
        const file = path.join(dir, entry.name);
        if (entry.isDirectory()) yield* walk(file);
        else if (entry.isFile()) yield [file, fs.readFileSync(file, 'utf8')];
      }
    }
    export const main = (dir) => [...walk(dir)];`,
  'one call on the result of another': `${promises('mkdtemp, readdir, realpath, writeFile')}
    export async function main() {
      const made = await mkdtemp('tmp-');
      const real = await realpath(made);
      await writeFile(\`\${real}/x%20y\`, '');
      return (await readdir(real, { withFileTypes: true })).map((entry) => ({ ...entry }));
    }`,
  'names that only go back in': `${promises('readdir, stat')}
    export async function main() {
      const names = await readdir('.');
      let size = 0;
      for (const name of names) if (!name.endsWith('.md')) size += (await stat(name)).size;
      return [names.length, size];
    }`,
  ...Object.fromEntries(
    [
      "names.some((name) => name === 'C#')",
      "names.some((name) => name === 'a%20b')",
      "names.filter((name) => name.endsWith('3')).length",
      "names.filter((name) => name.includes('%')).length",
      "names.filter((name) => name > 'C$').length",
      'names.filter((name) => /#/.test(name)).length',
      'names.map((name) => name.length)',
      'names.map(({ length }) => length)',
      'names.map((name) => name[1])',
      'names.map(([, second]) => second)',
      "names.map((name) => name.split('#').length)",
      'names.map((name) => fs.existsSync(name.slice(0, -1)))',
      "names.map((name) => ({ 'C#': 1 })[name])",
      "names.map((name) => name in { 'C#': 1 })",
      'names.map((name) => ({ [name]: 1 }))',
      "names.map((name) => new Set(['C#']).has(name))",
      "names.map((name) => { switch (name) { case 'C#': return 1; } })",
      'names.map(function () { return arguments[0]; })',
      'names.map((name) => new URL(name, "http://a/").pathname === "/C")',
      'names.sort().map((name) => fs.statSync(name).size)',
      'names.reduce((all, name) => all + name)',
      '`${names}`',
      'JSON.stringify({ names })',
      "fs.writeFileSync('list', names.join())",
      '{ throw new Error(names[1]); }',
      '{ let got; ({ set all(value) { got = value; } }).all = names; return got; }',
    ].map((use) => [
      use,
      `${fs} const use = (names) => ${use};\nexport const main = () => use(fs.readdirSync('.'));`,
    ]),
  ),
  callbacks: `${fs}
    export const list = (dir, done) => fs.readdir(dir, done);
    export const main = (dir) => Promise.all([
      new Promise((resolve) => list(dir, (_, names) => resolve(names))),
      new Promise((resolve) => fs.realpath('C#', (_, real) => resolve(real))),
    ]);`,
  'promisify, and names for parts of the module': `${fs}
    import { promisify } from 'node:util';
    const [list, read] = [promisify(fs.readdir), promisify(fs.readFile)];
    const { readlink } = fs.promises;
    export const main = async (dir) => [await list(dir), await read(\`\${dir}/C#\`, 'utf8'), await readlink('link')];`,
  'a Dir, and a recursive mkdir': `import * as fs from 'node:fs/promises';
    export async function main(dir) {
      const names = [];
      for await (const { name } of await fs.opendir(dir)) names.push(name);
      return [names.toSorted(), await fs.mkdir(dir + '/new#/b', { recursive: true })];
    }`,
  'a watcher': `${sync('watch, writeFileSync')}
    export async function main(dir) {
      let seen;
      // On macOS, a watcher can lose its first event, or get one from before it started.
      const watcher = watch(dir, (_, name) => { if (/^C[#%]/.test(name)) seen = name; }).unref();
      while (!seen) await new Promise((resolve) => setTimeout(resolve, 20, writeFileSync('C#', 'changed')));
      watcher.close();
      return seen;
    }`,
  'the filter of cp': `${promises('cp')}
    export const copy = (to, options) => cp('sub#', to, options);
    export async function main() {
      await cp('sub#', 'one', { recursive: true, filter: (from) => !from.endsWith('#.md') });
      await copy('two', { recursive: true, filter: (from) => !from.endsWith('#.md') });
    }`,
  'arguments and functions that are out of sight': `${fs}
    export const call = (name, ...args) => fs[name](...args);
    export const read = (...args) => fs.readFileSync(...args);
    export const main = (dir) => [
      call('readdirSync', dir), read('C#', 'utf8'), fs.readFileSync.call(fs, 'a%20b', 'utf8'),
      ['a%20b', 'C#'].map(fs.existsSync), ['.'].map((each) => each).flatMap(fs.existsSync),
    ];`,
  'a default that callers can replace': `${fs}
    export const size = (file, { io = fs } = {}) => io.statSync(file).size;
    export const main = () => [size('C#'), size('C#', { io: process.getBuiltinModule('fs') })];`,
  'a default that gives names, which then say what to delete': `${fs}
    const list = (dir, io = fs) => io.readdirSync(dir);
    export const main = () => [fs, process.getBuiltinModule('fs')].map((io) =>
      list('.', io).filter((name) => name.includes('%2')).map((name) => fs.rmSync(name)));`,
  'a name that is cut from a URL': `${sync('writeFileSync')}
    const save = (link) => writeFileSync(new URL(link).pathname.split('/').pop(), 'saved');
    export const main = () => save('https://example.com/a%20b');`,
  'a home-made promisify': `${fs}
    const later = (f) => (...args) => new Promise((resolve) => f(...args, (_, got) => resolve(got)));
    export const main = (dir) => later(fs.readdir.bind(fs))(dir);`,
  'a module that is given to a shared helper': `${fs}
    export const method = (io, name) => io[name].bind(io);
    let current = fs;
    export const use = (io) => (current = io);
    export const main = () => [method(fs, 'existsSync')('a%20b') && current.existsSync('C#')];`,
  'a field that other files can set': `${fs}
    export class Reader { file = 'C'; read() { return fs.readFileSync(this.file, 'utf8'); } }
    export const main = (dir, reader = new Reader()) => (Reflect.set(reader, 'file', 'C#'), reader.read());`,
  streams: `${sync('createReadStream, createWriteStream')}
    import { pipeline } from 'node:stream/promises';
    export async function main(dir) {
      const out = createWriteStream(dir + '/copy%20');
      await pipeline(createReadStream(dir + '/C#'), out);
      return out.path;
    }`,
  'dozens of reports': `${sync('mkdtempSync, readdirSync, readFileSync, readlinkSync, realpathSync')}
    export const main = (dir) => [
      ${"readFileSync(dir + '/C#', 'utf8'), readdirSync(dir), realpathSync(dir), readlinkSync(dir + '/link'),\n".repeat(15)}
      mkdtempSync(dir + '/tmp-'),
    ];`,
  'CommonJS: require': `const fs = require("fs");
    const { readdir, readFile } = require("fs/promises");
    exports.main = async (dir) => [
      await readdir(dir), await readFile(dir + "/C#", "utf8"), fs.realpathSync(dir), fs.existsSync(dir),
      require("fs").readlinkSync("link"),
    ];`,
  'CommonJS: several in one statement, and import()': `const os = require('os'), fs = require('fs');
    const alias = fs;
    exports.later = () => import('node:os');
    exports.bound = { list: fs.readdirSync.bind(fs) };
    exports.main = (dir) => [fs.existsSync(dir), (0, fs.readdirSync)(dir), alias.readdirSync.call(alias, dir), os.EOL];`,
  'CommonJS: var, and a module that is replaced': `var fs = require('fs');
    var util = require('util');
    var io = require('fs');
    exports.use = (other) => (io = other);
    exports.parts = { fs, list: util.promisify(fs.readdir) };
    exports.main = async (dir) => [fs.existsSync(dir), io.existsSync(dir), await exports.parts.list(dir)];`,
  ...(process.getBuiltinModule('node:fs').globSync && {
    glob: `${sync('globSync')}
      export const count = (options) => globSync('*', options).length;
      const options = { cwd: 'sub#' };
      export const main = (cwd) => [globSync('*', { cwd }), count({ cwd }), globSync('*', options).length];`,
  }),
};
