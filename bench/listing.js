// What a large listing costs: the memory of `glob`'s `Dirent`s, and the CPU time of a root's recursive `readdir`.
import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import { join } from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import fs, { Path } from 'fs-url/fs';
import { fileName } from './inputs.js';
import { formatTime, median } from './measure.js';
import { openRoots } from './root.js';

const [FOLDERS, FILES_IN_EACH] = [6000, 8];

/** Gives how many entries it has made, three folders deep. */
function makeTree(tree) {
  for (let i = 0; i < FOLDERS; i++) {
    const dir = join(tree, `package-${i % 60}`, `part-${i}`);
    nodeFs.mkdirSync(dir, { recursive: true });
    for (let j = 0; j < FILES_IN_EACH; j++) nodeFs.writeFileSync(join(dir, fileName(j)), '');
  }
  return 60 + FOLDERS * (1 + FILES_IN_EACH);
}

function print(title, figures, format) {
  console.log(`\n${title}`);
  const [[, first]] = figures;
  for (const [name, figure] of figures)
    console.log(
      `  ${name.padEnd(34)}${format(figure).padStart(10)}${(figure / first).toFixed(2).padStart(8)}×`,
    );
}

function heldByDirents(cwd) {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  function bytesEach({ globSync }) {
    collect();
    const before = process.memoryUsage().heapUsed;
    const entries = globSync('**', { cwd, withFileTypes: true });
    collect();
    return (process.memoryUsage().heapUsed - before) / entries.length;
  }
  const figures = Object.entries({ 'node:fs': nodeFs, 'fs-url': fs }).map(([name, module]) => [
    name,
    median([1, 2, 3].map(() => bytesEach(module))),
  ]);
  print('the memory of one Dirent from glob', figures, (bytes) => `${bytes.toFixed(0)} B`);
}

async function cpuOfListing(tree, count) {
  const roots = await openRoots(tree);
  const contenders = [
    ['node:fs, path', nodeFs.promises, tree],
    ...Object.entries(roots).map((each) => [...each, new Path(tree)]),
  ];
  const times = contenders.map(() => []);
  for (let round = 0; round < 9; round++) {
    for (const [i, [, io, at]] of contenders.entries()) {
      const before = process.cpuUsage();
      assert.equal((await io.readdir(at, { recursive: true })).length, count);
      const { user, system } = process.cpuUsage(before);
      times[i].push((user + system) * 1000);
    }
  }
  const figures = contenders.map(([name], i) => [name, median(times[i])]);
  print(`the CPU time of a recursive readdir of ${count} entries`, figures, formatTime);
  for (const each of Object.values(roots)) await each.close();
}

export async function listing(top) {
  const tree = join(top, 'listing');
  const count = makeTree(tree);
  if (nodeFs.globSync) heldByDirents(tree);
  await cpuOfListing(tree, count);
}
