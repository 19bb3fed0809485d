// How long a small read takes while 32 long calls are in flight.
import fs from 'node:fs';
import { join } from 'node:path';
import { formatTime, median } from './measure.js';
import { makeTree, openRoots } from './root.js';

const LONG = Array.from({ length: 32 }, (_, i) => i);
const ROUNDS = 5;

const loads = {
  'recursive listings': (io, at) => io.readdir(at('trees'), { recursive: true }),
  'recursive removals': (io, at, i) => io.rm(at(`trees/${i}`), { recursive: true }),
  'reads of 24 MB': (io, at) => io.readFile(at('large')).then(() => {}),
};

/** The time of the small read, and that of all the long calls. */
async function timeBeside(load, io, at) {
  const start = performance.now();
  const long = Promise.all(LONG.map((i) => load(io, at, i)));
  // By then each long call has had its options checked, and has its place in a queue.
  await new Promise((resolve) => setTimeout(resolve, 5));
  const asked = performance.now();
  await io.readFile(at('a/b/small'));
  const small = performance.now() - asked;
  await long;
  return [small, performance.now() - start];
}

export async function wait(top) {
  const dir = join(top, 'wait');
  fs.mkdirSync(join(dir, 'a/b'), { recursive: true });
  fs.writeFileSync(join(dir, 'a/b/small'), 'text');
  fs.writeFileSync(join(dir, 'large'), Buffer.alloc(24e6));
  const roots = await openRoots(dir);
  for (const [title, load] of Object.entries(loads)) {
    console.log(`\na small read beside 32 ${title}: its time, theirs, and its share of theirs`);
    for (const [name, io] of Object.entries({ 'node:fs': fs.promises, ...roots })) {
      const at = (ref) => (io === fs.promises ? join(dir, ref) : ref);
      const runs = [];
      for (let round = 0; round < ROUNDS; round++) {
        if (!fs.existsSync(join(dir, 'trees/0')))
          for (const i of LONG) makeTree(join(dir, `trees/${i}`));
        runs.push(await timeBeside(load, io, at));
      }
      const times = [0, 1].map((i) => formatTime(median(runs.map((run) => run[i])) * 1e6));
      const share = median(runs.map(([small, long]) => small / long)).toFixed(2);
      console.log(`  ${name.padEnd(34)}${[...times, share].map((s) => s.padStart(11)).join('')}`);
    }
  }
  for (const each of Object.values(roots)) await each.close();
}
