import t from 'tap';
import typescript from 'typescript-eslint';
import plugin from '../../build/eslint.js';
import { accept, expectReports, lint, PRELUDE } from '../support/lint.js';

const { recommended, strict } = plugin.configs;

t.test('the configs', async (t) => {
  const all = Object.keys(plugin.rules).map((name) => `fs-url/${name}`);
  t.strictSame(Object.keys(plugin.configs), ['recommended', 'strict']);
  t.strictSame(Object.keys(strict.rules), all);
  t.strictSame(
    Object.keys(recommended.rules),
    all.filter((id) => id !== 'fs-url/known-reference'),
  );
});

t.test('known-reference: what is shown', async (t) => {
  expectReports(
    t,
    'known-reference',
    `
    readFile('a'); readFile(import.meta.url); readFile(import.meta.resolve(x)); readFile(ref.url\`a/\${x}\`); readFile(0)
    readFile(new URL(x, y)); readFile(new URL(x).href); readFile(new Path(x)); readFile(ref.toURL('a')); readFile(Buffer.from('a'))
    readFile(await fs.open('a')); full.readFileSync(full.openSync('a')); readFile(process.stdin.fd); readFile(nodeFs.openSync(x))
    for (const name of await readdir('.')) readFile('./' + name.replace('.md', '.html'))
    for await (const e of await fs.opendir('.')) readFile(ref.join(e.parentPath, e.name))
    full.readdir('.', (error, names) => names.forEach((name) => readFile(name))); full.watch('.', (_, name) => readFile(name))
    fs.mkdtemp('t').then((dir) => readFile(\`\${dir}/\${Date.now()}-\${process.pid}\`)); fs.cp('a', 'b', { filter: (from) => fs.stat(from) })
    for (let i = 0; i < 3; i++) readFile(\`log\${i}\`); readFile(['a', 'b'].join('/')); readFile(encodeURIComponent(x))
    for (const file of files.map((f) => new Path(f)).filter(Boolean)) readFile(file)
    async function walk(dir) { for (const name of await readdir(dir)) walk(ref.join(dir, name)) } walk(new Path(x))
    export class A { #d; constructor(d) { this.#d = new Path(d) } #m(p) { readFile(p) } m() { this.#m(this.#d) } }
    export function f(p) { p = new Path(p); readFile(p) } const o = { ...x, cwd: new Path(x) }; readFile(o.cwd)
    const { path: p, handle } = await fs.mkstemp('t'); readFile(p); readFile(handle); readFile(ref.parse(p).dir)
    fs.glob(pattern); readFile(__dirname); readFile(x ? process.cwd() : y); nodeFs.readFile(x); cp.exec(x)`,
  );
});

t.test('known-reference: what is not', async (t) => {
  expectReports(
    t,
    'known-reference',
    `
    readFile(«x»); readFile(«x.y»); readFile(«f()»); rename('a', «\`\${x}/a\`»); readFile(«c ? 'a' : x»); rename(«...x»)
    import { dir } from './config.js'; readFile(«dir»); readFile(«path.join(dir, 'a')»); ref.join('a', «dir»)
    export function f(p) { readFile(«p») } f('a')
    function f(p = 'a') { readFile(«p») } f('b'); export { f }
    function f(p) { readFile(«p») } f('a'); export default { nested: [f] }
    function f(p) { readFile(«p») } f('a'); module.exports.f = f
    function f(p) { readFile(«p») } f('a'); app.on('file', f)
    function f(p) { readFile(«p») } f('a'); f.call(this, x)
    function f(p) { readFile(«p») } f('a'); f(...x)
    function f(p) { readFile(«p») } f('a'); export const make = () => f
    function inner(p) { readFile(«p») } inner('a'); export const outer = (p) => inner(p)
    export class A { constructor(d) { this.d = d } m(p) { readFile(«p»); readFile(«this.d») } } new A('a').m('b')
    class A extends B { m(p) { readFile(«p») } n() { this.m('a') } set s(p) { readFile(«p») } }
    const o = { a: 'a' }; o.a = x; readFile(«o.a»); const p = { a: 'a', ...x }; readFile(«p.a»)
    const o = { a: 'a' }; Object.assign(o, x); readFile(«o.a»); const [, ...r] = ['a', x]; readFile(«r[0]»)
    const q = await readdir('.'); q.push(x); for (const f of q) readFile(«f»); for (const k in x) readFile(«k»)
    const [name] = await readdir('.'); readFile(«x + name»); readFile(«name.replace('a', x)»); readFile(«ref.decodeName(name)»)
    readFile(«await readFile('a', 'utf8')»); readFile(«full.createReadStream('a').path»); readFile(«await (await fs.open('a')).readFile()»)
    function f(p) { readFile(«p») } [${'() => {}, '.repeat(20)}f].forEach((g) => g(x)); f('a')
    try { f() } catch (error) { readFile(«error.path») } readFile(«(await fs.readJson('a')).main»)
    cp.spawn(«x», { cwd: «y» }); createFs({ base: «x» }); fetch(«x»); new Worker(«x»); toPath(«x»)`,
  );
});

