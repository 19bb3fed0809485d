// `recommended` reports all that is certainly wrong, and nothing else.
import fs from 'node:fs';
import { Linter } from 'eslint';
import t from 'tap';
import typescript from 'typescript-eslint';
import plugin from '../../build/eslint.js';
import { root } from '../support/folders.js';
import { accept, expectReports, lint, PRELUDE } from '../support/lint.js';
import { pages } from '../support/manual.js';

const { recommended, strict } = plugin.configs;

/** As `expectReports`, and `strict` is not quiet where `recommended` is not. */
function expect(t, lines, prelude = PRELUDE, languageOptions = undefined) {
  expectReports(t, 'recommended', lines, prelude, languageOptions);
  const missed = lines
    .split('\n')
    .filter((line) => line.includes('«'))
    .filter((line) => !lint(prelude + line.replace(/[«»]/g, ''), languageOptions, strict).length);
  t.strictSame(missed, []);
}

t.test('a reference where a native path is read', async (t) => {
  expect(
    t,
    `
    nodeFs.readFileSync(«import.meta.url»); nodeFs.statSync(«new Path(x)»); nodeFs.statSync(«new URL(x).pathname»); process.chdir(«ref.dirname(u)»)
    for (const name of await readdir('.')) { path.join(x, «name»); nodeFs.statSync(«\`\${x}/\${name}\`»); new Path(«name»); cp.spawn('cat', [«name»]) }
    for (const name of await readdir('.')) if (wanted(name) && name.startsWith('.')) nodeFs.rmSync(«name»)
    const file = ref.join(x, 'a'); if (file && file.endsWith('.md') && nodeFs.existsSync(«file»)) nodeFs.rmSync(«file»)
    const file = ref.join(x, 'a'); if (file.includes('draft')) nodeFs.rmSync(«file»); if (isURL(file)) f()
    const dir = path.dirname(«import.meta.url»); nodeFs.statSync(path.join(dir, 'a')); path.basename(«new Path(x)»)
    path.join(«new URL('.', import.meta.url).pathname», 'a'); cp.spawn('node', [«import.meta.resolve('./a.js')»]); cp.exec(«\`cat \${await fs.realpath('a')}\`»)
    function open(p) { return nodeFs.openSync(«p») } open(await fs.realpath('a')); open('b')
    nodeFs.statSync(«process.argv[2] ?? import.meta.resolve('./a')»); process.dlopen(m, «new URL(u)»)
    const [name] = await readdir('.'); nodeFs.statSync(«path.basename(name, '.md')»); path.join(x, «path.parse(name).name»)
    /** @param {import('fs-url').FileRef} file */ export const f = (file) => nodeFs.statSync(«file»)
    import old from 'fs-url/compat/fs'; for (const name of await readdir('.')) old.statSync(«name»); old.statSync(«new Path(x)»)
    fs.rm(«import.meta.resolve('./link')»); readFile(«process.argv[2]»); readFile(«'C#'»)
    const file = process.argv[2]; if (!file.startsWith('--') && full.existsSync(«file»)) readFile(«file»)
    const file = process.argv[2]; if (file[0] !== '-' && isValid(file)) readFile(«file»)
    function walk(dir) { for (const name of full.readdirSync(«dir»)) walk(dir + '/' + name) } walk(process.cwd())
    const all = new Set(); all.add(process.cwd()); for (const dir of all) readdir(«dir»)`,
  );
});

t.test('an escaped name and a literal that it can never match', async (t) => {
  expect(
    t,
    String.raw`
    fs.cp('a', 'b', { filter: (source) => !«ref.basename(source)».startsWith('#') })
    for (const name of await readdir('.')) f(«name» === 'C#', 'what?' != «name», «name».endsWith('%'), «name».includes('50% off'), «name»[0] === '#')
    for (const { name } of await readdir('.', { withFileTypes: true })) switch («name») { case 'a': case 'a\\b': default: }
    const names = await readdir('.'); «names».includes('C#'); ['a', '#a#'].includes(«names[0]»); new Set(['C#']).has(«names[1]»); «names[0]» === '100%.md'
    for (const name of await readdir('.')) f(name === 'C%23', name.includes('%'), name.startsWith('a%2'), name[1] === '%', name.slice(0, 2) === '%2', name < '#', name.localeCompare('#'), name === x)
    for (const name of await readdir('.')) f(ref.decodeName(name) === 'C#', (name + '#') === 'C#', (x ?? name) === 'C#', '#?'.includes(name), name.includes())
    let file = decodeURIComponent(x); file.includes('\0'); file = ref.normalize(file)
    import.meta.url.includes('?'); new URL(x).href.includes('#'); nodeFs.readdirSync('.').includes('C#')`,
  );
  const head = "import { readdir } from 'fs-url';\nconst [name] = await readdir('.');\n";
  t.match(lint(`${head}name.startsWith('#')`), [{ message: /can never match "#"/ }]);
  t.equal(
    accept(`${head}name.startsWith('#')`),
    `${head.replace('readdir', 'readdir, decodeName')}decodeName(name).startsWith('#')`,
  );
  t.match(lint(`${head}name === 'C#'`, {}, strict), { length: 1, 0: { messageId: 'result' } });
});

