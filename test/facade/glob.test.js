import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import t from 'tap';
import { createFs, Path } from '../../build/fs.js';
import { holds } from '../support/arbitraries.js';
import { eachForm } from '../support/backends.js';
import { tempFolder } from '../support/folders.js';
import { globCalls, globTree } from '../support/globs.js';
import { needs } from '../support/needs.js';

eachForm(t, 'under a base, exclude works as in the cwd', needs('glob'), async (t, call) => {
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

t.test('many rejected matches do not multiply the calls of exclude', needs('glob'), async (t) => {
  const folders = Array.from({ length: 30 }, (_, i) => [`pk/${i}/dist/`, '']);
  const here = createFs({ base: new Path(tempFolder(t, Object.fromEntries(folders))) });
  let calls = 0;
  function exclude({ name }) {
    calls++;
    return name === 'dist';
  }
  t.strictSame(here.globSync('pk/*/*/', { withFileTypes: true, exclude }), []);
  t.equal(
    here.globSync(['pk/*/*', 'docs/**', 'pk/**/no'], { withFileTypes: true, exclude }).length,
    30,
  );
  t.ok(calls < 10 * folders.length, `exclude was called ${calls} times`);
});

t.test('a Dirent from glob is like Node’s', needs('glob'), async (t) => {
  const cwd = tempFolder(t, { 'a/': '' });
  const [[ours], [nodes]] = [createFs(), nodeFs].map((fs) =>
    fs.globSync('*', { cwd: pathToFileURL(cwd), withFileTypes: true }),
  );
  t.strictSame(Reflect.ownKeys(ours), Reflect.ownKeys(nodes));
  t.strictSame([ours.isDirectory(), ours.isFile()], [true, false]);
});
