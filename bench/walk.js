// A whole job: walk a tree of 10,000 files with `readdir`, `join` and `stat`.
import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import nodePath from 'node:path';
import { pathToFileURL } from 'node:url';
import fs from 'fs-url/fs';
import { join } from 'fs-url/path';
import { fileName } from './inputs.js';
import { table } from './measure.js';

function walkSync({ readdirSync, statSync }, join, dir) {
  let files = 0;
  for (const name of readdirSync(dir)) {
    const child = join(dir, name);
    files += statSync(child).isDirectory() ? walkSync({ readdirSync, statSync }, join, child) : 1;
  }
  return files;
}

async function walkAsync({ readdir, stat }, join, dir) {
  let files = 0;
  for (const name of await readdir(dir)) {
    const child = join(dir, name);
    files += (await stat(child)).isDirectory()
      ? await walkAsync({ readdir, stat }, join, child)
      : 1;
  }
  return files;
}

export async function walk(top) {
  const tree = nodePath.join(top, 'tree');
  for (let i = 0; i < 10_000; i++) {
    const dir = nodePath.join(tree, `package-${i % 20}`, 'src', `part-${i % 500}`);
    nodeFs.mkdirSync(dir, { recursive: true });
    nodeFs.writeFileSync(nodePath.join(dir, fileName(i)), '');
  }
  const forms = [
    ['sync', walkSync, nodeFs, fs],
    ['promises', walkAsync, nodeFs.promises, fs.promises],
  ];
  for (const [form, run, node, ours] of forms) {
    const whole =
      (...args) =>
      async () =>
        assert.equal(await run(...args), 10_000);
    await table(
      `a walk of 10,000 files, ${form}`,
      {
        'node:fs and node:path': whole(node, nodePath.join, tree),
        'fs-url': whole(ours, join, pathToFileURL(tree).href),
      },
      { rounds: 41 },
    );
  }
}
