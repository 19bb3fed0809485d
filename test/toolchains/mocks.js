// The rows of docs/testing.md, but for those of Jest and Vitest, which are in their files.
import fs from 'node:fs';
import t from 'tap';
import { fill } from '../support/folders.js';
import { documented, expectRow } from '../support/manual.js';
import { project } from '../support/project.js';
import { run } from '../support/run.js';

const dir = project(t, ['esmock@2', 'memfs@4', 'mock-fs@5'], {
  ...documented('node'),
  'package.json': '{"type":"module"}',
  'clean.js': "import { rm } from 'fs-url'; export const clean = () => rm('victim');",
});

const HEAD = `
  import disk from 'node:fs/promises';
  import { mock } from 'node:test';
  const rm = async () => {};`;
const CLEAN = "await (await import('./clean.js')).clean();";
const ESMOCK = "const { default: esmock } = await import('esmock');";

const rows = {
  'Any runner: [an instance over memfs](#memfs)': `
    const [{ createFs }, { memfs }] = [await import('fs-url'), await import('memfs')];
    await createFs({ backend: memfs({ victim: '' }, process.cwd()).fs }).rm('victim');`,
  '`mock.method` of node:test, before or after the import': `
    await import('./clean.js');
    mock.method(disk, 'rm', rm); ${CLEAN}`,
  '`mock.module` of node:test, before the import': `
    mock.module('node:fs/promises', { namedExports: { rm } }); ${CLEAN}`,
  '`mock.module` of node:test, after the import': `
    await import('fs-url');
    mock.module('node:fs/promises', { namedExports: { rm } }); ${CLEAN}`,
  'mock-fs': `
    const { clean } = await import('./clean.js');
    (await import('mock-fs')).default({ victim: '' });
    await clean();`,
  'esmock: global mocks, its third argument': `${ESMOCK}
    await (await esmock('./clean.js', {}, { 'node:fs/promises': { rm } })).clean();`,
  'esmock: local mocks, its second argument': `${ESMOCK}
    await (await esmock('./clean.js', { 'node:fs/promises': { rm } })).clean();`,
};

function runWithVictim(code) {
  fill(dir, { victim: '0', 'main.js': HEAD + code });
  run(dir, 'node', '--experimental-test-module-mocks', 'main.js');
}

for (const [title, code] of Object.entries(rows)) {
  runWithVictim(code);
  expectRow(t, title, `${dir}/victim`);
}

t.test('the example for node:test', async (t) => {
  t.match(run(dir, 'node', '--test', '--test-reporter=tap'), /^# pass 1$/m);
});

t.test('a stub of one function stops neither a save nor a root', async (t) => {
  runWithVictim(
    "mock.method(disk, 'writeFile', rm); await (await import('fs-url')).writeJson('victim', 1);",
  );
  t.equal(fs.readFileSync(`${dir}/victim`, 'utf8'), '1\n');
  runWithVictim(`
    mock.method(disk, 'rm', rm);
    await (await (await import('fs-url/root')).openRoot('.')).rm('victim');`);
  t.notOk(fs.existsSync(`${dir}/victim`));
});
