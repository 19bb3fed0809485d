// The option `cwd`, and the refusal of a folder that is given as `base`. All changes are on memfs.
import { fileURLToPath } from 'node:url';
import { memfs } from 'memfs';
import t from 'tap';
import { spawnSync } from '../../build/child_process.js';
import { createFetch } from '../../build/fetch.js';
import * as full from '../../build/fs.js';
import { createFs, Path, toPath, toURL } from '../../build/index.js';
import { resolve } from '../../build/path.js';
import { openRoot } from '../../build/root.js';
import { enter, installInto, tempFolder, TOP, urlOf } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { run } from '../support/run.js';

const native = (ref) => fileURLToPath(TOP + ref);
const volume = () =>
  memfs({ '/proj/x': 'outer', '/proj/v1.0#/x': 'inner', '/proj/v1.0/x': '' }, '/');
const folder = `${TOP}proj/v1.0%23`;
const spellings = [
  folder,
  `${folder}/`,
  `${folder}/sub/..`,
  new URL(folder),
  Buffer.from(folder),
  new Path(native('proj/v1.0%23')),
  resolve(new Path(native('proj')), 'v1.0%23'),
];

t.test('cwd is a folder, however it is spelled', async (t) => {
  for (const cwd of spellings) {
    const { fs: backend, vol } = volume();
    t.equal(full.createFs({ cwd, backend }).readFileSync('x', 'utf8'), 'inner');
    t.equal(await (await createFetch({ cwd, backend })('x')).text(), 'inner');
    t.equal(toPath('x', { cwd }), native('proj/v1.0%23/x'));
    t.equal(String(Path.fromURL('x', { cwd })), native('proj/v1.0%23/x'));
    t.equal(toURL('#top', { cwd }).href, `${folder}/#top`);
    t.equal(new Path('x').toURL({ cwd }).href, `${folder}/x`);
    await createFs({ cwd, backend }).rm('x');
    t.strictSame([vol.existsSync('/proj/x'), vol.existsSync('/proj/v1.0#/x')], [true, false]);
  }
});

t.test('a relative cwd is fixed when the instance is made', async (t) => {
  const dir = tempFolder(t, { 'dist/x': 'inner', x: 'outer' });
  enter(t, dir);
  const { readFile } = createFs({ cwd: 'dist' });
  process.chdir('/');
  t.equal(await readFile('x', 'utf8'), 'inner');
});

t.test('a cwd of another scheme', async (t) => {
  const schemes = { 'https:': { readFile: async ({ href }) => href } };
  for (const cwd of ['https://example.com/a', new URL('https://example.com/a/?v=2#top')])
    t.equal(await createFs({ cwd, schemes }).readFile('x'), 'https://example.com/a/x');
  t.throws(() => toURL('x', { cwd: 'https://example.com/a?v=2' }), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => toURL('x', { cwd: 'node:os' }), { code: 'ERR_INVALID_URL_SCHEME' });
});

t.test('instances and helpers read their options alike', async (t) => {
  const [cwd, base] = [`${TOP}cwd`, `${TOP}base/main.js`];
  const helpers = [toPath, toURL, Path.fromURL, createFs({ base }).toPath, createFs({ cwd }).toURL];
  const readers = [
    createFs,
    full.createFs,
    createFetch,
    (options) => new Path('x').toURL(options),
    ...helpers.flatMap((helper) =>
      ['x', `${TOP}x`].map((ref) => (options) => helper(ref, options)),
    ),
  ];
  const wrong = [
    { cwd, base },
    { cwd, base: undefined },
    { cwd: undefined },
    { base: undefined },
    { cwd: '' },
    { bsae: base },
    { base, other: 1 },
  ];
  for (const read of readers) {
    for (const options of wrong) t.throws(() => read(options), { code: 'ERR_INVALID_ARG_VALUE' });
    t.throws(() => read({ cwd: null }), { code: 'ERR_INVALID_ARG_TYPE' });
    t.throws(() => read({ cwd: '/w/C#' }), { code: 'ERR_FS_URL_LOSSY' });
  }
  for (const ref of ['x', Buffer.from('x')]) {
    t.equal(createFs({ base }).toPath(ref, { cwd }), native('cwd/x'));
    t.equal(createFs({ cwd }).toURL(ref, { base }).href, `${TOP}base/x`);
    t.equal(createFs({ cwd }).toPath(ref, {}), native('cwd/x'));
  }
  t.strictSame([`${TOP}a`, `${TOP}b`].map(toPath), [native('a'), native('b')]);
  t.equal(toURL('/x', { cwd: 'https://example.com/a' }).href, 'https://example.com/x');
  t.equal(toPath('/x', { cwd: 'file:///D:/a', windows: true }), 'D:\\x');
});

t.test('a folder that calls may change has no query or fragment', async (t) => {
  const { fs: backend } = volume();
  const top = await openRoot(TOP, { backend });
  const uses = [
    (cwd) => createFs({ cwd }),
    (cwd) => createFetch({ cwd }),
    (cwd) => toPath('x', { cwd }),
    (cwd) => spawnSync('no-such-program', { cwd }),
    (cwd) => full.createFs({ backend }).globSync('*', { cwd }),
    (ref) => openRoot(ref, { backend }),
    top.openRoot,
  ];
  for (const use of uses) {
    for (const end of ['#7', '?v=2'])
      await t.rejects(async () => use(`${TOP}proj/v1.0${end}`), { code: 'ERR_FS_URL_LOSSY' });
  }
});

t.test('a folder with no final slash is no base', async (t) => {
  const url = urlOf(tempFolder(t, { 'site/': '', 'site.v2/': '', cli: '' }));
  const refused = { code: 'ERR_INVALID_ARG_VALUE', message: /from its parent.*"cwd"/ };
  for (const create of [createFs, full.createFs, createFetch]) {
    for (const name of ['site', 'site.v2', 'missing'])
      for (const base of [`${url}/${name}`, new URL(`${url}/${name}`)])
        t.throws(() => create({ base }), refused);
    for (const name of ['site/', 'cli', 'cli?v=2', 'missing.js', 'missing/'])
      t.doesNotThrow(() => create({ base: `${url}/${name}` }));
  }
  t.doesNotThrow(() => createFs({ base: 'file:///C:' }));
  t.doesNotThrow(() => createFetch({ base: 'https://example.com/docs' }));
  t.equal(toURL('x', { base: `${url}/site` }).href, `${url}/x`, 'a helper asks no disk');

  const { fs: backend } = volume();
  t.throws(() => createFs({ backend, base: `${TOP}proj/v1.0` }), refused);
  t.doesNotThrow(() => createFs({ backend, base: `${TOP}proj/x` }));
  t.doesNotThrow(() => createFs({ backend, base: `${url}/cli` }));
});

t.test('import.meta.url is a base in any script', needs('links'), async (t) => {
  const script = `
    import { createFs } from 'fs-url';
    console.log(await createFs({ base: import.meta.url }).readFile('x', 'utf8'));`;
  const dir = tempFolder(t, { 'package.json': '{"type":"module"}', cli: script, x: 'beside' });
  installInto(dir);
  t.equal(run(dir, 'node', 'cli'), 'beside\n');
  t.equal(run(dir, 'node', '--input-type=module', '-e', script), 'beside\n');
});
