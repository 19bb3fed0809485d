// Each fix is taken out of its message and run, and must reach the file that it promises.
import os from 'node:os';
import { memfs } from 'memfs';
import t from 'tap';
import { spawn } from '../../build/child_process.js';
import compat from '../../build/compat-promises.js';
import { createFs, Path, toPath, toURL } from '../../build/index.js';
import { join, resolve } from '../../build/path.js';
import { openRoot } from '../../build/root.js';
import { recorder, settle } from '../support/backends.js';
import { tempFolder, TOP, urlOf } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { pretendingCwd } from '../support/platform.js';
import { run } from '../support/run.js';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const FIX = new RegExp(
  String.raw`(?<=: )${STRING}(?=\.)|(?:new Path|toURL)\((?:${STRING}|text)\)|text\.\w+\([^)]*\)`,
  'g',
);

/** The values of the code that a message offers in place of `text`. */
function fixesIn({ message }, text) {
  const valueOf = (code) =>
    new Function('Path', 'toURL', 'text', `return ${code}`)(Path, toURL, text);
  return (message.match(FIX) ?? []).map(valueOf);
}

const long = `${'x'.repeat(200)}#1`;

/** What is refused, and the file of each fix in turn. One with no `/` before it is in the start folder. */
const refusals = [
  ['README.md#use', ['README.md#use', 'README.md#use', 'README.md']],
  ['what?', ['what?', 'what?', 'what']],
  ['#use', ['#use', '#use']],
  ['file:///docs/C#/x', ['/docs/C#/x', '/docs/C']],
  ['file:a.js?v=2', ['a.js', 'a.js?v=2']],
  ['file:./a.db?x=1', ['a.db', 'a.db?x=1']],
  ['backup-2026-01-01T12:30.json', Array(2).fill('backup-2026-01-01T12:30.json')],
  ['a.txt\n', ['a.txt', 'a.txt\n', 'a.txt\n']],
  [' a%25', ['a%', ' a%', ' a%25']],
  ['a\tb', ['ab', 'a\tb', 'a\tb']],
  ['file:///docs/a\n', ['/docs/a', '/docs/a\n']],
  ['tex\\a.png', ['tex/a.png', 'tex\\a.png', 'tex\\a.png']],
  ['file:///docs/tex\\a.png', ['/docs/tex/a.png', '/docs/tex\\a.png']],
  ['tex/%2e%2e/x', ['x', 'tex/%2e%2e/x']],
  ['%2e/%2E/x', ['x', '%2e/%2E/x']],
  ['tex/#1', ['tex/#1', 'tex/#1']],
  [new URL('untitled:1'), []],
  ['file:%2e/x', ['x', '%2e/x']],
  ['tex%2Fa.png', ['tex/a.png', 'tex%2Fa.png', 'tex%2Fa.png']],
  ['C|/x', ['C|/x', 'C|/x']],
  ['notes:v2.txt', ['notes:v2.txt', 'notes:v2.txt']],
  ['C:x', ['C:x', 'C:x']],
  ['C:\\x', ['C:\\x']],
  ['file://./lib', ['lib']],
  ['file://../docs/lib', ['/docs/lib']],
  ['//./lib', ['lib']],
  ['//docs/x', ['/docs/x', '/docs/x']],
  ['file://docs/x', ['/docs/x', 'docs/x']],
  [`file://${os.hostname()}/docs/a%20b`, ['/docs/a b']],
  ['file:///docs/C#.md', ['/docs/C#.md', '/docs/C']],
  ['file:///docs/Take #1.wav', ['/docs/Take #1.wav']],
  ['/docs/My%20P/x', ['/docs/My%20P/x', '/docs/My P/x']],
  // These cannot be shown whole, so only a fix that takes the variable is right.
  [long, [long]],
  ['notes:me@home', ['notes:me@home']],
  // Nothing that a message could spell would be right for these.
  ['vscode-remote://wsl/w/a', []],
  ['https://example.com/a#b', []],
  [' https://example.com/a', []],
  ['node:os', []],
  ['data:,a', []],
  ['file://a:b/x', []],
  ['a\0', []],
];

// Each file holds its own path, and the working directory has a twin of each that starts at /docs.
const paths = refusals
  .flatMap(([, files]) => files)
  .flatMap((file) => (file.startsWith('/') ? file : [`/docs/${file}`, `/cwd/${file}`]));
const { fs: backend } = memfs(Object.fromEntries(paths.map((path) => [path, path])), '/cwd');
const reading = (fs) => (ref) => fs.readFile(ref, 'utf8');
const plain = reading(createFs({ backend }));

