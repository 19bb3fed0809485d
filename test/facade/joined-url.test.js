// A URL that has gone through node:path. Every call only reads, or goes to memfs or a mock.
import nodeFs from 'node:fs';
import path from 'node:path';
import { memfs } from 'memfs';
import t from 'tap';
import { spawnSync } from '../../build/child_process.js';
import compat from '../../build/compat-fs.js';
import { createFs, Path, url } from '../../build/fs.js';
import { dirname, join, relative } from '../../build/path.js';
import { openRoot } from '../../build/root.js';
import { needs } from '../support/needs.js';

const folder = 'file:///app/pub';
const [joined, resolved] = [
  path.posix.join(folder, 'out'),
  path.posix.resolve('/w', folder, 'out'),
];
const code = 'ERR_INVALID_FILE_URL_PATH';

t.test('the strict modules refuse it', needs('posix'), async (t) => {
  const { fs: backend, vol } = memfs({ '/w/a': '' }, '/w');
  const fs = createFs({ backend });
  const refused = [
    () => fs.promises.mkdir(resolved, { recursive: true }),
    () => fs.promises.writeJson(`${resolved}/a.json`, 1),
    () => fs.copyFileSync('a', `./${joined}/a`),
    () => fs.symlinkSync(resolved, 'link'),
    () => fs.existsSync(resolved),
    () => fs.createWriteStream(`${resolved}/b`),
    () => createFs({ cwd: resolved }),
    () => openRoot(resolved, { backend }),
    () => spawnSync('no-such-program', { cwd: resolved }),
    () => dirname(resolved),
  ];
  for (const call of refused)
    await t.rejects(async () => call(), {
      code,
      message: /node:path has joined a URL.*'fs-url\/path'/,
    });
  t.strictSame(vol.toJSON(), { '/w/a': '' });
  for (const ref of [
    joined,
    `file://${resolved}`,
    new Path(resolved),
    '/w/profile:/x',
    '/w/file:',
    './file:x/y',
  ])
    t.equal(fs.existsSync(ref), false);
});

t.test('a real folder called "file:" is still reached', needs('posix'), async (t) => {
  const { fs: backend } = memfs({ '/w/file:/x': 'found' }, '/');
  backend.symlinkSync('./file:/x', '/w/link');
  const fs = createFs({ backend, cwd: '/w' });
  const results = [
    `${fs.readdirSync('.')[0]}/x`,
    fs.realpathSync('link'),
    `${fs.realpathSync('file%3A')}/x`,
    fs.readlinkSync('link'),
    join(new Path('/w/file:'), 'x'),
    join('/', relative('file:///', 'file:///w/file:/x')),
    url`/w/${'file:'}/x`,
  ];
  for (const ref of results) {
    t.match(ref, 'file%3A/x');
    t.equal(fs.readFileSync(ref, 'utf8'), 'found');
  }
});

t.test('fs-url/compat refuses it in a call that changes files', async (t) => {
  const names = ['mkdirSync', 'mkdtempSync', 'renameSync', 'symlinkSync', 'writeFileSync'];
  const calls = names.map((name) => t.capture(nodeFs, name));
  const onWindows = [
    path.win32.join(folder, 'out'),
    path.win32.resolve('C:\\w', folder),
    'file:\\C:\\x',
  ];
  for (const text of [joined, resolved, ...onWindows]) {
    for (const call of [compat.mkdirSync, compat.mkdtempSync, (to) => compat.renameSync('a', to)])
      t.throws(() => call(text), { code, message: /node:path has joined a URL.*pathToFileURL/ });
    t.equal(compat.existsSync(text), false);
  }
  t.strictSame(
    calls.flatMap((got) => got()),
    [],
  );
  t.throws(() => compat.statSync(resolved), { code: 'ENOENT' });

  for (const text of ['profile:/x', 'file:x', 'a/file:']) compat.mkdirSync(text);
  compat.writeFileSync('a', joined);
  compat.symlinkSync(joined, 'link');
  t.equal(calls.flatMap((got) => got()).length, 5);
});