t.test('known-reference: fs-url handed to code that is out of sight', async (t) => {
  expectReports(
    t,
    'known-reference',
    `
    export const defaults = { fs: «fs», constants: fs.constants }; other({ read: «readFile», decode: ref.decodeName })
    export const here = «createFs({})»; «export { rm } from 'fs-url';» export { decodeName } from 'fs-url'
    «export * from 'fs-url/fs';» export * from 'other'; files.map(«readFile»)
    ['a'].map(readFile); const io = { fs }; io.fs.stat('a'); function f(twin) { twin.stat(«x») } f(full)`,
  );
});

t.test('known-reference: declared types', async (t) => {
  expectReports(
    t,
    'known-reference',
    `
    import type { FileRef as Ref, FileHandle } from 'fs-url'; export function f(a: Ref, b: URL | undefined, c: Path, d: number, e: FileHandle) { for (const x of [a, b, c, d, e]) readFile(x) }
    export function f(a: string, b: FileRef | string, c: any, d: string[]) { readFile(«a»); readFile(«b»); readFile(«c»); readFile(«d[0]») }
    export function f(a: readonly FileRef[], b: Promise<fs.FileRef>, ...c: Array<URL>) { readFile(a[0]); b.then(readFile); readFile(c[0]) }
    interface O { a: FileRef; b: string } type T = { c: URL }; export function f(o: O, { c }: T) { readFile(o.a); readFile(«o.b»); readFile(c) }
    export class A { a: FileRef = x; b!: string; constructor(public c: Path) {} m() { readFile(this.a); readFile(«this.b»); readFile(this.c) } private n(p: string) { readFile(p) } o() { this.n('a') } }
    function f(): FileRef { return x } readFile(f()); readFile(x as FileRef); readFile(«x as string»)
    type FileRef = string; import type { FileHandle } from 'other'; export function f(a: FileRef, b: FileHandle) { readFile(«a»); readFile(«b») }`,
    PRELUDE,
    { parser: typescript.parser },
  );
  expectReports(
    t,
    'known-reference',
    `
    /** @param {import('fs-url').FileRef} a @param {string} b @param {URL} [c] */ export function f(a, b, c = x) { readFile(a); readFile(«b»); readFile(c) }
    /** @param {Path[]} all */ export const f = (all) => all.map((a) => readFile(a))
    /** @type {FileRef} */ const a = x; readFile(a); readFile(/** @type {URL} */ (x)); readFile(«x»)
    /** @returns {Promise<FileRef>} */ async function f() { return x } readFile(await f())`,
  );
});

t.test('no-leaked-reference', async (t) => {
  expectReports(
    t,
    'no-leaked-reference',
    `
    path.join(«await fs.mkdtemp('t')», 'x'); path.dirname(«import.meta.url»); path.join(«new Path(x)», 'a')
    for (const name of await readdir('.')) { path.join(x, «name»); nodeFs.statSync(«name»); new Path(«name»); Path.wrap(«name») }
    for (const name of await readdir(import.meta.url)) { path.join(x, «name»); nodeFs.statSync(«\`\${x}/\${name}\`»); new Path(«__dirname + name») }
    nodeFs.promises.rename(x, «ref.join('a')»); nodeFs.readFileSync(«new URL(x).pathname»); process.chdir(«import.meta.url»)
    import { pathToFileURL } from 'url'; pathToFileURL(«import.meta.url»); new Path(«import.meta.url»); new Path(new Path(x))
    import { spawn, exec } from 'node:child_process'; const u = import.meta.url; spawn(«u», ['-r', «u»], { cwd: «u» }); exec(«'cat ' + u»)
    const u = import.meta.url; cp.spawn(u, [«u», '--import', u, \`--import=\${u}\`, toPath(u)], { cwd: u })
    const dir = path.join(«import.meta.url», '..'); path.join(dir, 'a'); nodeFs.statSync(dir + '/a')
    function open(p) { return nodeFs.openSync(«p») } open(await fs.realpath('a%20b'))
    const u = import.meta.url; nodeFs.readFileSync(new URL(u)); nodeFs.writeFileSync('a', u); path.join(fileURLToPath(u), 'a')
    const [name] = await readdir('.'); path.join(x, ref.decodeName(name)); path.join(await readFile('a', 'utf8')); path.join('a', 'b')`,
  );
});

