// Vitest with no config. These fail if it stops taking in the files that scripts/sources.js names for it.
import fs from 'node:fs';
import t from 'tap';
import { runnerTest, sources } from '../support/beside.js';
import { fill } from '../support/folders.js';
import { documented, expectRow } from '../support/manual.js';
import { expectPasses, otherNode, project } from '../support/project.js';

/** A test file. The working directory is the project, in which `kept` must stay. */
const testFile = (head, body) => `
  import { expect, test, vi } from 'vitest';
  ${head}
  test('it holds', async () => { ${body} });`;

/** A test that `mock` catches a call. */
const mocking = (mock, from = 'node:fs/promises', pick = 'rm') =>
  testFile(
    `import * as node from '${from}';
     import * as twin from 'fs-url/${from.replace('node:', '')}';
     vi.mock('${from}', ${mock});`,
    `await twin.${pick.replace('default.', '')}(new twin.Path('kept'));
     expect(node.${pick}.mock.calls).toEqual([['kept']]);`,
  );

/** A test that a root, a save and `fetch` work in memfs. */
const inMemory = (mocks, rest = '') =>
  testFile(
    `import { vol } from 'memfs';
     import { writeJson } from 'fs-url';
     import { fetch } from 'fs-url/fetch';
     import { openRoot } from 'fs-url/root';
     ${mocks}`,
    `vol.fromJSON({ kept: '' }, process.cwd());
     const site = await openRoot('.');
     await site.rm('kept');
     await site.writeJson('saved', 1);
     expect([site.raceSafe, vol.readdirSync(process.cwd())]).toEqual([false, ['saved']]);
     ${rest}`,
  );
const MEMFS = "vi.mock('node:fs', async () => (await import('memfs')).fs);";
const MEMFS_PROMISES =
  "vi.mock('node:fs/promises', async () => (await import('memfs')).fs.promises);";
const SAVES = `
  const url = new URL('kept', import.meta.url).href;
  await writeJson(url, 2);
  expect(await (await fetch(url)).text()).toBe('2\\n');`;

/** A test that a spy, which comes after the import, is what a call reaches. */
const spying = (mock, owner) =>
  testFile(
    `import fs, * as named from 'node:fs';
     import compat from 'fs-url/compat/fs';
     import { rmSync } from 'fs-url/fs';
     vi.mock('node:fs', ${mock});`,
    `vi.spyOn(${owner}, 'rmSync').mockImplementation(() => 'spied');
     expect([rmSync('kept'), compat.rmSync('kept')]).toEqual(['spied', 'spied']);`,
  );

const spies = [
  'async (actual) => ({ ...(await actual()) })',
  'async (actual) => ({ ...(await actual()), statSync: vi.fn() })',
  '{ spy: true }',
  'undefined',
].flatMap((mock) => [spying(mock, 'named'), spying(mock, 'fs')]);

