// The main uses and the round trip, on any runtime and platform.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import nodeFs from 'node:fs';
import nodePath from 'node:path';
import { promisify } from 'node:util';
import { execFile } from '../../dist/child_process.js';
import compat, { constants } from '../../dist/compat-fs.js';
import * as compatPromises from '../../dist/compat-promises.js';
import { fetch } from '../../dist/fetch.js';
import fs from '../../dist/fs.js';
import promises, { createFs, Path, url } from '../../dist/index.js';
import { basename, dirname, join } from '../../dist/path.js';
import { openRoot } from '../../dist/root.js';
import { Worker } from '../../dist/worker_threads.js';
import { check, report } from './harness.js';
import { fillWithOddNames, hrefOf, names, windows } from './odd-names.js';

await check('a module reads itself and its neighbours', async () => {
  assert.match(await promises.readFile(import.meta.url, 'utf8'), /^\/\/ The main uses/);
  assert.match(fs.readFileSync(import.meta.resolve('./harness.js'), 'utf8'), /^\/\/ tap/);
  assert.equal(
    (await createFs({ base: import.meta.url }).readJson('../../package.json')).name,
    'fs-url',
  );
  assert.equal(await promises.realpath(import.meta.url), import.meta.url);
  assert.ok(await promisify(fs.exists)(dirname(import.meta.url)));
});

await check('promises, callbacks, streams and fetch', async (dir) => {
  const file = join(hrefOf(dir), url`${'C# 100%'}.txt`);
  await promises.writeFile(file, 'one');
  await promisify(fs.appendFile)(file, ' two');
  await once(fs.createWriteStream(file, { flags: 'a' }).end(' three'), 'close');
  assert.equal(nodeFs.readFileSync(nodePath.join(dir, 'C# 100%.txt'), 'utf8'), 'one two three');
  assert.deepEqual(await new fs.ReadStream(file, 'utf8').toArray(), ['one two three']);
  assert.equal(await (await fetch(file)).text(), 'one two three');
  const fd = fs.openSync(file, 'r');
  assert.equal((await promisify(fs.read)(fd, Buffer.alloc(3), 0, 3, 0)).bytesRead, 3);
  fs.closeSync(fd);
});

await check('fs-url/compat', async (dir) => {
  fillWithOddNames(dir);
  const sub = nodePath.join(dir, 'sub#');
  assert.deepEqual(await compatPromises.readdir(hrefOf(sub)), nodeFs.readdirSync(sub));
  assert.equal(compat.realpathSync.native(hrefOf(sub)), sub);
  for (const name of names) {
    const file = nodePath.join(sub, name);
    assert.equal(compat.readFileSync(file, 'utf8'), name);
    assert.equal(await compatPromises.readFile(hrefOf(file), 'utf8'), name);
    assert.deepEqual(await compat.createReadStream(hrefOf(file), 'utf8').toArray(), [name]);
    assert.ok(await promisify(compat.exists)(hrefOf(file)));
  }
  await promisify(compat.access)(hrefOf(sub), constants.R_OK);
  await assert.rejects(compatPromises.rm(`${hrefOf(sub)}/C#`), { code: 'ERR_FS_URL_LOSSY' });
  assert.equal(compat.existsSync(`${hrefOf(sub)}/C#`), false);
  await compat.promises.rename(hrefOf(sub), `${hrefOf(dir)}/new%23`);
  assert.deepEqual(nodeFs.readdirSync(dir), ['new#']);
});

await check('writeJson replaces a file', async (dir) => {
  const file = join(hrefOf(dir), 'C%23.json');
  await promises.writeJson(file, 0, { flag: 'wx' });
  const { ino } = fs.statSync(file, { bigint: true });
  await promises.writeJson(file, 1);
  assert.notEqual(fs.statSync(file, { bigint: true }).ino, ino);
  await Promise.all([2, 3, 4].map((value) => promises.writeJson(file, value)));
  assert.deepEqual([await promises.readJson(file), nodeFs.readdirSync(dir)], [4, ['C#.json']]);
});

await check('a root', async (dir) => {
  fillWithOddNames(dir);
  const root = await openRoot(join(hrefOf(dir), 'sub%23'));
  const outside = { code: 'ERR_FS_URL_OUTSIDE_ROOT' };
  assert.equal(await root.readFile(await root.realpath('C%23'), 'utf8'), 'C#');
  await root.mkdir('a/b', { recursive: true });
  await root.writeJson('a/b/c', 1);
  assert.deepEqual(await root.readdir('a', { recursive: true }), ['b', 'b/c']);
  await assert.rejects(root.readFile('a/no'), { code: 'ENOENT', syscall: 'open' });
  await assert.rejects(root.rm('.', { recursive: true }), { code: 'EINVAL' });
  if (!windows) nodeFs.symlinkSync('../..', nodePath.join(dir, 'sub#/a/out'));
  const ways = windows ? ['nul.tar.gz', 'COM¹', 'a/f:stream', 'a\\..\\..\\x'] : ['a/out/x'];
  for (const ref of ['../x', new Path('a/../../x'), ...ways])
    await assert.rejects(root.writeFile(ref, ''), outside);
  await root.rm('a', { recursive: true });
  assert.equal((await root.readdir('.')).length, names.length);
  console.log(`# raceSafe: ${root.raceSafe}`);
  await root.close();
});

await check('a lossy string touches nothing', async (dir) => {
  fillWithOddNames(dir);
  const here = createFs({ base: new Path(nodePath.join(dir, 'sub#')) });
  assert.equal(here.toPath('C'), nodePath.join(dir, 'sub#', 'C'));
  await assert.rejects(here.rm('C#'), { code: 'ERR_FS_URL_LOSSY' });
  assert.equal(await here.readFile('C', 'utf8'), 'C');
  assert.throws(() => fs.statSync('C:\\x'), {
    code: 'ERR_INVALID_URL_SCHEME',
    message: /new Path/,
  });
});

await check('a worker and a child process', async (dir) => {
  const script = join(hrefOf(dir), 'w.mjs');
  fs.writeFileSync(
    script,
    "import { parentPort } from 'node:worker_threads'; parentPort.postMessage(1);",
  );
  const worker = new Worker(script);
  assert.deepEqual(await once(worker, 'message'), [1]);
  await worker.terminate();
  // Wine has no working pipes.
  if (windows) return;
  const { stdout } = await promisify(execFile)('pwd', { cwd: hrefOf(dir) });
  assert.equal(basename(new Path(stdout.trim())), 'a%2520b %23é');
});

await import('./second-law.js');
if (windows) await import('./windows.js');
report();