t.test('no-leaked-reference: elsewhere in Node', async (t) => {
  expectReports(
    t,
    'no-leaked-reference',
    `
    process.loadEnvFile(«import.meta.resolve('./.env')»); process.loadEnvFile(new URL('./.env', u)); process.loadEnvFile()
    import v8 from 'node:v8'; v8.writeHeapSnapshot(«import.meta.url + '.heap'»); v8.writeHeapSnapshot(new URL(u))
    process.dlopen(m, «import.meta.resolve('./a.node')»); process.dlopen(m, «new URL(u)»); process.dlopen(m, toPath(u))
    import { enableCompileCache as cache } from 'node:module'; cache(«ref.dirname(import.meta.url)»); cache(«new URL(u)»); cache('a')
    process.report.writeReport(«import.meta.resolve('./r.json')»); process.report?.writeReport(«new URL(u)»); process.report.writeReport(error)
    process.loadEnvFile(«new Path(x)»); require('node:module').enableCompileCache({ directory: «import.meta.resolve('./c')» })
    function load(a) { process.dlopen(m, a instanceof URL ? fileURLToPath(a) : a) } load(new URL('./a.node', import.meta.url))`,
  );
});

t.test('no-leaked-reference: results', async (t) => {
  expectReports(
    t,
    'no-leaked-reference',
    `
    export const list = (dir) => «readdir(new Path(dir))»; export const made = await «fs.mkdtemp('t')»
    const names = await «readdir('.')»; other(names); other(names[0]); names.includes(x); throw names
    export class A { #names = «full.readdirSync('.')»; #size = full.readdirSync('.'); get all() { return [this.#names, this.#size.length] } }
    export const dir = «ref.dirname(import.meta.url)»; console.log(\`in \${«ref.basename(u)»}\`); export const u2 = import.meta.url
    for (const e of await «readdir('.', { withFileTypes: true })») if (e.isFile()) other({ e })
    fs.writeJson('a', { names: await «readdir('.')» }); fs.glob(await «fs.realpath('a')»); ref.url\`\${await «fs.readlink('a')»}\`
    «full.readdir('.', done)»; «fs.cp('a', 'b', options)»; «full.watch('.')».on('change', f); «fs.realpath('a')».then(other)
    export const f = (d) => [fs.mkdir(d), fs.mkdir(d, 0o700), fs.cp(d, d), full.readdir(d, () => {}), «fs.mkdir(d, { recursive: true })»]
    const names = await readdir('.'); other(names.length, names.map(ref.decodeName), toPath(names[0]), names.filter(Boolean).length)
    for (const name of (await readdir('.')).sort()) if (name && !name.endsWith('.md') && name !== 'a' && name !== 'C%23') readFile(name.slice(1))
    const [a, b] = [await readdir('a'), await readdir('b')], seen = new Set(); seen.add(a[0]); other(a[0] === b[0], a.includes(b[0]), seen.has(b[0]), ['x'].includes(a[0]))
    const d = await fs.mkdtemp('t'); createFs({ base: d }); cp.spawn('ls', { cwd: d }); fs.glob('*', { cwd: d }); new URL(d); import(d); (await fs.opendir(d)).close()
    /** @returns {Promise<FileRef[]>} */ export const list = () => readdir('.'); other(/** @type {FileRef} */ (await fs.realpath('a')))`,
  );
  expectReports(
    t,
    'no-leaked-reference',
    `
    export const a: FileRef = await fs.realpath('a'), b: string = await «fs.realpath('a')»; other(fs.mkdtemp('t') as Promise<FileRef>)
    interface Found { all: FileRef[] } export async function f(): Promise<Found> { return { all: await readdir('.') } }
    export class A { a: FileRef = full.realpathSync('a'); b = «full.realpathSync('a')» } export function f(out: FileRef[]) { out.push(full.realpathSync('a')) }`,
    PRELUDE,
    { parser: typescript.parser },
  );
});