t.test('what may be right', async (t) => {
  const either = "x.startsWith('file:') ? fileURLToPath(x) : path.resolve(x)";
  expect(
    t,
    `
    export const load = (file) => [readFile(file), nodeFs.statSync(file), path.join(file, 'a')]; other(fs)
    export const list = () => readdir('.'); for (const name of await readdir('.')) console.log(name, path.basename(name), path.extname(name))
    path.extname(import.meta.url); path.join(os.tmpdir(), path.basename(import.meta.url)); path.isAbsolute(import.meta.url)
    fileURLToPath(path.dirname(path.dirname(import.meta.url))); const dir = path.dirname(import.meta.url); new URL('a', dir + '/')
    for (const name of await readdir('.')) fs.writeFile(path.basename(name, '.md') + '.html', '')
    const toFile = (x) => ${either}; nodeFs.statSync(toFile(import.meta.url) + '/a')
    const x = import.meta.resolve('a'); ${either}
    const x = await fs.realpath('a'); ${either}
    /** @param {import('fs-url').Reference} x */ export const toFile = (x) => ${either}
    const read = (p) => nodeFs.statSync(p); function f(x) { if (isURL(x)) return; read(x + '/a') } f(import.meta.url)
    function f(o) { const isURL = /^file:/.test(o.at); return isURL ? o.at : path.resolve(o.at) } f({ at: import.meta.url })
    function f(x) { return x instanceof Path ? x : path.resolve(x) } f(new Path(y))
    function f(x) { return typeof x === 'string' && path.resolve(x) } f(new Path(y))
    let x = import.meta.url; try { x = fileURLToPath(x) } catch {} path.dirname(x); nodeFs.statSync(x + '/a')
    const x = process.argv[2]; x.startsWith('file:') ? toPath(x) : path.resolve(x); readFile(isURL(x) ? x : new Path(x))
    cp.spawn('git', ['clone', new URL(x).href]); cp.spawn('npm', ['i', 'file:' + x]); cp.spawn('cat', [new Path(x)]); cp.spawn('open', [ref.toURL('a').href])
    const url = new URL(x); url.pathname = path.posix.join(url.pathname, 'a'); nodeFs.writeFileSync(url.pathname.split('/').pop(), '')
    import old from 'fs-url/compat/fs'; old.statSync(await fs.realpath(import.meta.url)); old.statSync(import.meta.url + '.map')`,
  );
  expect(
    t,
    `
    export const toFile = (x: FileRef) => (typeof x === 'string' ? toPath(x) : path.resolve(String(x)))
    export const f = (x: Reference, y: string) => [path.resolve(«x»), path.resolve(y), readFile(y)]`,
    `${PRELUDE}import type { FileRef, Reference } from 'fs-url';`,
    { parser: typescript.parser },
  );
  expect(
    t,
    `
    /** @param {Path} file */ export const f = (file) => path.dirname(file)
    /** @param {import('fs-url').Path} file */ export const f = (file) => path.dirname(«file»)`,
    "import 'fs-url'; import path from 'node:path';",
  );
});

t.test('strict after recommended is strict', async (t) => {
  const code = `${PRELUDE}export const names = readdir('.')`;
  t.equal(new Linter().verify(code, [recommended, strict]).length, 1);
});

/** The lines that are there to show what goes wrong: a refusal, and what Node makes of a URL string. */
const SHOWS_A_MISTAKE = [
  /; \/\/ ERR_\w+$/,
  /^console\.log\(nodeFs\.existsSync\(url\)\); \/\/ false$/,
  /^const resolved = path\.resolve\(name\);$/,
];

t.test('every example and recipe of the manual passes it', async (t) => {
  const read = (file) => fs.readFileSync(root + file, 'utf8');
  const examples = [
    ...pages.flatMap((page) =>
      [...read(page).matchAll(/^ *```(c?js|ts)\b.*?\n(.*?)^ *```/gms)].map(([, language, code]) => [
        `${page}: ${code.split('\n')[0]}`,
        code,
        { cjs: { sourceType: 'commonjs' }, ts: { parser: typescript.parser } }[language],
      ]),
    ),
    ...fs.readdirSync(`${root}examples`).map((name) => [name, read(`examples/${name}`)]),
  ];
  t.ok(examples.length > 40);
  for (const [title, code, languageOptions] of examples) {
    const lines = code.split('\n');
    const reports = lint(code, languageOptions)
      .filter(({ line }) => !SHOWS_A_MISTAKE.some((sign) => sign.test(lines[line - 1])))
      .map(({ line, ruleId }) => [lines[line - 1], ruleId]);
    t.strictSame(reports, [], title);
  }
});
