// A worker keeps swapping a folder in the root for a link to its sibling.
import { once } from 'node:events';
import fs from 'node:fs';
import { Worker } from 'node:worker_threads';
import t from 'tap';
import { tempFolder } from '../support/folders.js';
import { layOut, modes, rootAt, snapshot } from '../support/roots.js';

const swapper = `
  const fs = require('node:fs');
  const { parentPort, workerData: { dir, stop } } = require('node:worker_threads');
  const steps = [
    () => fs.mkdirSync(dir + '/t', { recursive: true }),
    () => fs.renameSync(dir + '/t/d', dir + '/folder'),
    () => fs.symlinkSync('../../outside', dir + '/t/d'),
    () => Atomics.wait(stop, 0, 0, Math.random() / 10),
    () => fs.unlinkSync(dir + '/t/d'),
    () => fs.mkdirSync(dir + '/folder', { recursive: true }),
    () => fs.writeFileSync(dir + '/folder/f', 'inside'),
    () => fs.renameSync(dir + '/folder', dir + '/t/d'),
    () => Atomics.wait(stop, 0, 0, Math.random() / 10),
  ];
  parentPort.postMessage('ready');
  while (Atomics.load(stop, 0) === 0) for (const step of steps) try { step(); } catch {}`;

const attempts = {
  readFile: (root) => root.readFile('t/d/f', 'utf8'),
  writeFile: (root) => root.writeFile('t/d/new', 'written'),
  chmod: (root) => root.chmod('t/d/f', 0o700),
  'recursive rm': (root) => root.rm('t', { recursive: true }),
};

/** Whether one of `rounds` calls got out, and how many worked until then. */
async function race(t, options, attempt, rounds) {
  const top = tempFolder(t);
  layOut(top, { 'root/': '', 'outside/': '', 'outside/f': 'secret' });
  const before = JSON.stringify(snapshot(`${top}/outside`));
  const root = await rootAt(t, `${top}/root`, options);
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(swapper, {
    eval: true,
    execArgv: [],
    workerData: { dir: `${top}/root`, stop },
  });
  await once(worker, 'message');
  let [escaped, worked] = [false, 0];
  for (let i = 0; i < rounds && !escaped; i++) {
    const result = await attempt(root).then(
      (value) => (worked++, value),
      () => {},
    );
    escaped = result === 'secret' || JSON.stringify(snapshot(`${top}/outside`)) !== before;
  }
  Atomics.store(stop, 0, 1);
  await once(worker, 'exit');
  return { escaped, worked, raceSafe: root.raceSafe };
}

for (const [name, attempt] of Object.entries(attempts)) {
  t.test(name, { skip: !fs.existsSync('/proc/self/fd') && 'it needs /proc' }, async (t) => {
    const safe = await race(t, modes['by descriptor'], attempt, 1000);
    t.has(safe, { raceSafe: true, escaped: false });
    t.ok(safe.worked > 0, `${safe.worked} calls worked`);
    // The same test fails by path, which shows that the race is real. It stops at the first escape.
    const unsafe = await race(t, modes['by path'], attempt, 100_000);
    t.has(unsafe, { raceSafe: false, escaped: true }, `by path, after ${unsafe.worked} calls`);
  });
}