t.test('no-resolved-link', async (t) => {
  expectReports(
    t,
    'no-resolved-link',
    `
    const r = import.meta.resolve('./l'); fs.unlink(«r»); fs.rm(«r»); rename(«r», «r»); full.lstatSync(«r»); fs.readlink(«r»); fs.symlink(r, «r»)
    const r = import.meta.resolve('./l'); fs.rm(«new URL(r)»); fs.rm(«new Path(toPath(r))»); nodeFs.rmSync(«fileURLToPath(r)»); fs.rm(«new URL(r).href»)
    const r = import.meta.resolve('./'); readFile(r); fs.stat(r); fs.cp(r, 'a'); fs.rm(ref.join(r, 'l')); fs.rm(r + 'l'); fs.rm(new URL('l', r)); other.rm(r)`,
  );
});

t.test('suggestions where the argument is a reference', async (t) => {
  const head =
    "import { mkdtemp, readdir, rm } from 'fs-url';\nimport { readdirSync } from 'fs-url/fs';\nimport path from 'node:path';\n";
  const start = 'const u = import.meta.url, dir = await mkdtemp(u), [name] = await readdir(u);\n';
  const table = [
    ['rm(x)', 'rm(Path.wrap(x))'],
    ["rm('C#')", "rm(new Path('C#'))"],
    ['await rm(path.join(x, y))', 'await rm(new Path(path.join(x, y)))'],
    ["rm(path.join(dir, 'a'))", "rm(join(dir, 'a'))"],
    ['path.join(x, name)', 'path.join(x, decodeName(name))'],
    ['path.relative(x, dir)', 'path.relative(x, toPath(dir))'],
    ["f(path.join(x, 'a' + name))", "f(path.join(x, decodeName('a' + name)))"],
    ['process.chdir(dir)', 'process.chdir(toPath(dir))'],
    ['f(await readdir(u))', 'f((await readdir(u)).map(decodeName))'],
    ['f(readdir(u))', 'f(readdir(u).then((names) => names.map(decodeName)))'],
    ['f(readdirSync(u))', 'f(readdirSync(u).map(decodeName))'],
    ["f(await mkdtemp('a%20b'))", "f(toPath(await mkdtemp('a%20b')))"],
    [
      'f(() => { return(0, readdirSync)(u) })',
      'f(() => { return (0, readdirSync)(u).map(decodeName) })',
    ],
    ['f(mkdtemp(u))', 'f(mkdtemp(u).then(toPath))'],
  ];
  for (const [before, after] of table) {
    const fixed = accept(head + start + before, strict);
    t.strictSame(
      [fixed.split('\n').slice(-2), lint(fixed, {}, strict)],
      [[start.trim(), after], []],
    );
  }
  for (const code of [
    'rm(x ?? import.meta.url)',
    'process.chdir(x + name)',
    // `toPath` would make a part absolute.
    "path.join(x, 'pages' + new URL(x).pathname)",
    'path.join(x, new URL(x).pathname)',
    "const flag = '--out=' + u; require('child_process').spawn('a', [flag])",
    'process.chdir(x ? dir : name)',
    "require('fs-url/child_process').spawn(x)",
    "require('child_process').exec(`cat ${dir}`)",
    'f(readdir(u, { withFileTypes: true }))',
    // Raw names would be decoded a second time.
    "const all = await readdir('.'); f(all, all.map(require('fs-url').decodeName))",
  ]) {
    t.has(lint(head + start + code, {}, strict), [{ suggestions: undefined }], code);
  }
});

