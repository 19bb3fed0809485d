// Programs for `node:fs` do what they did, with only their imports changed.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import plugin from '../../../build/eslint.js';
import { holds } from '../../support/arbitraries.js';
import { lint } from '../../support/lint.js';
import { needs } from '../../support/needs.js';
import { programRunner, withImports } from '../../support/programs.js';
import { generated } from './generated.js';
import { programs } from './programs.js';

const run = programRunner(t);
const reportsOn = (code) => lint(code, {}, plugin.configs.strict).length;

async function check(title, original) {
  const changed = withImports(original, 'fs-url/compat/fs', 'fs-url/compat/fs/promises');
  assert.notEqual(changed, original);
  assert.equal(await run(title, changed), await run(title, original), changed);
  // The rules look only at a file that mentions the package.
  assert.equal(reportsOn(changed), reportsOn(`${original} // fs-url`), changed);
}

t.test('the written programs', needs('links', 'posix'), async (t) => {
  for (const [title, original] of Object.entries(programs))
    await t.resolves(check(title, original), title);
});

t.test('generated programs', needs('links', 'posix'), async (t) => {
  const property = fc.asyncProperty(generated, (program) => check(...program));
  await holds(t, 'each does what it did', property, 150);
});
