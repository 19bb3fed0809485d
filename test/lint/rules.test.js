import t from 'tap';
import typescript from 'typescript-eslint';
import fs from '../../build/fs.js';
import { expectReports, lint, PRELUDE } from '../support/lint.js';

t.test('no-native-path: sources', async (t) => {
  // prettier-ignore
  const sources = [
    '__dirname', '__filename', 'import.meta.dirname', 'import.meta.filename', 'process.cwd()',
    'process.argv[2]', 'process.argv.at(-1)', 'process.execPath', 'process.env.HOME', 'process.env[key]',
    'globalThis.process?.env.HOME', 'os.tmpdir()', 'os.homedir()', 'fileURLToPath(u)', "require.resolve('x')",
    "toPath('x')", "path.resolve('x')", 'String(new Path(p))', 'Path.fromURL(u).toString()',
  ];
  expectReports(t, 'no-native-path', sources.map((source) => `readFile(«${source}»)`).join('\n'));
});

t.test('no-native-path: flow', async (t) => {
  expectReports(
    t,
    'no-native-path',
    `
    const a = __dirname, b = a; readFile(«b»)
    let d; if (x) d = os.tmpdir(); readFile(«d»)
    let d = process.cwd(); d = path.dirname(d); readFile(«d»)
    let d = ''; d += __dirname; readFile(«d»)
    const [, , file, ...more] = process.argv; readFile(«file»); readFile(«more[0]»)
    const { env: { HOME: home = '.' } } = process; readFile(«home»)
    const { dirname } = import.meta; readFile(«dirname»)
    const { dir } = path.parse(__filename); readFile(«dir»)
    const o = { a: __dirname, b: 'x' }, { a, b } = { ...o }; readFile(«a»); readFile(b); readFile(«o.a»)
    const [a, b] = [__dirname, 'x']; readFile(«a»); readFile(b)
    for (const f of process.argv.slice(2)) readFile(«f»)
    process.argv.slice(2).map((f, i) => readFile(«f») + readFile(i))
    function load(dir = os.homedir()) { readFile(«dir») }
    readFile(«\`\${__dirname}/x\`»); readFile(«'file://' + __filename»); readFile(«__dirname.concat('/x')»)
    readFile(«path.posix.join(path.dirname(__filename), 'x')»); readFile(«path.basename(__filename)»)
    readFile(«x ? __dirname : 'a'»); readFile(«process.env.A ?? 'a'»); readFile(«process.env.A.split(':')[0].trim()»)
    import { cwd as here } from 'node:process'; readFile(«here()»)
    import { createRequire } from 'module'; const r = createRequire(u); readFile(«r.resolve('x')»)
    import { promisify } from 'util'; promisify(full.stat)(«__dirname»)
    const { stat: look } = await import('fs-url/fs/promises'); look(«__dirname»)`,
  );
  expectReports(
    t,
    'no-native-path',
    `
    const { readFile: read } = require('fs-url'); read(«__filename»)
    require('fs-url/fs').promises.rm(«require('path').join(__dirname, 'x')»)`,
    '',
    { sourceType: 'commonjs' },
  );
  expectReports(t, 'no-native-path', 'readFile(«process.env.A! as string»)', PRELUDE, {
    parser: typescript.parser,
  });
});

t.test('no-native-path: through the file’s own functions and classes', async (t) => {
  expectReports(
    t,
    'no-native-path',
    `
    const at = (name) => path.join(__dirname, name); readFile(«at('x')»)
    function load(a, b) { readFile(a); readFile(«b») } load('x', process.argv[2]); load(...rest); other(load)
    function both(a) { if (a) return { a: path.resolve(a), b: () => { return 1 } }; return {} } readFile(«both(x).a»)
    function walk(dir) { readdir(«dir»); walk(path.join(dir, name)) } walk(process.cwd())
    class A { #root = os.tmpdir(); m() { readFile(«this.#root»); readFile(this.other); this.n(this.#root) } n(p) { readFile(«p») } }
    class A { constructor(r) { this.r = path.resolve(r); this.s = fs.stat } m() { return () => this.s(«this.r») } n() { function f() { readFile(this.r) } } }
    const abs = (a, b) => { a = path.resolve(a); b = path.resolve(b); return { a, b } }; function f(a, b) { if (x) ({ a, b } = abs(a, b)); rename(«a», «b») } function g(a, b) { if (x) ({ a, b } = abs(a, b)); rename(«a», «b») }
    const open = full.createReadStream.bind(full); open(«__filename»); readFile(this.x)
    let file = process.argv[2]; readFile(«file»); file = new Path(file); readFile(file)
    let file = process.argv[2]; if (x) file = new Path(file); readFile(«file»)
    function load(file) { file = new Path(file); readFile(file) } load(__filename)
    function get(where) { if (local(where)) readFile(where) } get('https://example.com/')`,
  );
});

