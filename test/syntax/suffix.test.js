// The one rule for `#` and `?`. Every call goes to a backend that only records.
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { createFetch } from '../../build/fetch.js';
import { createFs, toPath, toURL } from '../../build/fs.js';
import { dirname, encodeReference, isSame, join, keyOf } from '../../build/path.js';
import { openRoot } from '../../build/root.js';
import { recorder } from '../support/backends.js';
import { installInto, tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { run } from '../support/run.js';

const LOSSY = { name: 'TypeError', code: 'ERR_FS_URL_LOSSY' };
const at = (name) => `file:///C:/v1.2/${name}`;
const bothForms = (name) => [at(name), new URL(at(name))];

const plain = {
  'x.js?v=2': 'x.js',
  'a.css?inline': 'a.css',
  'guide.md#use': 'guide.md',
  'f.eot?#iefix': 'f.eot',
  'a.mp3#t=10': 'a.mp3',
  'tool?t=1': 'tool',
  'tool?from=/a/b#.x': 'tool',
  's.json#/defs/x': 's.json',
  'Model.html#.create': 'Model.html',
};
// prettier-ignore
const unclear = [
  'issue#7', 'C# notes.md', '01.C#/x', '01.C#x', 'docs/#intro', 'Makefile#L10', 'C#', 'C#.md', '1. C#.md',
  'Take #1.wav', 'v1.2#b', 'what?', 'what?now', 'issue#7?a=b', 'what?#a=b', 'x.js?', 'x.js#', 'x.js?#',
  'x.js?v=2#', 'ASP.NET#2/x', 'Why Node.js?/notes.md', 'why?/a=b',
];

const { backend, calls } = recorder();
const fs = createFs({ backend });
const readers = [
  toPath,
  dirname,
  join,
  keyOf,
  (ref) => isSame(ref, ref),
  (base) => toURL('x', { base }),
];

t.test('a read drops what is plainly a query or a fragment', async (t) => {
  for (const [name, file] of Object.entries(plain)) {
    for (const ref of bothForms(name)) {
      await fs.promises.readFile(ref);
      t.equal(calls.pop()[1], fileURLToPath(at(file)), name);
      t.strictSame(
        readers.map((read) => String(read(ref))),
        readers.map((read) => String(read(at(file)))),
      );
    }
  }
});

t.test('and refuses what may be part of a name', async (t) => {
  for (const ref of unclear.flatMap(bothForms)) {
    await t.rejects(fs.promises.readFile(ref), LOSSY, String(ref));
    await t.rejects(createFetch({ backend })(ref), LOSSY);
    for (const read of [...readers, fs.existsSync, (base) => createFs({ base })])
      t.throws(() => read(ref), LOSSY);
  }
  t.strictSame(calls, []);
});

t.test('a change, a cwd and a root drop none', async (t) => {
  const uses = [
    (ref) => fs.promises.rm(ref, { recursive: true }),
    (ref) => fs.promises.writeJson(ref, 1),
    (ref) => fs.promises.symlink(ref, 'link'),
    (ref) => fs.promises.mkdtemp(ref),
    (ref) => openRoot(ref, { backend }),
    async (cwd) => createFs({ cwd }),
  ];
  for (const ref of [...Object.keys(plain), ...unclear].flatMap(bothForms))
    for (const use of uses) await t.rejects(use(ref), LOSSY);
  t.throws(() => join('file:///dev/#work', 'x'), LOSSY);
  t.strictSame(calls, []);
});

t.test('the refusal of a URL object says how to drop one', async (t) => {
  const url = toURL(at('docs/#intro'));
  const { message } = t.throws(() => fs.rmSync(url));
  new Function('url', /url\.search.*''/.exec(message)[0])(url);
  t.equal(join(url), at('docs/'));
});

t.test('toURL and encodeReference keep one, and other schemes have their own rule', async (t) => {
  for (const ref of bothForms('issue#7')) {
    t.equal(toURL(ref).href, at('issue#7'));
    t.equal(encodeReference(ref), at('issue#7'));
  }
  t.equal(join('https://example.com/C#.md'), 'https://example.com/C');
  t.equal(join(new URL('https://example.com/a#/b')), 'https://example.com/a');
  t.throws(() => join('https://example.com/a.js#/b'), LOSSY);
});

t.test('a module can read itself, however it was loaded', needs('links'), async (t) => {
  const dir = tempFolder(t, {
    'self.mjs': `import { readFile } from 'fs-url'; console.log((await readFile(import.meta.url)).length > 0);`,
    'main.mjs': `for (const end of ['?v=2', '?raw', '#/route', '#a']) await import('./self.mjs' + end);`,
  });
  installInto(dir);
  t.equal(run(dir, 'node', 'main.mjs'), 'true\n'.repeat(4));
});
