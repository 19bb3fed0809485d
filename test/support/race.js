// A worker keeps swapping a folder and a file in a root for links to its sibling. No tap is used
// here, so that Bun and Deno can run it too.
import { once } from 'node:events';
import fs from 'node:fs';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

function swap({ dir, stop }) {
  const pause = () => Atomics.wait(stop, 0, 0, Math.random() / 10);
  const steps = [
    () => fs.mkdirSync(`${dir}/t`, { recursive: true }),
    () => fs.renameSync(`${dir}/t/d`, `${dir}/folder`),
    () => fs.symlinkSync('../../outside', `${dir}/t/d`),
    () => fs.unlinkSync(`${dir}/f`),
    pause,
    () => fs.symlinkSync('../outside/f', `${dir}/link`),
    () => fs.renameSync(`${dir}/link`, `${dir}/f`),
    pause,
    () => fs.unlinkSync(`${dir}/t/d`),
    () => fs.mkdirSync(`${dir}/folder`, { recursive: true }),
    () => fs.writeFileSync(`${dir}/folder/f`, 'in'),
    () => fs.renameSync(`${dir}/folder`, `${dir}/t/d`),
    () => fs.writeFileSync(`${dir}/file`, 'in'),
    () => fs.renameSync(`${dir}/file`, `${dir}/f`),
    pause,
  ];
  parentPort.postMessage('ready');
  while (Atomics.load(stop, 0) === 0) {
    for (const step of steps) {
      try {
        step();
      } catch {
        // The call under test has taken the name.
      }
    }
  }
  parentPort.postMessage('stopped');
}
if (!isMainThread) swap(workerData);

const closing = async (opening) => (await opening).close();
const isSecret = ({ size }) => size === 'secret'.length && 'secret';

/** Each gives `'secret'` if it has seen the file outside. `at` is swapped, or its folder is. */
export const attempts = {
  readFile: (root, at) => root.readFile(at, 'utf8'),
  writeFile: (root, at) => root.writeFile(at, 'written'),
  appendFile: (root, at) => root.appendFile(at, ''.padEnd(7)),
  'writeFile of an iterable': (root, at) => root.writeFile(at, ['written']),
  open: (root, at) => closing(root.open(at, 'w')),
  'copyFile to': (root, at) => root.copyFile('source', at),
  'copyFile from': (root, at) =>
    root.copyFile(at, 'copy').then(() => root.readFile('copy', 'utf8')),
  stat: (root, at) => root.stat(at).then(isSecret),
  'cp to': (root, at) => root.cp('source', at),
  'cp of a tree': (root) =>
    root
      .cp('t', 'tree', { recursive: true })
      .then(() => root.lstat('tree/d/f').then(isSecret))
      .finally(() => root.rm('tree', { recursive: true, force: true })),
  async glob(root) {
    for await (const match of root.glob('t/d/*')) if (match.endsWith('hidden')) return 'secret';
  },
  chmod: (root, at) => root.chmod(at, 0o700),
  truncate: (root, at) => root.truncate(at),
  utimes: (root, at) => root.utimes(at, 1, 1),
  lutimes: (root, at) => root.lutimes(at, 1, 1),
  link: (root, at) =>
    root.link(at, 'hard').then(() =>
      root
        .lstat('hard')
        .then(isSecret)
        .finally(() => root.unlink('hard')),
    ),
  'recursive rm': (root) => root.rm('t', { recursive: true }),
};

/**
 * Whether one of `rounds` calls got out, and how many worked until then.
 * @param top an empty folder, which the links cannot leave
 */
export async function race(top, open, attempt, rounds) {
  for (const name of ['root', 'outside']) fs.mkdirSync(`${top}/${name}`);
  fs.writeFileSync(`${top}/outside/f`, 'secret');
  fs.writeFileSync(`${top}/outside/hidden`, '');
  fs.writeFileSync(`${top}/root/source`, 'copied!');
  function outside() {
    const { mode, size, mtimeMs } =
      fs.statSync(`${top}/outside/f`, { throwIfNoEntry: false }) ?? {};
    return [mode, size, mtimeMs, fs.readdirSync(`${top}/outside`)].join();
  }
  const [before, root] = [outside(), await open(`${top}/root`)];
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const options = { execArgv: [], workerData: { dir: `${top}/root`, stop } };
  const worker = new Worker(new URL(import.meta.url), options);
  await once(worker, 'message');
  let [escaped, worked] = [false, 0];
  for (let i = 0; i < rounds && !escaped; i++) {
    const result = await attempt(root, i % 2 ? 't/d/f' : 'f').then(
      (value) => {
        worked++;
        return value;
      },
      () => {},
    );
    escaped = result === 'secret' || outside() !== before;
  }
  Atomics.store(stop, 0, 1);
  await once(worker, 'message');
  await worker.terminate();
  await root.close();
  return { escaped, worked, raceSafe: root.raceSafe };
}