t.test('no-native-path: through constructors, containers and TypeScript’s syntax', async (t) => {
  expectReports(
    t,
    'no-native-path',
    `
    class F { constructor(d) { this.d = d } m() { readFile(«this.d») } } new F(process.cwd())
    class F { constructor(d) { readFile(«d») } } class G extends F { constructor() { super(__dirname) } }
    class F { static at = __dirname; get d() { return F.at } m(p) { readFile(«p») } } const f = new F(); f.m(f.d)
    const o = { m(p) { readFile(«p») } }; o.d = __dirname; o.m(o.d); const q = []; q.push(o.d); readFile(«q.pop()»)
    const o = {}; o.cwd = «__dirname»; cp.spawn('ls', o)
    function* all(...ds) { yield* ds } for (const d of all(__dirname)) readFile(«d»)
    let m = process; while (m) m = m.parent; readFile(m)`,
  );
  expectReports(
    t,
    'no-native-path',
    `
    class F { constructor(private d: string, readonly e = 'x') {} m() { readFile(«this.d»); readFile(this.e) } } new F(__dirname)
    function f(this: Window, a: string, b: string) { readFile(«a»); readFile(b) } f(__dirname, 'x')
    import twin = require('fs-url/fs'); import o = require('node:os'); twin.statSync(«o.tmpdir()»)
    const declared: FileRef = process.cwd(); readFile(«declared»)`,
    PRELUDE,
    { parser: typescript.parser },
  );
});

t.test('no-native-path: sinks', async (t) => {
  expectReports(
    t,
    'no-native-path',
    `
    rename(«__dirname», «__filename»); fs['readJson'](«__filename»); fs.writeJson(«__filename», __dirname)
    full.default.statSync(«__dirname»); full.realpath.native(«__dirname», cb); new full.ReadStream(«__filename»)
    full.globSync(__dirname + '/*', { cwd: «__dirname» }); new full.Utf8Stream({ dest: «__filename» })
    const here = createFs({ base: «import.meta.dirname» }); here.stat(«__dirname»)
    const { promises: { stat } } = full.createFs({}); stat(«__dirname»)
    ref.join(«__dirname», «...process.argv»); ref.posix.basename(«__filename», __dirname); ref.format({ dir: «__dirname» })
    toPath(«__dirname»); ref.toURL('x', { base: «__dirname» }); Path.fromURL(«__dirname»)
    const o = { cwd: «__dirname» }; cp.spawn(«process.execPath», [__filename], o); cp.exec(__filename, o)
    cp.fork(«__filename», { execPath: «process.execPath» }); cp.spawn(«process.env.EDITOR»)
    import { openRoot } from 'fs-url/root'; const site = await openRoot(«__dirname»); site.readFile(«__filename»)
    new Worker(«__filename»); fetch(«__filename»); createFetch({ base: «__dirname» })(«__filename»)`,
  );
});