const files = {
  ...Object.fromEntries(spies.map((code, i) => [`spy-${i}.test.js`, code])),
  ...documented('vitest'),
  ...sources,
  'package.json': '{"type":"module"}',
  kept: '',
  'auto.test.js': mocking('undefined'),
  'auto-sync.test.js': mocking('undefined', 'node:fs', 'rmSync'),
  'bare.test.js': mocking('undefined', 'fs', 'rmSync'),
  'partial.test.js': mocking('() => ({ rm: vi.fn() })'),
  'partial-sync.test.js': mocking('() => ({ rmSync: vi.fn() })', 'node:fs', 'rmSync'),
  'named.test.js': mocking('async (actual) => ({ ...(await actual()), rm: vi.fn() })'),
  'default.test.js': mocking('() => ({ default: { rm: vi.fn() } })', undefined, 'default.rm'),
  'memfs.test.js': inMemory(MEMFS),
  'memfs-promises.test.js': inMemory(MEMFS_PROMISES, SAVES),
  'memfs-both.test.js': inMemory(MEMFS + MEMFS_PROMISES, SAVES),
  'memfs-and-stub.test.js': inMemory(
    `vi.mock('node:fs', async (actual) => ({ ...(await actual()), rmSync: vi.fn() })); ${MEMFS_PROMISES}`,
  ),
  'compat.test.js': testFile(
    `import fs from 'node:fs';
     import promises from 'node:fs/promises';
     import { rmSync } from 'fs-url/compat/fs';
     import { rm } from 'fs-url/compat/fs/promises';
     vi.mock('node:fs');
     vi.mock('node:fs/promises');`,
    `for (const remove of [rmSync, rm]) await remove(new URL('kept', import.meta.url).href);
     for (const { mock } of [fs.rmSync, promises.rm])
       expect(mock.calls).toEqual([[import.meta.dirname + '/kept']]);`,
  ),
  'late.test.js': testFile(
    "import { Path } from 'fs-url/fs';",
    `const rmSync = vi.fn();
     vi.resetModules();
     vi.doMock('node:fs', () => ({ rmSync }));
     const late = await import('fs-url/fs');
     late.rmSync('kept');
     expect([rmSync.mock.calls, late.Path]).toEqual([[['kept']], Path]);`,
  ),
  'early-spy.test.js': testFile(
    `import fs from 'node:fs';
     vi.mock('node:fs', async (actual) => ({ ...(await actual()), existsSync: vi.fn() }));`,
    `vi.spyOn(fs, 'rmSync').mockImplementation(() => 'spied');
     const { default: compat } = await import('fs-url/compat/fs');
     vi.spyOn(fs, 'existsSync').mockImplementation(() => 'spied');
     expect([compat.rmSync('kept'), compat.existsSync('kept')]).toEqual(['spied', 'spied']);`,
  ),
  'child.test.js': testFile(
    `import * as node from 'node:child_process';
     import { execFileSync } from 'fs-url/child_process';
     vi.mock('node:child_process');`,
    `execFileSync('rm', ['kept']);
     expect(node.execFileSync.mock.calls).toEqual([['rm', ['kept']]]);`,
  ),
  'C#.mjs': '',
  'import.test.js': testFile(
    "import { existsSync } from 'fs-url/fs'; import { dirname, join } from 'fs-url/path';",
    `const url = join(dirname(import.meta.url), 'C%23.mjs');
     expect(existsSync(url)).toBe(true);
     await expect(import(url)).rejects.toThrow(/Cannot find|Failed to load/);`,
  ),
  'no-mock.test.js': testFile(
    `import { createRequire } from 'node:module';
     import { Path } from 'fs-url';
     import { openRoot } from 'fs-url/root';`,
    `const site = await openRoot('.');
     expect([site.raceSafe, await site.readFile('kept', 'utf8')]).toEqual([true, '']);
     expect(createRequire(import.meta.url)('fs-url/path').Path).toBe(Path);`,
  ),
};

const underJsdom = {
  victim: '',
  'jsdom.test.js': `// @vitest-environment jsdom${testFile(
    "import { rmSync } from 'fs-url/fs'; vi.mock('node:fs');",
    "rmSync('victim');",
  )}`,
};

const external = {
  'vitest.config.js': "export default { test: { server: { deps: { external: ['fs-url'] } } } };",
  'external.test.js': testFile(
    "import { rm } from 'fs-url'; vi.mock('node:fs/promises');",
    "await rm('kept');",
  ),
};

const native = {
  spared: '',
  'vitest.config.js': 'export default { test: { experimental: { viteModuleRunner: false } } };',
  'native.test.js': testFile(
    `import * as node from 'node:fs/promises';
     import { rm } from 'fs-url';
     vi.mock('node:fs/promises', () => ({ rm: vi.fn() }));`,
    `await rm('spared');
     expect(vi.isMockFunction(node.rm)).toBe(true);`,
  ),
};

for (const major of [3, 4, 5]) {
  t.test(`Vitest ${major}`, async (t) => {
    const row = `import { expect, test } from 'vitest'; ${runnerTest(`Vitest ${major}`)}`;
    const all = { ...files, 'row.test.js': row };
    // Vitest 5 needs a newer Node.
    const [node, ...more] =
      major < 5 ? ['node'] : ['node_modules/node24/bin/node', ...otherNode(24)];
    const dir = project(t, [`vitest@${major}`, 'memfs@4', 'jsdom@26', ...more], all);
    const vitest = [node, 'node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];
    expectPasses(t, dir, all, ...vitest);
    expectRow(t, 'Vitest 3, 4 and 5: `vi.mock`, or `vi.doMock` before the import', `${dir}/kept`);

    expectPasses(t, fill(dir, underJsdom), underJsdom, ...vitest, 'jsdom');
    if (major === 4)
      expectRow(
        t,
        'Vitest 4 under jsdom: an automock, which misses your own imports too',
        `${dir}/victim`,
      );
    else t.ok(fs.existsSync(`${dir}/victim`), 'an automock under jsdom');

    expectPasses(t, fill(dir, external), external, ...vitest, 'external');
    expectRow(t, 'Vitest, with fs-url in `server.deps.external`', `${dir}/kept`);

    if (major < 5) return;
    expectPasses(t, fill(dir, native), native, ...vitest, 'native');
    expectRow(
      t,
      'Vitest with `experimental.viteModuleRunner: false`, which mocks nothing that a dependency imports',
      `${dir}/spared`,
    );
  });
}
