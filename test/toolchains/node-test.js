import t from 'tap';
import { run } from '../support/run.js';
import { documented, project } from '../support/project.js';

t.test('node:test', async (t) => {
  const dir = project(t, [], {
    ...documented('node'),
    'module.test.mjs': `
      import assert from 'node:assert/strict';
      import { test } from 'node:test';
      test('a partial mock of the module', async ({ mock }) => {
        mock.module('node:fs/promises', { namedExports: { readFile: async (path) => path } });
        assert.equal(await (await import('fs-url')).readFile('a%20b'), 'a b');
      });`,
  });
  const flags = ['--experimental-test-module-mocks', '--test', '--test-reporter=tap'];
  t.match(run(dir, 'node', ...flags), /^# pass 2$/m);
});