t.test('no-native-path: what it leaves alone', async (t) => {
  t.strictSame(lint("import { rm } from 'node:fs/promises'; rm(__dirname); rm('C#')"), []);
  expectReports(
    t,
    'no-native-path',
    `
    nodeFs.readFileSync(__filename); nodeFs.promises.rm('C#'); other.readFile(__filename)
    fs.writeFile('log', __dirname); full.writeSync(1, __dirname); fs.constructor(__dirname); ref.decodeName(__dirname)
    readFile(new Path(__filename)); readFile(ref.join(new Path(__dirname), 'x')); readFile(import.meta.url)
    function f(readFile) { readFile(__filename) }
    function f(__dirname, process, os) { readFile(__dirname); readFile(process.cwd()); readFile(os.tmpdir()) }
    readFile(path.join('a', name)); readFile(encodeURIComponent(process.env.A)); readFile(ref.url\`a/\${process.env.A}\`)
    readFile(process.env.A && 'a'); readFile(process.argv.length); readFile(process.env.A - 1); rename(...two, __dirname)
    cp.spawn(__filename, { shell: true }); new Worker(process.env.CODE, { eval: true }); full.createReadStream(__filename, { fd })
    const o = { a: o.a, ...o }; readFile(o.a); readFile(tag\`x\`); cp.ChildProcess(__dirname); ref.toString(__dirname)`,
  );
});

t.test('no-native-path: suggestions', async (t) => {
  const head = "import { readFile } from 'fs-url';\nimport path from 'node:path';\n";
  const withPath = head.replace('readFile', 'readFile, Path');
  const table = [
    [
      `${head}readFile(path.join(__dirname, 'C#'))`,
      `${withPath}readFile(new Path(path.join(__dirname, 'C#')))`,
    ],
    [
      `${withPath}readFile(process.argv[2] ?? 'a')`,
      `${withPath}readFile(Path.wrap(process.argv[2] ?? 'a'))`,
    ],
    [
      `${head}await readFile(path.resolve(input))`,
      `${withPath}await readFile(new Path(path.resolve(input)))`,
    ],
    // A NUL in `name` must still reject, and not throw.
    [
      `${head}readFile(__dirname + '/' + name)`,
      `${withPath}readFile(Path.wrap(__dirname + '/' + name))`,
    ],
    [
      `${head}const f = path.join(__dirname, name); await readFile(f)`,
      `${withPath}const f = path.join(__dirname, name); await readFile(new Path(f))`,
    ],
    [
      `import { glob } from 'fs-url';\nclass Path {}\nconst cwd = __dirname; glob('*', { cwd })`,
      `import { glob, Path as NativePath } from 'fs-url';\nclass Path {}\nconst cwd = __dirname; glob('*', { cwd: new NativePath(cwd) })`,
    ],
    [
      `'use strict';\nrequire('fs-url').rm(__dirname)`,
      `'use strict';\nconst { Path } = require('fs-url');\nrequire('fs-url').rm(new Path(__dirname))`,
    ],
  ];
  for (const [before, after] of table) {
    const [{ fix }, ...others] = lint(before)[0].suggestions;
    const fixed = before.slice(0, fix.range[0]) + fix.text + before.slice(fix.range[1]);
    t.strictSame([fixed, others, lint(fixed)], [after, [], []]);
  }
  // A `Path` around any of these could name another file.
  for (const code of [
    "'file://' + __dirname",
    'process.env.A ?? import.meta.url',
    "path.join(__dirname, (await require('fs-url').readdir('.'))[0])",
  ]) {
    t.has(lint(`${head}readFile(${code})`), [{ messageId: 'mixed', suggestions: undefined }], code);
  }
});

t.test('valid-reference', async (t) => {
  expectReports(
    t,
    'valid-reference',
    String.raw`
    readFile(«'C#'»); readFile(«'C:\\x'»); rename('ok', «${'`a%2Fb`'}»); const f = 'a\n'; readFile(«f»)
    readFile('file:///C:/x?v=2'); fs.rm(«'file:///x?v=2'»); fs.writeJson(«'file:///x?v=2'», 'C#')
    fs.open('file:///C:/x?v=2', flags); fs.open(«'file:///x?v'», 'w'); readFile(«'file:///x?v'», { flag: 'r+' })
    fs.mkdtemp('%2e'); fs.glob('a?#'); fs.glob(«'file:///*'», { cwd: «'C#'» })
    full.existsSync('a\0'); full.existsSync(«'C#'»); let later = ''; later = f(); createFs({ base: b }).stat(later)
    readFile(''); createFs({ base: «'/no/slash'» }).stat(«''»); readFile(«'https://example.com/'»)
    createFs({ schemes }).readFile('https://example.com/?q'); createFs(options).readFile('data:,x')
    ref.join(«'C#'», «'file:///b'»); ref.join(u, 'a%2Fb'); ref.join('a', «'a%2Fb'»); ref.resolve('a', 'https://example.com/')
    toPath(«'caf%E9'»); toPath('a\\b', { windows: true }); ref.toURL('a#b'); new Path('C#')
    cp.spawn(«'C#'», ['#'], { cwd: «'a?'» }); cp.exec('ls # all'); new Worker(«'./C#'»); new Worker('data:,1')
    fetch(«'/api'»); fetch('https://example.com/#'); fetch(«'file:///C#'»); createFetch({ base })('/api?x')`,
  );
  const [{ message }] = lint(`${PRELUDE}readFile('notes#1.txt')`);
  await t.rejects(
    fs.promises.readFile('notes#1.txt'),
    { message },
    'the message is the run-time one',
  );
});

