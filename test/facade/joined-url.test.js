// The warning for a URL that has gone through node:path. Every call only reads, or goes to memfs or a mock.
import nodeFs from 'node:fs';
import path from 'node:path';
import { memfs } from 'memfs';
import t from 'tap';
import { spawnSync } from '../../build/child_process.js';
import compat from '../../build/compat-fs.js';
import { createFs, Path } from '../../build/fs.js';
import { openRoot } from '../../build/root.js';
import { settle } from '../support/backends.js';
import { needs } from '../support/needs.js';
import { runScript } from '../support/run.js';

const url = 'file:///app/pub';
const [joined, resolved] = [path.posix.join(url, 'out'), path.posix.resolve('/w', url, 'out')];

/** The warnings of `call`, in a process that has given none yet. */
async function warningsOf(t, call) {
  delete globalThis[Symbol.for('fs-url.warned.FS_URL_JOINED_URL')];
  const warnings = t.capture(process, 'emitWarning');
  await settle(call);
  warnings.restore();
  return warnings().map(({ args: [message, { code }] }) => `${code} ${message}`);
}

t.test('the strict modules', needs('posix'), async (t) => {
  const { fs: backend, vol } = memfs({ '/w/a': '' }, '/w');
  const fs = createFs({ backend });
  const warned = [
    () => fs.promises.mkdir(resolved, { recursive: true }),
    () => fs.promises.writeJson(`${resolved}/a.json`, 1),
    () => fs.copyFileSync('a', `./${joined}/a`),
    () => fs.existsSync(resolved),
    () => fs.createWriteStream(`${resolved}/b`).end(),
    () => createFs({ cwd: resolved }),
    () => openRoot(resolved, { backend }),
    () => spawnSync('no-such-program', { cwd: resolved }),
  ];
  for (const call of warned) {
    const [warning, ...more] = await warningsOf(t, call);
    t.match(
      warning,
      /^FS_URL_JOINED_URL .*file:\/app\/pub\/out.*node:path has joined a URL.*'fs-url\/path'/,
    );
    t.strictSame(more, []);
  }
  t.ok(vol.existsSync(`${resolved}/a.json`), 'the calls go on');

  const spared = [
    () =>
      [
        joined,
        `file://${resolved}`,
        new Path(resolved),
        '/w/profile:/x',
        '/w/file:',
        './file:x/y',
      ].map(fs.existsSync),
    () => fs.writeFileSync('a', resolved),
    () => fs.symlinkSync(resolved, 'link'),
    () => fs.statSync(`${resolved}#`),
  ];
  for (const call of spared) t.strictSame(await warningsOf(t, call), [], String(call));
});

t.test('fs-url/compat', async (t) => {
  const names = ['mkdirSync', 'renameSync', 'symlinkSync', 'writeFileSync'];
  const [made] = names.map((name) => t.capture(nodeFs, name));
  const onWindows = [path.win32.join(url, 'out'), path.win32.resolve('C:\\w', url), 'file:\\C:\\x'];
  for (const text of [joined, resolved, ...onWindows]) {
    for (const call of [() => compat.mkdirSync(text), () => compat.renameSync('a', text)]) {
      const [warning] = await warningsOf(t, call);
      t.match(warning, JSON.stringify(text));
      t.match(warning, /^FS_URL_JOINED_URL .*node:path has joined a URL.*fileURLToPath/);
    }
    t.strictSame(made()[0].args, [text]);
  }

  const spared = [
    () => ['profile:/x', 'file:x', 'a/file:', 'file:///C:/file:/x'].map(compat.existsSync),
    () => compat.writeFileSync('a', joined),
    () => compat.symlinkSync(joined, 'link'),
  ];
  for (const call of spared) t.strictSame(await warningsOf(t, call), [], String(call));
});

t.test('it comes once, whichever modules see the mistake', needs('posix'), async (t) => {
  const script = `
    import { existsSync } from 'fs-url/fs';
    import compat from 'fs-url/compat/fs';
    process.on('warning', ({ code }) => console.log(code));
    for (const exists of [existsSync, existsSync, compat.existsSync]) exists('${resolved}');`;
  t.equal(runScript(script), 'FS_URL_JOINED_URL\n');
});