t.test('what a suggestion does to the imports', async (t) => {
  const table = [
    [
      'import fs from "fs-url/fs"\nfs.rmSync(x)',
      'import fs, { Path } from "fs-url/fs"\nfs.rmSync(Path.wrap(x))',
    ],
    [
      "import * as fs from 'fs-url';\r\nfs.rm((x, y));",
      "import * as fs from 'fs-url';\r\nimport { Path } from 'fs-url';\r\nfs.rm((Path.wrap((x, y))));",
    ],
    [
      "import {\n\tstat, // why\n\trm,\n} from 'fs-url';\nrm(x);",
      "import {\n\tstat, // why\n\trm,\n\tPath,\n} from 'fs-url';\nrm(Path.wrap(x));",
    ],
    [
      "import { rm, type Path } from 'fs-url';\nrm(x as string, NativePath);",
      "import { rm, type Path, Path as NativePath2 } from 'fs-url';\nrm(NativePath2.wrap(x as string), NativePath);",
    ],
    [
      "const { rm } = require('fs-url');\nrm(x);\nconst { Path } = require('fs-url');",
      "const { rm, Path: NativePath } = require('fs-url');\nrm(NativePath.wrap(x));\nconst { Path } = require('fs-url');",
    ],
    [
      "const fs = require('fs-url');\nfs.rm(x);",
      "const fs = require('fs-url');\nconst { Path } = require('fs-url');\nfs.rm(Path.wrap(x));",
    ],
    [
      "const { rm, ...rest } = require('fs-url')\nrm(x)",
      "const { rm, Path, ...rest } = require('fs-url')\nrm(Path.wrap(x))",
    ],
    [
      "import { rm, Path } from 'fs-url';\nexport default (Path) => rm(x);",
      "import { rm, Path, Path as NativePath } from 'fs-url';\nexport default (Path) => rm(NativePath.wrap(x));",
    ],
    [
      "import { join } from 'path';\nimport { rm } from 'fs-url';\nrm(join(import.meta.url));",
      "import { join } from 'path';\nimport { rm } from 'fs-url';\nimport { join as joinURL } from 'fs-url/path';\nrm(joinURL(import.meta.url));",
    ],
  ];
  for (const [before, after] of table)
    t.equal(accept(before, strict, { parser: typescript.parser }), after);
});

t.test('glob and cp of a root are judged as those of fs-url', async (t) => {
  const lines = {
    'no-native-path': 'io.cp(«__dirname», «__filename»); io.glob(__dirname, { cwd: «__dirname» })',
    'valid-reference': "io.cp('a', «'C#'»); io.glob('C#/*', { cwd: «'C#'» })",
    'known-reference': `
      io.cp(«x», «y», { filter: (from) => io.stat(from) }); io.glob(x, { cwd: «y» }); io.glob(x, «y»)
      for await (const name of io.glob('*', { exclude: (each) => io.stat(each) })) io.rm(name)`,
    'no-leaked-reference':
      "export const all = «io.glob('*')»; «io.cp('a', 'b', { filter: (from) => other(from) })»",
    recommended: `
      for await (const name of io.glob('*')) nodeFs.rmSync(«name»)
      io.cp('a', 'b', { filter: (from) => !«ref.basename(from)».startsWith('#') })`,
  };
  for (const head of [
    'const io = fs;',
    "import { openRoot } from 'fs-url/root'; const io = await openRoot('site');",
    "/** @type {import('fs-url/root').Root} */ const io = opened;",
  ]) {
    for (const [rule, text] of Object.entries(lines)) expectReports(t, rule, text, PRELUDE + head);
  }
});

t.test('the mends of the page on migrating', async (t) => {
  const head =
    "import path from 'node:path';\nimport { readdirSync, readFile } from 'fs-url/fs';\n";
  const mends = {
    'readFile(file)': 'readFile(Path.wrap(file))',
    "export default () => readdirSync('.')": "readdirSync('.').map(decodeName)",
    "for (const name of readdirSync('.')) path.join(dir, name)": 'path.join(dir, decodeName(name))',
  };
  for (const [before, after] of Object.entries(mends))
    t.match(accept(head + before, strict), after);
});

t.test('suggestions for what may be a path or a URL', async (t) => {
  const suggested = (code) =>
    lint(PRELUDE + code, {}, strict).flatMap(({ suggestions }) =>
      suggestions.map(({ desc }) => desc),
    );
  t.strictSame(suggested('export const load = (url) => readFile(url)'), [
    'Write Path.wrap(url)',
    'Write Path.orURL(url)',
  ]);
  t.strictSame(suggested('await readFile(path.join(x))'), ['Write new Path(path.join(x))']);
});

