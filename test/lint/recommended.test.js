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
    const dir = path.dirname(import.meta.url); nodeFs.statSync(path.join(«dir», 'a')); nodeFs.statSync(«dir + '/a'»); path.basename(«new Path(x)»)
    path.join(«new URL('.', import.meta.url).pathname», 'a'); cp.spawn('node', [«new URL('./a.js', import.meta.url).pathname»]); cp.exec(«\`cat \${await fs.realpath('a')}\`»)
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

t.test('a test of an argument does not make it a reference', async (t) => {
  expect(
    t,
    String.raw`
    const input = process.argv[2]; if (input.startsWith('https://')) download(input); else readFile(«input»)
    const input = process.argv[2]; if (!/^https?:\/\//.test(input) && !isURL(input)) readFile(«input»)
    const securityFile = process.argv[2]; if (typeof securityFile === 'string') readFile(«securityFile»)
    const file = process.argv[2]; if (isValid(file)) { readFile(new Path(file)); fs.rm(«file») }
    const file = process.argv[2]; if (x) readFile(new Path(file)); fs.rm(«file»)
    const file = process.argv[2]; readFile(isURL(file) ? file : new Path(file)); if (isURL(file)) readFile(«file ?? process.cwd()»)
    const file = process.argv[2]; if (file[0] === '-') throw x; try { readFile(new Path(file)) } catch {} fs.rm(«file»)
    const file = process.argv[2]; if (isStale(file)) fs.rm(new Path(file)); readFile(«file»)
    const file = process.argv[2]; if (file.length < 2) f(); if (x) readFile(new Path(file)); else fs.rm(«file»)
    const file = process.argv[2]; if (isURL(file)) { const file = x; f(new Path(file)) } else readFile(«file»)
    const arg = process.argv[2]; readFile(arg.startsWith('file:') ? arg : new Path(path.resolve(arg ?? '.')))
    const a = process.argv[2]; path.extname(a) === '.json' ? readFile(«a») : import(pathToFileURL(a))
    const a = process.argv[2]; /\.m?js$/.test(a) ? import(pathToFileURL(a)) : readFile(«a»); a.length > 1 ? new Path(a) : fs.rm(«a»)
    const a = process.argv[2]; readFile(«a.startsWith('file:') ? new Path(fileURLToPath(a)) : a»)
    const a = process.argv[2]; readFile(a.split('://').length > 1 ? a : new Path(a))
    const a = process.argv[2]; readFile(/(^file:|^https?:).*$/.test(a) ? a : new Path(a))
    let arg = process.argv[2]; if (!isURL(arg)) arg = new Path(arg); readFile(arg)
    const arg = process.argv[2]; let at; try { new URL(arg); at = arg } catch { at = new Path(arg) } readFile(at)
    const arg = process.argv[2]; arg.startsWith('file:') ? toPath(arg) : path.resolve(arg)
    const file = process.argv[2]; const isURL = file.includes('://'); readFile(isURL ? file : new Path(file))
    function read(file) { if (isURL(file)) return readFile(file); return readFile(new Path(file)) } read(process.argv[2])`,
  );
});

t.test('what only fs-url can have given is escaped on every branch', async (t) => {
  const conditions = ["ref.extname(p) === '.png'", '/\\.md$/.test(p)', 'isImage(p)', 'seen.has(p)'];
  for (const condition of conditions)
    expect(
      t,
      `
      export function f(dir) { const p = ref.join(dir, x); if (${condition}) nodeFs.statSync(«p»); else cp.spawn('cat', [«p»]) }
      function f(p) { if (${condition}) other(toPath(p)); else nodeFs.statSync(«p») } f(ref.join('a', x))`,
    );
  expect(
    t,
    `
    for (const name of await readdir('.').catch(() => [])) { nodeFs.statSync(«name»); nodeFs.statSync(«'a/' + name»); «name» === 'C#' }
    function f(p) { if (!isURL(p)) nodeFs.statSync(p) } f(await fs.realpath('a')); f('b')
    for (const e of await readdir('.', { withFileTypes: true })) { nodeFs.statSync(«e.name»); e.name = ref.decodeName(e.name); nodeFs.statSync(e.name); e.name === 'C#' }
    const all = await readdir('.', { withFileTypes: true }); for (const e of all) e.name = ref.decodeName(e.name); for (const e of all) nodeFs.statSync(e.name)
    for (const e of await readdir('.', { withFileTypes: true })) { const raw = ref.decodeName(e.name); e.name = raw; nodeFs.statSync(e.name) }
    const o = {}; o.dir = await fs.realpath('decoded'); nodeFs.statSync(«o.dir»)
    x.name = 'a'; for (const e of await readdir('.', { withFileTypes: true })) nodeFs.statSync(«e.name»)
    for (const name of await readdir('.', 'buffer')) nodeFs.statSync(name); (await readdir('.', { encoding: 'buffer' }))[0].includes('#')
    nodeFs.statSync('./worker' + ref.extname(import.meta.url)); nodeFs.statSync(«ref.basename(x) + ref.extname(y)»)
    const r = import.meta.resolve('pkg/a.wasm'); fs.link(r, 'dist/a.wasm'); full.linkSync('a', «r»)`,
  );
});

t.test("a child's arguments", async (t) => {
  expect(
    t,
    `
    const files = await readdir('.'); cp.execFileSync('ls', «files»); cp.spawn('ls', «files.filter(f)»); cp.spawn('ls', «['-l', x].concat(files)»)
    const args = ['-l', x]; for (const name of await readdir('.')) args.push(name); cp.spawn('ls', «args»); cp.spawn('ls', ['-a', «...args»])
    const args = []; args.push(new URL('a', import.meta.url).pathname); cp.spawn('ls', «args»)
    const files = await readdir('.'); cp.spawn('ls', files.map(ref.decodeName)); cp.spawn('ls', files.map((file) => toPath(file)))
    for (const name of await readdir('.')) cp.spawn('curl', [\`\${process.env.SERVER}/\${name}\`, x + '/' + name])
    const job = { files: await readdir('.') }; job.files = job.files.map(ref.decodeName); cp.spawn('wc', ['-c', ...job.files])
    const u = import.meta.resolve('./a.js'), hook = ['--import', u]; cp.spawn('node', [...hook, '-e', \`import("\${u}")\`]); cp.exec(\`node --import \${u}\`)
    const u = new URL('a', import.meta.url), args = []; args.push(u.href); cp.spawn('xdg-open', args); cp.spawn('git', ['clone', u.href, «u.pathname»])
    for (const name of await readdir('.')) cp.spawn('curl', ['-T', «name», \`https://example.com/\${name}\`, 'https://' + x + '/' + name])`,
  );
  const code = `${PRELUDE}cp.spawn('ls', await readdir('.'))`;
  t.match(lint(code), { length: 1, 0: { messageId: 'leaked', suggestions: undefined } });
  t.match(lint(code, {}, strict), { length: 1, 0: { messageId: 'result' } });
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
    for (const name of await readdir('.')) f(/^#/.test(«name»), «name».match(/^\.?#.*#$/), /a\?/.exec(«name»), «name».at(0) === '#', «name».charAt(0) === '#')
    for (const name of await readdir('.')) f(/^#?a/.test(name), /^[^#]/.test(name), /#|%23/.test(name), /(#)?a/.test(name), /a?/.test(name), name.at(0) === '%')
    const names = await readdir('.'); «names».includes('100%'); «names».indexOf('100%'); names[0].includes('100%'); names[0].endsWith(':Zone.Identifier')
    let file = decodeURIComponent(x); file.includes('\0'); file = ref.normalize(file)
    import.meta.url.includes('?'); new URL(x).href.includes('#'); nodeFs.readdirSync('.').includes('C#')`,
  );
  const head = "import { readdir } from 'fs-url';\nconst [name] = await readdir('.');\n";
  t.match(lint(`${head}name.startsWith('#')`), [{ message: /can never match "#"/ }]);
  t.equal(
    accept(`${head}name.startsWith('#')`),
    `${head.replace('readdir', 'readdir, decodeName')}decodeName(name).startsWith('#')`,
  );
  t.match(lint(`${head}/^#/.test(name)`), [{ message: 'can never match /^#/.' }]);
  t.match(lint(`${head}name === 'C#'`, {}, strict), { length: 1, 0: { messageId: 'result' } });
});

t.test('no suggestion decodes a name that may be missing', async (t) => {
  const suggests = (test) =>
    lint(`${PRELUDE}for await (const e of fs.watch('.')) ${test}`).map((m) => 'suggestions' in m);
  for (const test of [
    "e.filename?.startsWith('.#')",
    "e?.filename.startsWith('.#')",
    "e.filename?.[0] === '#'",
    "e.filename === 'C#'",
  ])
    t.strictSame(suggests(test), [false], test);
  t.strictSame(suggests("e.filename.startsWith('.#')"), [true]);
  const listed = (test) => suggests(`{ const all = await readdir('.'); ${test} }`);
  t.strictSame(listed("const one = all.find(f); one === 'C#'; all[0] === 'C#'"), [false, false]);
  t.strictSame(listed("for (const name of all) name === 'C#'"), [true]);
});

t.test('a location that is tested in another way', async (t) => {
  const bodies = [
    ...['String(x)', 'x.toString()', 'x.toLowerCase()'].map(
      (text) => `return ${text}.startsWith('file:') ? other(x) : path.resolve(x)`,
    ),
    'const found = x.match(/^file:/); return found ? other(x) : path.resolve(x)',
    'const is = isFileURL(x); if (!is) return path.resolve(x)',
    'try { return fileURLToPath(x) } catch { return path.resolve(x) }',
  ];
  for (const body of bodies) expect(t, `function f(x) { ${body} } f(import.meta.url); f('a')`);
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
    import { createRequire, register } from 'node:module'; const u = path.dirname(import.meta.url) + '/a'; import(u); globalThis.fetch(u); import.meta.resolve(u); createRequire(u); register('a', u)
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
