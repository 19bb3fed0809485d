import nodeFs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { memfs } from 'memfs';
import t from 'tap';
import * as full from '../../build/fs.js';
import * as promises from '../../build/index.js';
import otherCopy from 'fs-url/fs';
import { inMemory } from '../support/backends.js';
import { enter, tempFolder, TOP } from '../support/folders.js';
import { has } from '../support/needs.js';

const { Path } = promises;
// A base that looks like a folder is warned of.
process.removeAllListeners('warning');

t.test('base', async (t) => {
  const read = (base) =>
    inMemory({ '/a/x': 'in a', '/a/b#/x': 'in b' }, { base }).fs.readFileSync('x', 'utf8');
  t.throws(() => read(`${TOP}a/b%23`), { code: 'ERR_INVALID_ARG_VALUE', message: /"cwd"/ });
  t.equal(read(`${TOP}a/main.js?v=2`), 'in a');
  for (const base of [
    `${TOP}a/b%23/`,
    '/a/b%23/',
    Buffer.from('/a/b%23/'),
    new URL(`${TOP}a/b%23/`),
    new Path('/a/b#'),
  ]) {
    t.equal(read(base), 'in b');
  }
});

t.test('a base is fixed when the instance is made, and is no sandbox', async (t) => {
  const dir = tempFolder(t, { 'in/x': 'inside', x: 'outside' });
  enter(t, dir);
  const { readFile, toPath, toURL } = promises.createFs({ base: './in/' });
  process.chdir('/');
  t.equal(await readFile('x', 'utf8'), 'inside');
  t.equal(await readFile('../x', 'utf8'), 'outside');
  t.equal(toPath('x'), path.join(dir, 'in/x'));
  t.equal(toURL('x', { base: TOP }).href, `${TOP}x`);
});

t.test('a relative reference needs no working directory', async (t) => {
  enter(t, tempFolder(t, { 'a b': 'text' }));
  const cwd = t.capture(process, 'cwd');
  const text = full.readFileSync('x/../a%20b', 'utf8');
  const asked = cwd();
  cwd.restore();
  t.strictSame([text, asked], ['text', []]);
});

for (const [name, module] of Object.entries({ promises, full })) {
  t.test(`createFs of ${name}`, async (t) => {
    const { createFs } = module;
    t.strictSame(Object.keys(createFs({ base: import.meta.url })), Object.keys(module.default));
    const refused = [
      { bakend: memfs().fs },
      { base: undefined },
      { backend: undefined },
      { base: '/no/slash' },
      { base: '' },
      ...[
        full,
        full.default,
        { ...full },
        promises.default,
        { promises },
        otherCopy,
        inMemory().fs,
      ].map((backend) => ({ backend })),
    ];
    for (const options of refused)
      t.throws(() => createFs(options), { name: 'TypeError', code: 'ERR_INVALID_ARG_VALUE' });
    for (const options of [
      import.meta.url,
      new URL(import.meta.url),
      new Path('/'),
      null,
      { backend: null },
      { base: null },
    ]) {
      t.throws(() => createFs(options), { code: 'ERR_INVALID_ARG_TYPE' });
    }
    if (has('posix'))
      t.throws(() => createFs({ base: 'file://host/x/' }), { code: 'ERR_INVALID_FILE_URL_HOST' });
    t.throws(() => createFs({ base: 'file:///C#/' }), { code: 'ERR_FS_URL_LOSSY' });
    t.throws(() => createFs({ base: 'https://example.com/' }), { code: 'ERR_INVALID_URL_SCHEME' });
  });
}

t.test('what a backend lacks is undefined, never the disk’s', async (t) => {
  const fs = full.createFs({
    backend: { statSync: (given) => given, promises: { stat: async (given) => given } },
  });
  t.strictSame([fs.statSync('%41'), await fs.promises.stat('%41')], ['A', 'A']);
  for (const name of ['rm', 'rmSync', 'close', 'ReadStream', 'Stats']) t.equal(fs[name], undefined);
  for (const name of ['rm', 'readJson', 'writeJson']) t.equal(fs.promises[name], undefined);
  t.equal(promises.createFs({ backend: {} }).rm, undefined);
  t.equal(full.createFs({ backend: { unheardOf() {} } }).unheardOf, undefined);
  t.throws(() => promises.createFs({ backend: memfs().fs.promises }), {
    message: /\{ promises: object \}/,
  });
});

t.test('a mock on node:fs sees calls made through the twin', async (t) => {
  const mocked = [
    [nodeFs.promises, 'readFile', () => promises.readFile('a%20b', 'utf8'), ['a b', 'utf8']],
    [nodeFs, 'statSync', () => full.statSync(`${TOP}a%20b`), [fileURLToPath(`${TOP}a%20b`)]],
    [nodeFs, 'unlink', () => full.unlink('a%20b', t.fail), ['a b', t.fail]],
    [nodeFs, 'closeSync', () => full.closeSync(99), [99]],
    [nodeFs, 'createReadStream', () => full.createReadStream('a%20b'), ['a b']],
    [nodeFs.realpathSync, 'native', () => full.realpathSync.native('a%20b'), ['a b']],
  ];
  for (const [owner, name, run, expected] of mocked) {
    const original = owner[name];
    let seen;
    owner[name] = (...args) => {
      seen = args;
      return 'mocked';
    };
    const result = run();
    owner[name] = original;
    t.strictSame([await result, seen], ['mocked', expected], name);
  }
});

t.test('realpath.native outlives a mock of realpath', async (t) => {
  const { fs, backend } = inMemory({ '/a#': '' });
  backend.realpathSync = () => 'mocked';
  t.strictSame([fs.realpathSync('/a%23'), fs.realpathSync.native('/a%23')], ['mocked', '/a%23']);
});

t.test('an instance’s converters agree with the helpers', async (t) => {
  const base = `${TOP}app/main.js?v=2`;
  const { toPath, toURL } = promises.createFs({ base });
  for (const other of ['file:///other/', new URL('file:///other/'), new Path('/other'), true])
    t.throws(() => toPath('x', other), { code: 'ERR_INVALID_ARG_TYPE' });
  t.strictSame(['x'].map(toPath), [fileURLToPath(`${TOP}app/x`)]);
  t.equal(toURL('#h').href, `${base}#h`);
  t.equal(toURL('#h', { base: new URL(base) }).href, `${base}#h`);
});

t.test('removing the base, and its parent', async (t) => {
  const { fs, vol } = inMemory({ '/a/b/f': '', '/keep': '' }, { base: `${TOP}a/b/` });
  t.throws(() => fs.rmSync(''), { message: /To remove or move that folder, give its whole URL/ });
  fs.rmSync(fs.toURL('./'), { recursive: true });
  t.strictSame(vol.toJSON(), { '/a': null, '/keep': '' });
  t.throws(() => fs.rmSync('..', { recursive: true }), { code: 'EINVAL' });
  fs.rmSync(fs.toURL('..'), { recursive: true });
  t.strictSame(vol.toJSON(), { '/keep': '' });
});
