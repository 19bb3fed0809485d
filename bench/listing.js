// What the walk of a tree costs: the memory of `glob`'s `Dirent`s, and a root's `readdir`, `glob` and `cp`.
import nodeFs from 'node:fs';
import { join } from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import fs from 'fs-url/fs';
import { median, table } from './measure.js';
import { openRoots } from './root.js';

/** Makes `folders` folders of five files, two levels down. */
function makeTree(tree, folders) {
  for (let i = 0; i < folders; i++) {
    const dir = join(tree, `package-${i % 20}`, `part-${i}`);
    nodeFs.mkdirSync(dir, { recursive: true });
    for (const name of ['index.js', 'index.d.ts', 'README.md', 'package.json', 'Résumé.md'])
      nodeFs.writeFileSync(join(dir, name), name);
  }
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

async function count(matches) {
  let total = 0;
  for await (const match of matches) total += match.length;
  return total;
}

async function walks(top, folders, rounds) {
  const tree = `tree-${folders}`;
  makeTree(join(top, tree), folders);
  const roots = await openRoots(top);
  const time = (name, work, before) => {
    const contenders = [
      ['node:fs, path', nodeFs.promises, `${top}/`],
      ...Object.entries(roots).map((each) => [...each, '']),
    ]
      .filter(([, io]) => name.split(' ')[0] in io)
      .map(([title, io, start]) => [title, () => work(io, start)]);
    return table(`${name}, on ${folders * 5} files`, Object.fromEntries(contenders), {
      rounds,
      before,
    });
  };
  await time('readdir of a tree', (io, start) => io.readdir(start + tree, { recursive: true }));
  await time('glob of **/*.md', (io, start) => count(io.glob('**/*.md', { cwd: start + tree })));
  if (folders <= 400)
    await time(
      'cp of a tree',
      (io, start) => io.cp(start + tree, `${start}copy`, { recursive: true }),
      () => nodeFs.rmSync(join(top, 'copy'), { recursive: true, force: true }),
    );
  for (const each of Object.values(roots)) await each.close();
}

export async function listing(top) {
  await walks(top, 10, 31);
  await walks(top, 400, 9);
  await walks(top, 2000, 9);
  if (nodeFs.globSync) heldByDirents(join(top, 'tree-2000'));
}
