import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { createFs, Path } from '../../build/fs.js';
import { holds } from '../support/arbitraries.js';
import { eachForm } from '../support/backends.js';
import { globCalls, globTree, needsGlob } from '../support/globs.js';

eachForm(t, 'under a base, exclude works as it does in the working directory', async (t, call) => {
  if (needsGlob) return t.pass('glob', { skip: needsGlob });
  // Glob syntax cannot spell this name.
  const tree = globTree(t, 'b{a,e}se');
  const { calls, matches } = globCalls(tree);
  const here = createFs({ base: new Path(tree.base) });
  let excluding = 0;
  const property = fc.asyncProperty(calls, async (each) => {
    const byNode = (...args) => call(nodeFs, 'glob', ...args);
    const expected = await matches(byNode, tree.base, each);
    const ours = (...args) => call(here, 'glob', ...args);
    assert.deepEqual(await matches(ours, tree.elsewhere, each), expected);
    const all = await matches(byNode, tree.base, [each[0], 'nothing']);
    if (all.length > expected.length) excluding++;
  });
  await holds(t, 'with withFileTypes', property, 1500);
  t.ok(excluding > 100, `exclude took matches away in ${excluding} calls`);
});
