// Random links in a small tree, and random calls among them.
import fc from 'fast-check';
import { tempFolder } from './folders.js';
import { calls, layOut } from './roots.js';

export const FILES = { file: '1', 'a/': '', 'a/b/': '', 'a/file': '1', 'b/': '' };

/**
 * Gives the folder `dir` for the tree, its sibling `outside`, and their `parent`. The links are all in the
 * tree, and a path or link has three names at most. So no call can climb out of the temporary folder.
 */
export function deepFolders(t) {
  const parent = `${tempFolder(t)}/${'d/'.repeat(20)}p`;
  const [dir, outside] = [`${parent}/root`, `${parent}/out`];
  layOut(outside, { a: '1', 'b/': '' });
  return { dir, outside, parent };
}

export function randomTrees(outside, moreNames = []) {
  const names = ['a', 'a', 'b', 'b', 'file', 'l', 'l', 'm', 'no', '.', '..', 'out', ...moreNames];
  const path = fc
    .tuple(
      fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', '', '', '/'),
    )
    .map(([parts, end]) => parts.join('/') + end);
  const link = fc
    .oneof({ weight: 6, arbitrary: path }, fc.constantFrom(outside, '../out', '../out/a'))
    .map((target) => `-> ${target}`);
  return {
    path,
    trees: fc.record({ l: link, 'a/m': link, 'a/b/l': link }),
    steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(calls)), path), {
      minLength: 3,
      maxLength: 6,
    }),
  };
}
