// A refusal's first frame is the caller's, or the second is, after the function that it called.
import { promisify } from 'node:util';
import t from 'tap';
import * as promises from 'fs-url';
import cp from 'fs-url/child_process';
import compat from 'fs-url/compat/fs';
import { createFetch, fetch, web } from 'fs-url/fetch';
import fs, { Path } from 'fs-url/fs';
import path from 'fs-url/path';
import { openRoot } from 'fs-url/root';
import { Worker } from 'fs-url/worker_threads';

const here = promises.createFs({ base: import.meta.url, schemes: { 'app:': { stat() {} } } });
const site = await openRoot(new URL('./', import.meta.url));
const bad = 'no/such/C#';

const refused = [
  () => promises.readFile(bad),
  () => promises.readFile(new URL('https://example.com/')),
  () => promises.readJson(bad),
  () => promises.writeJson(bad, 1),
  () => promises.writeJson('no/such/file', NaN),
  () => promises.watch(bad).next(),
  () => promises.createFs({ base: bad }),
  () => here.stat(bad),
  () => here.stat('app://host/%2e/x'),
  () => here.readFile('app:x'),
  () => here.toPath(bad),
  () => fs.createFs({ nope: 1 }),
  () => fs.statSync(bad),
  () => fs.stat(bad, () => {}),
  () => fs.realpathSync.native(bad),
  () => fs.existsSync(bad),
  () => promisify(fs.exists)(bad),
  () => fs.createReadStream(bad),
  () => new fs.ReadStream(bad),
  ...(fs.glob ? [() => promises.glob('*', { cwd: bad }).next()] : []),
  () => compat.statSync('file:///C#'),
  () => compat.promises.stat('file:///C#'),
  () => new compat.ReadStream('file:///C#'),
  () => new Path(1),
  () => new Path('').toURL(),
  () => Path.fromURL(bad),
  () => path.toPath(bad),
  () => path.toURL('a\n'),
  () => path.decodeName(1),
  () => path.url`${'..'}`,
  () => path.format({ dir: bad }),
  ...'basename dirname encodeReference extname isAbsolute isSame isWithin join keyOf normalize parse relative resolve'
    .split(' ')
    .map((name) => () => path[name](bad)),
  () => openRoot(bad),
  () => site.stat(bad),
  () => site.openRoot(bad),
  async () => void (await site.stat('../x')),
  () => cp.spawn(bad),
  () => promisify(cp.execFile)(bad),
  () => new Worker(bad),
  () => fetch(bad),
  () => createFetch({ base: bad }),
  () => web({ nope: 1 }),
];

for (const caller of refused) {
  let frames = [];
  try {
    await Object.defineProperty(caller, 'name', { value: 'theCaller' })();
  } catch ({ stack }) {
    frames = stack.split('\n').filter((line) => line.startsWith('    at '));
  }
  t.match(frames.slice(0, 2).join('\n'), /theCaller .*stacks\.test\.js/, String(caller));
}

t.test('the error of a user’s own code keeps its stack', async (t) => {
  const options = {
    get flag() {
      throw new Error('mine');
    },
  };
  await t.rejects(promises.readFile(new Path('x'), options), { stack: /mine\n\s+at .*flag/ });
});
