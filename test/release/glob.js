import nodeFs from 'node:fs';
import t from 'tap';
import { whyMissing } from '../../scripts/release.js';
import { globCalls, globTree } from '../support/globs.js';
import { needs } from '../support/needs.js';
import { compare, expectNoRegression, load } from '../support/release.js';

const tree = globTree(t, 'base');
const { calls, matches } = globCalls(tree);
const comparison = {
  cases: calls,
  runs: 3000,
  byNode: (call) => matches(nodeFs.globSync, tree.base, call),
  byBuild: ({ fs }, call) =>
    matches(fs.createFs({ base: new fs.Path(tree.base) }).globSync, tree.elsewhere, call),
};

t.test('glob under a base', { skip: needs('glob').skip || whyMissing() }, (t) =>
  expectNoRegression(t, comparison),
);

t.test(
  'it finds a known regression',
  { skip: needs('glob').skip || whyMissing('4349c7f') },
  async (t) => {
    // a85cdde listed what is in an excluded folder for patterns such as `*/*.[jt]s`.
    const { regressions } = await compare(comparison, await load('4349c7f'), await load('a85cdde'));
    const tooMany = regressions.filter(
      ({ actual, expected }) => actual.value.length > expected.value.length,
    );
    t.ok(tooMany.length > 10, `in ${tooMany.length} calls, a85cdde lists more than it should`);
  },
);