t.test('the functions for programs that are handed URLs', async (t) => {
  expectReports(
    t,
    'known-reference',
    `
    readFile(Path.orURL(x)); readFile(ref.encodeReference('a')); readFile(«ref.keyOf('a')»)
    ref.isSame(«x», «y»); ref.isWithin(«x», 'a'); ref.keyOf(«x»); ref.encodeReference(«x»)`,
  );
  expectReports(
    t,
    'no-leaked-reference',
    `
    other(ref.encodeReference(ref.relative('a', 'b')), ref.keyOf(await fs.realpath('a')))
    path.join(x, «ref.encodeReference('a')»); nodeFs.rmSync(«Path.orURL(x)»); Path.wrap(new URL(x).pathname.slice(1)); Path.wrap(«import.meta.url»)`,
  );
  expectReports(
    t,
    'valid-reference',
    `ref.extname('node:os'); ref.isSame('untitled:1', «'C#'»); ref.encodeReference(«'C#'»); ref.dirname(«'node:os'»)`,
  );
});

t.test('the type Reference', async (t) => {
  const documented = '/** @param {Reference} a */ export const f = (a) =>';
  expectReports(
    t,
    'known-reference',
    `
    /** @import { Reference } from 'fs-url' */ ${documented} readFile(a)
    /** @import { Reference } from './other.js' */ ${documented} readFile(«a»)`,
  );
  const prelude = `${PRELUDE}import type { Reference } from 'fs-url';`;
  const options = { parser: typescript.parser };
  expectReports(
    t,
    'known-reference',
    `
    export function f(a: Reference, b: import('fs-url').Reference, c: (Reference | null)[]) { readFile(a); readFile(b); readFile(c[0]) }
    import type { Reference as Other } from 'other'; export function f(a: Other, b: keyof URL, c: Map<URL, string>) { readFile(«a»); readFile(«b»); readFile(«c») }`,
    prelude,
    options,
  );
  expectReports(
    t,
    'no-leaked-reference',
    "export async function f(): Promise<{ all: Reference[] }> { return { all: await readdir('.') } }",
    prelude,
    options,
  );
});

t.test('fs-url/compat is node:fs that takes a whole URL', async (t) => {
  const prelude = `${PRELUDE}
    import old from 'fs-url/compat/fs';
    import { readFile as load, rm as remove } from 'fs-url/compat/fs/promises';`;
  const lines = {
    'no-leaked-reference': `
      load(import.meta.url); old.statSync(import.meta.resolve('./a')); old.promises.cp(new URL(x).href, String(new URL(y)))
      load(ref.join(ref.dirname(import.meta.url), 'a')); load(ref.resolve('a')); load(new Path(x).toURL().toString())
      for (const name of await readdir('.')) load(«name»)
      load(«ref.join('a', 'b')»); load(«new URL(x).pathname»); load(«new Path(x)»); load(«await fs.realpath('a')»)
      for (const name of old.readdirSync('.')) load(«\`\${import.meta.url}/\${name}\`»)
      old.symlinkSync(«import.meta.url», import.meta.url); old.globSync('*', { cwd: import.meta.url })
      export const names = old.readdirSync('.'); export { old, load }; nodeFs.statSync(«import.meta.url»)`,
    'no-native-path': "load(process.argv[2]); load('C#'); old.rmSync(__dirname)",
    'known-reference':
      'load(x); f(old); readFile(old.openSync(x)); readFile(«old.realpathSync(x)»)',
    'no-resolved-link': "remove(«import.meta.resolve('./a')»)",
  };
  for (const [rule, text] of Object.entries(lines)) expectReports(t, rule, text, prelude);
});

