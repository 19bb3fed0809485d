import fs from 'node:fs';
import t from 'tap';
import { runnerTest, sources } from '../support/beside.js';
import { fill } from '../support/folders.js';
import { documented, expectPasses, project } from '../support/project.js';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];

/** A test that `mock` catches a call, so that the real file stays. */
const mocking = (mock, from = 'node:fs/promises', pick = 'rm') => `
  import { expect, test, vi } from 'vitest';
  import * as node from '${from}';
  import * as twin from '${from.replace('node:', 'fs-url/')}';
  vi.mock('${from}', ${mock});
  test('the mock is called', async () => {
    await twin.${pick.replace('default.', '')}(new twin.Path(import.meta.dirname + '/kept'));
    expect(node.${pick}.mock.calls).toEqual([[import.meta.dirname + '/kept']]);
  });`;

for (const major of [3, 4]) {
  t.test(`Vitest ${major}`, async (t) => {
    const files = {
      ...documented('vitest'),
      'package.json': '{"type":"module"}',
      kept: '',
      'auto.test.js': mocking('undefined'),
      'partial.test.js': mocking('() => ({ rm: vi.fn() })'),
      'named.test.js': mocking('async (actual) => ({ ...(await actual()), rm: vi.fn() })'),
      'default.test.js': mocking('() => ({ default: { rm: vi.fn() } })', undefined, 'default.rm'),
      'sync.test.js': mocking('() => ({ rmSync: vi.fn() })', 'node:fs', 'rmSync'),
      'compat.test.js': `
        import fs from 'node:fs';
        import { expect, test, vi } from 'vitest';
        import { rmSync } from 'fs-url/compat/fs';
        vi.mock('node:fs');
        test('the mock is called', () => {
          rmSync(new URL('kept', import.meta.url).href);
          expect(fs.rmSync.mock.calls).toEqual([[import.meta.dirname + '/kept']]);
        });`,
      ...sources,
      'row.test.js': `import { expect, test } from 'vitest'; ${runnerTest(`Vitest ${major}`)}`,
    };
    const dir = project(t, [`vitest@${major}`, 'memfs@4'], files);
    expectPasses(t, dir, files, ...VITEST);
    t.ok(fs.existsSync(`${dir}/kept`));

    fs.rmSync(`${dir}/vitest.config.js`);
    const unset = {
      'unset.test.js': `
        import { expect, test, vi } from 'vitest';
        import { readFile } from 'fs-url';
        vi.mock('node:fs/promises');
        test('without the setting, a mock is passed by', async () => {
          expect(await readFile(import.meta.url, 'utf8')).toContain('passed by');
        });`,
    };
    expectPasses(t, fill(dir, unset), unset, ...VITEST, 'unset');
  });
}
