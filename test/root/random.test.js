// On random trees, each call does what `node:fs` does, or is refused.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { createFs, Path } from '../../build/index.js';
import { openRoot } from '../../build/root.js';
import { holds } from '../support/arbitraries.js';
import { needs } from '../support/needs.js';
import { layOut, modes, outcomeOf, OUTSIDE, snapshot } from '../support/roots.js';
import { deepFolders, FILES, randomTrees } from '../support/trees.js';

const { dir, outside, parent } = deepFolders(t);
const { trees, steps } = randomTrees(outside);

const REMOVING = new Set(['rename from', 'rename to', 'rm', 'rm recursive', 'rmdir']);

function isComparable([call, at], index) {
  // For a path that ends in a dot, a root has Linux's error code.
  if (call === 'unlink') return process.platform === 'linux' || !/\.\/?$/.test(at);
  // A root will not remove or move `..`, where Node's `rm` fails only after emptying it.
  if (REMOVING.has(call)) return !/\.\.\/?$/.test(at);
  // A refused `mkdir` keeps the folders that it made on its way.
  if (call === 'mkdir recursive') return !at.includes('.');
  // Newer Nodes follow links in a list of `Dirent`s too, and a root does not.
  if (call === 'readdir recursive') return parseInt(process.versions.node) < 25;
  // When Node's `copyFile` fails, it deletes a destination that was there before.
  return call !== 'copyFile from' || index === 0;
}

async function history(open, links, list) {
  fs.rmSync(dir, { recursive: true, force: true });
  layOut(dir, { ...FILES, ...links });
  const io = await open();
  const outcomes = [];
  for (const [call, at] of list) {
    const { value, code } = await outcomeOf(call, io, at);
    outcomes.push({ call, at, value: JSON.stringify(value)?.replace(/~\w{6}/g, '~'), code });
  }
  await io.close?.();
  return [outcomes, snapshot(dir)];
}

for (const [mode, options] of Object.entries(modes)) {
  t.test(mode, needs('links', 'posix'), async (t) => {
    const around = () => [
      fs.readdirSync(parent).filter((each) => each !== 'root'),
      snapshot(outside),
    ];
    const before = around();
    const counts = { done: 0, refused: 0 };
    const property = fc.asyncProperty(trees, steps, async (links, all) => {
      const list = all.filter(isComparable);
      const [outcomes, left] = await history(() => openRoot(new Path(dir), options), links, list);
      assert.deepEqual(around(), before);
      const allowed = outcomes.filter(({ code }) => code !== OUTSIDE);
      counts.done += allowed.filter(({ code }) => !code).length;
      counts.refused += outcomes.length - allowed.length;
      const again = allowed.map(({ call, at }) => [call, at]);
      assert.deepEqual(
        [allowed, left],
        await history(() => createFs({ base: new Path(dir) }), links, again),
      );
    });
    await holds(t, 'as node:fs, or refused', property, 200);
    t.ok(counts.done > 50 && counts.refused > 50, JSON.stringify(counts));
  });
}