t.test('an instance that only a type shows', async (t) => {
  const prelude = `
    import whole, { Path, type PromiseFs } from 'fs-url';
    import type { Fs as Disk } from 'fs-url/fs';
    import { join } from 'fs-url/path';
    import type { Root } from 'fs-url/root';
    import type { Root as Tree } from 'mdast';`;
  const lines = {
    'no-native-path': `
      export const f = (fs: PromiseFs, site: Root) => [fs.rm(«process.argv[2]»), site.readFile(«__filename»)]
      export const f = (fs: Disk, io: whole.PromiseFs) => [fs.rmSync(«__dirname»), fs.promises.rm(«__dirname»), io.rm(«__dirname»)]
      export class A { constructor(private fs: PromiseFs) {} m() { this.fs.rm(«process.cwd()») } }
      export const f = (fs: Pick<PromiseFs, 'rm'>) => fs.rm(«__dirname»)
      export const f = ({ fs: { rm } }: { fs: PromiseFs }) => rm(«__dirname»)
      type Fs = typeof import('node:fs'); export const f = (tree: Tree, fs: Fs) => [tree.rm(__dirname), fs.rm(__dirname)]`,
    'valid-reference': `
      export const f = (fs: PromiseFs) => [fs.readFile('https://example.com/a'), fs.readFile(«'C#'»)]`,
    'known-reference': `
      export async function f(fs: PromiseFs) { for (const name of await fs.readdir('.')) fs.rm(join('a', name)); other(fs); return { fs } }
      export async function f({ fs }: { fs: PromiseFs }) { for (const name of await fs.readdir('.')) fs.rm(name) }
      export class A { constructor(private fs: Root) {} async m() { for (const n of await this.fs.readdir('.')) this.fs.rm(n) } [Symbol.dispose]() {} }
      const fs: PromiseFs = whole.createFs(); clean(fs); clean({ fs }); clean(whole as PromiseFs); export { «fs» }
      clean(«whole»)
      let fs: PromiseFs | undefined; fs = whole; clean(fs! as PromiseFs); export default «fs as PromiseFs»
      export const f = ({ fs = whole as PromiseFs }: { fs?: PromiseFs }) => clean(fs as PromiseFs)
      let fs: PromiseFs; beforeEach(() => { fs = whole.createFs() }); test(() => clean(fs))
      let fs; beforeEach(() => { fs = «whole.createFs()» }); test(() => clean(«fs»))
      export const f = (fs: PromiseFs = whole.createFs()) => clean(fs)
      const fs: PromiseFs = options.fs ?? (x ? whole : whole.createFs()); clean(fs)
      export const fs: PromiseFs = «whole.createFs()»
      export let fs: PromiseFs; beforeEach(() => { fs = «whole.createFs()» })
      export class A { fs = whole.createFs() as PromiseFs; m() { clean(this.fs as PromiseFs) } }
      export const f = (fs: PromiseFs, file: string) => fs.rm(«file»)`,
    'no-leaked-reference': `
      export async function f(fs: PromiseFs) { for (const name of await whole.readdir('.')) await fs.rm(join('a', name)) }
      export const f = (site: Root) => «site.readdir('.')»`,
  };
  for (const [rule, text] of Object.entries(lines))
    expectReports(t, rule, text, prelude, { parser: typescript.parser });

  expectReports(
    t,
    'no-native-path',
    `
    /** @param {import('fs-url').PromiseFs} fs */ export const f = (fs) => fs.rm(«__dirname»)
    /** @import { Root } from 'fs-url/root' */ /** @param {Root} site */ export const f = (site) => site.rm(«__dirname»)
    /** @import { Root as Site } from 'fs-url/root' */ /** @param {Root} tree */ export const f = (tree) => tree.rm(__dirname); import 'fs-url'`,
    '',
  );
});

t.test('a suggestion is left out where its import has no place', async (t) => {
  // As Svelte's parser does, this one puts the statements inside an element.
  function parseForESLint(code, options) {
    const parsed = typescript.parser.parseForESLint(code, options);
    const { body, range, loc } = parsed.ast;
    parsed.ast.body = [{ type: 'ScriptElement', body, range, loc }];
    return { ...parsed, visitorKeys: { ...parsed.visitorKeys, ScriptElement: ['body'] } };
  }
  const code = "import { rm } from 'fs-url'; rm(process.cwd());";
  t.equal(lint(code)[0].suggestions.length, 1);
  const [report] = lint(code, { parser: { parseForESLint } });
  t.strictSame([report.ruleId, report.suggestions], ['fs-url/no-native-path', undefined]);
});

t.test('a file without fs-url is analysed only by the rules that can find something', async (t) => {
  const code = "import { rm } from 'node:fs'; rm(import.meta.resolve('./a'));";
  const listens = (name) =>
    'Program' in plugin.rules[name].create({ sourceCode: { text: code }, options: [] });
  const names = Object.keys(strict.rules).map((id) => id.slice('fs-url/'.length));
  t.strictSame(names.filter(listens), ['no-leaked-reference', 'no-resolved-link']);
  t.equal(lint(code, {}, strict).length, 2);
});
