// The option `cwd`, and the warning for a folder that is given as `base`. All changes are on memfs.
import { fileURLToPath } from 'node:url';
import { memfs } from 'memfs';
import t from 'tap';
import { spawnSync } from '../../build/child_process.js';
import { createFetch } from '../../build/fetch.js';
import * as full from '../../build/fs.js';
import { createFs, Path, toPath, toURL } from '../../build/index.js';
import { resolve } from '../../build/path.js';
import { openRoot } from '../../build/root.js';
import { enter, fill, installInto, tempFolder, TOP, urlOf } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { run } from '../support/run.js';

const native = (ref) => fileURLToPath(TOP + ref);
const volume = () =>
  memfs({ '/proj/x': 'outer', '/proj/v1.0#/x': 'inner', '/proj/v1.0/x': '' }, '/');
const folder = `${TOP}proj/v1.0%23`;
const spellings = [
  folder,
  `${folder}/`,
  `${folder}/sub/..`,
  new URL(`${folder}?a#b`),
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

t.test('cwd beside base', async (t) => {
  const [cwd, base] = [`${TOP}cwd`, `${TOP}base/main.js`];
  for (const create of [createFs, full.createFs, createFetch]) {
    for (const options of [{ cwd, base }, { cwd: undefined }, { cwd: '' }])
      t.throws(() => create(options), { code: 'ERR_INVALID_ARG_VALUE' });
    t.throws(() => create({ cwd: null }), { code: 'ERR_INVALID_ARG_TYPE' });
  }
  for (const ref of ['x', Buffer.from('x')]) {
    t.equal(toPath(ref, { cwd, base }), native('base/x'));
    t.equal(toPath(ref, { cwd, base: undefined }), native('cwd/x'));
    t.equal(createFs({ base }).toPath(ref, { cwd }), native('cwd/x'));
    t.equal(createFs({ cwd }).toURL(ref, { base }).href, `${TOP}base/x`);
    t.equal(createFs({ cwd }).toPath(ref, { cwd: undefined }), native('cwd/x'));
  }
});

t.test('a helper reads cwd only for a reference that needs it', async (t) => {
  const file = native('a/b');
  const whole = [
    `${TOP}a/b`,
    new URL(`${TOP}a/b`),
    new Path(file),
    ...(has('posix') ? ['/a/b'] : []),
  ];
  for (const cwd of ['/w/C#', 'C:\\w', '', false]) {
    for (const ref of whole) {
      t.equal(toPath(ref, { cwd }), file);
      t.equal(toURL(ref, { cwd }).href, `${TOP}a/b`);
      t.equal(String(Path.fromURL(ref, { cwd })), file);
    }
    t.equal(new Path(file).toURL({ cwd }).href, `${TOP}a/b`);
    for (const url of ['https://example.com/a', 'node:os']) t.equal(toURL(url, { cwd }).href, url);
    for (const ref of ['x', 'file:x', new Path('x')])
      t.throws(() => toPath(ref, { cwd }), TypeError);
  }
  t.equal(toURL('/x', { cwd: 'https://example.com/a' }).href, 'https://example.com/x');
  for (const cwd of ['app:/w/', new URL('app:/w/')]) t.equal(toURL('/x', { cwd }).href, 'app:/x');
  t.equal(toURL('https:x', { cwd: 'https://example.com/a' }).href, 'https://example.com/a/x');
  t.equal(toPath('/x', { cwd: 'file:///D:/a', windows: true }), 'D:\\x');
});

t.test('a base may have a # in its last name, which it loses anyway', async (t) => {
  for (const name of ['C#.md', 'Take #1.wav']) {
    t.equal(toPath('x', { base: `${TOP}a/${name}` }), native('a/x'));
    t.equal(createFs({ base: `${TOP}a/${name}` }).toPath('x'), native('a/x'));
  }
  t.throws(() => createFs({ base: `${TOP}C#.NET/a.js` }), { code: 'ERR_FS_URL_LOSSY' });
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

t.test('the warning for a folder as base', needs('links'), async (t) => {
  const dir = tempFolder(t, { 'package.json': '{"type":"module"}', 'dist/': '' });
  installInto(dir);
  const script = (code) => `
    import { createFs, Path, toPath } from 'fs-url';
    import { createFetch } from 'fs-url/fetch';
    process.on('warning', ({ code, message }) => console.log(code, message));
    ${code}`;
  const warningsOf = (code) => run(dir, 'node', '--input-type=module', '-e', script(code));
  const [dist, missing] = ['dist', 'out'].map((name) => JSON.stringify(`${urlOf(dir)}/${name}`));

  for (const code of [
    `createFs({ base: ${dist} }); createFs({ base: ${missing} })`,
    `createFetch({ base: new URL(${missing}) })`,
  ])
    t.match(warningsOf(code), /^FS_URL_FOLDER_AS_BASE .*"cwd".*\n$/, code);

  const spared = `
    for (const base of [import.meta.url, ${dist} + '/', new Path('dist'), 'file:///C:', 'file:///C:/a.js', 'file:///C:/C#.md'])
      createFs({ base });
    createFs({ cwd: ${dist} });
    createFetch({ base: 'https://example.com/docs' });
    toPath('x', { base: ${dist} });`;
  t.equal(warningsOf(spared), '');
  t.equal(run(fill(dir, { cli: script(spared) }), 'node', 'cli'), '', 'a script with no extension');
});