t.test('valid-reference: a # or ? in a URL that is made of a literal', async (t) => {
  expectReports(
    t,
    'valid-reference',
    `
    fs.rm(«new URL('./issue#7', import.meta.url)»); readFile(«new URL('./issue#7', import.meta.url)»)
    fs.rm(«import.meta.resolve('./C#')»); readFile(«import.meta.resolve('./C#')»); readFile(«import.meta.resolve('pkg/C#.md')»)
    readFile(new URL('./x.js?v=2', import.meta.url)); readFile(import.meta.resolve('./x.js?v=2')); fs.writeJson(«import.meta.resolve('./x?v=2')», 1)
    fs.rm(import.meta.resolve('#assets/a.txt')); readFile(«new URL('#assets/a.txt', import.meta.url)»)
    const name = './what?', url = new URL(x ? name : './a', import.meta.url); full.statSync(«url»); full.statSync(«url.href»); other(url)
    createFs({ cwd: «new URL('./C#/', import.meta.url)» }); ref.join(«new URL('./C#/', import.meta.url)», 'a'); new Worker(new URL('./w.js?a=1', import.meta.url))
    fs.rm(new URL('./C%23', import.meta.url)); fs.rm(new URL('./C#', base)); fs.rm(new URL(x, import.meta.url)); nodeFs.rmSync(new URL('./C#', import.meta.url))
    readFile(«new URL('./Take #1.wav', import.meta.url)»); readFile(«new URL('./Take%20#1.wav', import.meta.url)»)
    const u = new URL('./a.json#/b', import.meta.url); u.hash = ''; readFile(u); location.hash = ''; readFile(«new URL('./C#', import.meta.url)»)
    const u = new URL('./issue?7', import.meta.url); u.search = ''; fs.rm(u)
    const u = new URL('./a.js?v=2', import.meta.url); u.searchParams.delete('v'); fs.rm(u)
    const u = new URL('./a.js?v=2', import.meta.url); u.host = ''; fs.rm(«u»)
    fs.rm(ref.toURL(import.meta.resolve('./x?v=2'))); fetch(new URL('https://example.com/#/a', import.meta.url)); fs.rm(import.meta.resolve())`,
  );
  const [{ message }] = lint(`${PRELUDE}fs.rm(new URL('./issue#7', import.meta.url))`);
  t.match(message, /^In "\.\/issue#7", "#" starts .* write "\.\/issue%237"\./);
});

t.test('the option cwd', async (t) => {
  expectReports(
    t,
    'no-native-path',
    `
    createFs({ cwd: «process.cwd()» }); createFetch({ cwd: «__dirname» }); toPath('a', { cwd: «os.tmpdir()» })
    createFs({ cwd: new Path(process.cwd()) }); createFs({ cwd: 'dist' }).rm(«process.argv[2]»)`,
  );
  expectReports(
    t,
    'valid-reference',
    `
    createFs({ cwd: 'dist' }).rm(«''»); createFs({ cwd: «'file:///t/issue#7'» }); createFetch({ cwd: 'dist' })('./a')
    import { openRoot } from 'fs-url/root'; openRoot(«'file:///t/issue#7'»); cp.exec('ls', { cwd: «'file:///t/issue#7'» })`,
  );
});