const places = {
  'with no base': ['/cwd', plain],
  'with a base': ['/docs', reading(createFs({ backend, base: `${TOP}docs/` }))],
  'in a root': ['/docs', reading(await openRoot(`${TOP}docs/`, { backend }))],
  'in resolve': ['/docs', (ref) => plain(resolve('file:///docs', ref))],
};

t.intercept(process, 'argv', { value: ['node', '/docs/My%20P/main.js'] });

for (const [title, [start, read]] of Object.entries(places)) {
  t.test(title, needs('posix'), (t) =>
    pretendingCwd('/cwd', async () => {
      for (const [text, files] of refusals) {
        // To the path functions, these are URLs like any other.
        if (title === 'in resolve' && /\/\/\w|\/\/\.\//.test(text) && !/^file:\/{3}/.test(text))
          continue;
        const { error } = await settle(() => read(text));
        t.match(error, { code: /^ERR_/, message: String(text) === text ? /^Refused/ : /scheme/ });
        t.strictSame(
          await Promise.all(fixesIn(error, text).map(read)),
          files.map((file) => (file.startsWith('/') ? file : `${start}/${file}`)),
          error.message,
        );
      }
    }),
  );
}

t.test('an empty string, and a URL with no path', needs('posix'), async (t) => {
  const here = createFs({ backend, base: 'file:///docs/' });
  for (const [text, ...folders] of [
    ['', '/docs/'],
    ['file:', '/', '/docs/'],
    ['file://', '/'],
  ]) {
    const { error } = await settle(() => here.readdir(text));
    t.strictSame(fixesIn(error, text).map(here.toPath), folders);
  }
});

t.test('a query in a call that changes something', needs('posix'), async (t) => {
  const text = 'file:///docs/a.js?v=2';
  const { error } = await settle(() => createFs({ backend }).unlink(text));
  t.strictSame(fixesIn(error, text).map(toPath), ['/docs/a.js', '/docs/a.js?v=2']);
});

t.test('a base that may be a folder or a file', needs('posix'), (t) =>
  pretendingCwd('/cwd', async () => {
    const starts = {
      'docs/a.md': ['/cwd/docs/a.md', '/cwd/docs', '/cwd/docs', '/cwd/docs/a.md'],
      '/w/C#/a.cjs': ['/w/C#', '/w/C#/a.cjs'],
      '/w/a\\b/a.cjs': ['/w/a\\b', '/w/a\\b/a.cjs'],
      '/w/a.cjs\n': ['/w', '/w/a.cjs\n'],
      'at-12:30/a.cjs': ['/cwd/at-12:30', '/cwd/at-12:30/a.cjs'],
    };
    for (const [base, folders] of Object.entries(starts)) {
      const { error } = await settle(() => createFs({ base }));
      const offered = error.message
        .match(/\{ .*? \}/g)
        .map((code) => new Function('Path', 'toURL', `return ${code}`)(Path, toURL));
      t.strictSame(
        offered.map((options) => toPath('b.md', options)),
        folders.map((folder) => `${folder}/b.md`),
      );
      t.notMatch(error.message, 'write new Path');
    }
  }),
);

t.test('a list of URLs', async (t) => {
  const dir = tempFolder(t, { a: 'A', 'b c': 'B' });
  const urls = ['a', 'b c'].map((name) => urlOf(`${dir}/${name}`));
  for (const text of [`${urls.join('\r\n')}\r\n`, urls.join('\n')]) {
    for (const read of [createFs(), compat].map(reading)) {
      const { error } = await settle(() => read(text));
      const [, code] = /: URL parsing [^:]*\. It is a list[^:]*: (.*)\.$/.exec(error.message);
      const lines = new Function('text', `return ${code}`)(text);
      t.strictSame(await Promise.all(lines.map(read)), ['A', 'B']);
    }
  }
});

t.test('an import alias', async (t) => {
  const { error } = await settle(() => plain('#assets/a.txt'));
  const dir = tempFolder(t, {
    'package.json': '{"imports":{"#assets/*":"./files/*"}}',
    'files/a.txt': 'found',
    'main.mjs': `
      import { readFile } from '${import.meta.resolve('fs-url')}';
      console.log(await readFile(${/import\.meta\.resolve\(.*\)/.exec(error.message)}, 'utf8'));`,
  });
  t.equal(run(dir, 'node', 'main.mjs'), 'found\n');
});

t.test('for a name with a colon, "./" comes first, and no handler is offered', async (t) => {
  const name = 'backup-2026-01-01T12:30.json';
  for (const call of [plain, toPath, (ref) => join('a', ref), (cwd) => createFs({ cwd })]) {
    const { error } = await settle(() => call(name));
    t.equal(fixesIn(error)[0], `./${name}`);
    t.match(error.message, /^Refused "[^"]*": [^.]*\. For a name with a colon/);
    t.notMatch(error.message, 'handler');
  }
});

t.test('under a remote base, each fix stays on the server', async (t) => {
  const handler = { readFile: async ({ href }) => href };
  const here = createFs({ base: 'https://example.com/docs/', schemes: { 'https:': handler } });
  const { error } = await settle(() => here.readFile('a.md#use'));
  t.strictSame(
    await Promise.all(fixesIn(error, 'a.md#use').map((ref) => here.readFile(ref))),
    ['a.md%23use', 'a.md%23use', 'a.md'].map((name) => `https://example.com/docs/${name}`),
  );
});

t.test('no fix holds a redacted URL', needs('posix'), async (t) => {
  const { error } = await settle(() => toURL('/docs/My%20P', { base: 'https://u:p@example.com/' }));
  t.match(error.message, /write the whole URL\.$/);
});

t.test('a later argument of join', needs('posix'), async (t) => {
  const { error } = await settle(() => join('file:///docs', 'a.md#use'));
  t.strictSame(
    fixesIn(error, 'a.md#use').map((ref) => toPath(join('file:///docs', ref))),
    ['/docs/a.md#use', '/docs/a.md#use', '/docs/a.md'],
  );
});

t.test('a glob pattern that is a URL', needs('posix'), async (t) => {
  const { backend: recording, calls } = recorder();
  recording.promises.glob = async (...args) => {
    calls.push(args);
    return [];
  };
  const { glob } = createFs({ backend: recording });
  const { error } = await settle(() => glob('file:///a%20b/c*/*.txt').next());
  await new Function('glob', `return ${/glob\(.*\)/.exec(error.message)[0]}`)(glob).next();
  t.strictSame(calls, [['c*/*.txt', { cwd: '/a b/' }]]);
  // As a pattern, `[id]` would match `i`.
  await t.rejects(glob('file:///*/%5Bid%5D').next(), { message: /raw names\.$/ });
});

t.test('a tilde for a host', needs('posix'), async (t) => {
  const { error } = await settle(() => toPath('file://~/my%20music'));
  const code = /join\(.*\)/.exec(error.message)[0];
  const fixed = new Function('join', 'Path', 'os', `return ${code}`)(join, Path, os);
  t.equal(toPath(fixed), `${os.homedir().replace(/\/$/, '')}/my music`);
});

t.test('on Windows, a drive for a host or a share', async (t) => {
  const starts = [
    'file://pc-1/D:',
    'file://pc-1/D%3A',
    'file:////D:',
    'file://///D:',
    'file:////pc-1/D:',
  ];
  for (const start of starts) {
    const { error } = await settle(() => toPath(`${start}/my%20work`, { windows: true }));
    t.equal(error.code, 'ERR_INVALID_FILE_URL_PATH');
    t.strictSame(fixesIn(error), ['file:///D:/my%20work']);
  }
  t.equal(toPath('file://pc-1/D$/work/C:', { windows: true }), '\\\\pc-1\\D$\\work\\C:');
});

t.test('a handler is offered only where one can be given', async (t) => {
  const url = 'https://example.com/x';
  const root = await openRoot(`${TOP}docs/`, { backend });
  const offers = async (call) => /handler/.test((await settle(() => call(url))).error.message);
  for (const call of [plain, (base) => createFs({ base }), (cwd) => createFs({ cwd })])
    t.ok(await offers(call));
  for (const call of [toPath, Path.fromURL, openRoot, root.openRoot, root.readFile, spawn])
    t.notOk(await offers(call), call.name);
});

t.test('a root quotes what the caller wrote', needs('posix'), async (t) => {
  const volume = memfs({ '/secret/site/a.txt': 'inside' }).fs;
  volume.symlinkSync('..', '/secret/site/up');
  const root = await openRoot('/secret/site', { backend: volume });
  const refused = {
    '../x': [
      root.readFile,
      root.mkdtemp,
      root.openRoot,
      (ref) => root.writeJson(ref, 1),
      (ref) => root.rename('a.txt', ref),
      (ref) => root.copyFile(ref, 'b.txt'),
      (ref) => root.symlink('a.txt', ref),
      (ref) => root.symlink(ref, 'link'),
    ],
    'up/x': [root.readFile, (ref) => root.stat(new Path(ref)), (ref) => root.symlink(ref, 'link')],
  };
  for (const [ref, calls] of Object.entries(refused)) {
    for (const call of calls) {
      const { error } = await settle(() => call(ref));
      t.match(error, { code: 'ERR_FS_URL_OUTSIDE_ROOT', message: `Refused "${ref}": ` });
      t.notMatch(error.stack, 'secret');
    }
  }
  const { error } = await settle(() => root.readFile('/a.txt'));
  t.strictSame(fixesIn(error), ['./a.txt']);
  t.equal(await root.readFile('./a.txt', 'utf8'), 'inside');
});
