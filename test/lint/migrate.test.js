// The promise of `configs.migrate`, held by running each program before and after.
import assert from 'node:assert/strict';
import { Linter } from 'eslint';
import fc from 'fast-check';
import t from 'tap';
import typescript from 'typescript-eslint';
import plugin from '../../build/eslint.js';
import { holds } from '../support/arbitraries.js';
import { lint, migrate } from '../support/lint.js';
import { needs } from '../support/needs.js';
import { programRunner, withImports } from '../support/programs.js';
import { generated } from './generated.js';
import { programs } from './programs.js';

const { strict } = plugin.configs;
const run = programRunner(t);

/** Holds the promise for one program. It gives whether the program would go wrong without the fixes. */
async function check(title, original) {
  const expected = await run(title, original);
  const changed = withImports(original, 'fs-url/fs', 'fs-url');
  const migrated = migrate(changed);
  assert.equal(await run(title, migrated), expected, migrated);
  assert.deepEqual(lint(migrated, {}, plugin.configs.migrate), [], 'a second run changes nothing');
  assert.doesNotMatch(migrated, /decodeName|\btoPath/);
  // Such a program hands a part of a URL to node:fs with or without fs-url, and strict says so.
  const reports = lint(migrated, {}, strict).filter(
    ({ message }) => !(original.includes('.pathname') && message.includes('node:fs')),
  );
  assert.deepEqual(reports, [], migrated);
  const unusedIn = (code) =>
    lint(code, {}, { rules: { 'no-unused-vars': ['error', { args: 'none' }] } }).length;
  assert.ok(unusedIn(migrated) <= unusedIn(original), 'no import is left unused');
  return (await run(title, changed)) !== expected;
}

for (const [title, original] of Object.entries(programs)) {
  t.test(title, needs('links', 'posix'), async (t) => {
    t.equal(await check(title, original), title !== 'names that only go back in');
  });
}

t.test('generated programs', needs('links', 'posix'), async (t) => {
  let needed = 0;
  const property = fc.asyncProperty(generated, async (program) => {
    if (await check(...program)) needed++;
  });
  await holds(t, 'each does what it did', property, 250);
  t.ok(needed > 100, `${needed} went wrong without the fixes`);
});

/** Each row is a file and what it becomes. */
function expectFixes(t, table) {
  const languageOptions = { parser: typescript.parser };
  for (const [before, after] of table) {
    t.equal(migrate(before, languageOptions), after);
    t.strictSame(lint(after, languageOptions, plugin.configs.migrate), []);
  }
}

t.test('which locations are wrapped', async (t) => {
  const head = "import fs, { Path } from 'fs-url/fs';\nimport url from 'url';\nf(Path, url);\n";
  const same = (code) => [code, code];
  const resolved = "import.meta.resolve('./a')";
  const table = [
    same("fs.rmSync('../a b/c.txt'); fs.rmSync(`a`); fs.readFileSync(0); fs.writeSync(fd, x)"),
    same(`fs.statSync(import.meta.url); fs.statSync(${resolved})`),
    same('fs.rmSync(new URL(x, y)); fs.rmSync(new Path(x)); fs.rmSync(fs.Path.wrap(x))'),
    ["fs.renameSync('a%20b', 'C:x')", "fs.renameSync(new Path('a%20b'), new Path('C:x'))"],
    ["fs.existsSync('a\\0')", "fs.existsSync(Path.wrap('a\\0'))"],
    ['fs.promises.writeFile(a, b, ...c)', 'fs.promises.writeFile(Path.wrap(a), b, ...c)'],
    ['fs.promises.readJson(a)', 'fs.promises.readJson(Path.wrap(a))'],
    [`fs.statSync(url.fileURLToPath(${resolved}))`, `fs.statSync(${resolved})`],
    [
      "fs.readFileSync(url.fileURLToPath(new URL(x)), { encoding: 'utf8' })",
      "fs.readFileSync(new URL(x), { encoding: 'utf8' })",
    ],
    ...['rmSync(X)', "openSync(X, 'w')", 'readFileSync(X, options)'].map((call) => [
      `fs.${call.replace('X', `url.fileURLToPath(${resolved})`)}`,
      `fs.${call.replace('X', `Path.wrap(url.fileURLToPath(${resolved}))`)}`,
    ]),
  ];
  expectFixes(
    t,
    table.map((row) => row.map((code) => head + code)),
  );
});

t.test('what a fix does to the imports', async (t) => {
  expectFixes(t, [
    [
      'import fs from "fs-url/fs"\nfs.rmSync(x)',
      'import fs, { Path } from "fs-url/fs"\nfs.rmSync(Path.wrap(x))',
    ],
    [
      "import * as fs from 'fs-url';\r\nfs.rm((x, y));",
      "import * as fs from 'fs-url';\r\nimport { Path } from 'fs-url';\r\nfs.rm((Path.wrap((x, y))));",
    ],
    [
      "import {\n\treaddir, // why\n\trm,\n} from 'fs-url';\nf(readdir(x), rm(x));",
      "// why\nimport {\n\trm,\n\tPath,\n} from 'fs-url';\nimport {\n\treaddir,\n} from 'node:fs/promises';\nf(readdir(x), rm(Path.wrap(x)));",
    ],
    [
      "import { rm, type Path, type Dirent } from 'fs-url';\nrm(x as Dirent);",
      "import { rm, type Path, Path as NativePath } from 'fs-url';\nimport { type Dirent } from 'node:fs/promises';\nrm(NativePath.wrap(x as Dirent));",
    ],
    [
      "import fs, { rm } from 'fs-url';\nrm('a');\nfs.rm('a');\nexport { rm };\nf({ fs });\nlet a: typeof fs;",
      "import fs, { rm } from 'fs-url';\nimport nodeFs, { rm as nodeRm } from 'node:fs/promises';\nrm('a');\nfs.rm('a');\nexport { nodeRm as rm };\nf({ fs: nodeFs });\nlet a: typeof nodeFs;",
    ],
    [
      "import { fileURLToPath } from 'node:url';\nimport { stat } from 'fs-url';\nstat(fileURLToPath(new URL(x)));",
      "import { stat } from 'fs-url';\nstat(new URL(x));",
    ],
    [
      "const { rm, stat } = require('fs-url')\nconst url = require('url')\n\n;[stat(url.fileURLToPath(new URL(x)))]",
      "const { rm, stat } = require('fs-url')\n;[stat(new URL(x))]",
    ],
    [
      "import url from 'url';\nimport { stat } from 'fs-url';\n/** @type {url.URL} */ stat(url.fileURLToPath(new URL(x)));",
      "import url from 'url';\nimport { stat } from 'fs-url';\n/** @type {url.URL} */ stat(new URL(x));",
    ],
    [
      "const fs = require('fs-url');\nf();\nconst { Path } = require('fs-url');\nfs.rm(x); f(fs.rm);",
      "const fs = require('fs-url');\nconst nodeFs = require('node:fs/promises');\nconst { Path: NativePath } = require('fs-url');\nf();\nconst { Path } = require('fs-url');\nfs.rm(NativePath.wrap(x)); f(nodeFs.rm);",
    ],
  ]);
});

t.test('what goes to Node’s module as a whole', async (t) => {
  const originals = [
    "export * from 'node:fs'; export { rm } from 'node:fs/promises';",
    "import type { Stats } from 'node:fs'; let a: import('node:fs').Dirent;",
    "import fs = require('node:fs'); fs.rmSync(x);",
    "const fs: typeof import('node:fs') = require('node:fs'); fs.rmSync(x);",
    "const fs = tryRequire('node:fs'), other = require(a ? 'b' : 'node:fs'); fs.rmSync(x); f(other);",
    "f(import('node:fs' as string));",
    "import fs, { rmSync } from 'node:fs'; fs.rmSync = (file) => rmSync(file);",
    "import fs from 'node:fs'; /** @param {typeof fs} io */ function f(io) {} f(fs); fs.rmSync(x);",
    "import { rm } from 'node:fs'; /** @type {typeof import('node:fs').rm} */ const f = rm;",
    "import fs from 'node:fs'; function f(io: typeof fs, o = { fs }) { const fs = io; fs.rmSync(x) }",
    "let fs = require('node:fs'); fs = other; fs.rmSync(x);",
    'export const fs = require(`node:fs`).promises;',
    "import { join } from 'node:path'; import cp from 'node:child_process'; cp.spawn(join(a, b));",
    "import fs from 'node:fs'; export const list = (dir, io = fs) => io.readdirSync(dir);",
  ];
  const ours = (code) => code.replace('node:fs/promises', 'fs-url').replaceAll('node:', 'fs-url/');
  expectFixes(
    t,
    originals.map((code) => [ours(code), code]),
  );
});

t.test('what migrate leaves alone, or to a person', async (t) => {
  const table = [
    ["import 'fs-url'; export { Path } from 'fs-url'; f(require('fs-url').toPath);", 0],
    ["import type { FileRef } from 'fs-url'; import fs from 'fs-url'; let a: fs.FileRef;", 0],
    ["import { createFs, url } from 'fs-url'; createFs().rm(x); f(url);", 0],
    ["const id = 'fs-url/fs'; import(id); jest.mock('fs-url');", 2],
    ["/** @type {import('fs-url').FileRef} */", 0],
    ["export { rm, Path } from 'fs-url';", 1],
    ["const fs = await import('fs-url'); fs.rm(new fs.Path(x));", 1],
    ["import { readdir, Path } from 'fs-url'; readdir(new Path(x)); readdir(import.meta.url);", 2],
  ];
  const languageOptions = { parser: typescript.parser };
  for (const [code, reports] of table) {
    t.equal(migrate(code, languageOptions), code);
    t.equal(lint(code, languageOptions, plugin.configs.migrate).length, reports, code);
  }
  const silenced =
    '// eslint-disable-next-line fs-url/known-reference\nrm(x);\nrm(\nz, // eslint-disable-line fs-url/migrate\n);';
  t.equal(
    migrate(`import { rm } from 'fs-url';\n${silenced}rm(y);`),
    `import { rm, Path } from 'fs-url';\n${silenced}rm(Path.wrap(y));`,
  );
  t.strictSame(
    lint("import { rm } from 'fs-url'; rm('a%20b'); rm(x)", {}, strict).map(({ fix }) => fix),
    [undefined],
  );
});

t.test('the option { migrate: true } of the other rules', async (t) => {
  const code = "import { rm } from 'fs-url'; rm(x);";
  const all = Object.keys(strict.rules);
  for (const ids of [all, ...all.map((id) => [id])]) {
    const rules = Object.fromEntries(ids.map((id) => [id, ['error', { migrate: true }]]));
    t.equal(lint(code, {}, { ...strict, rules }).length, 1);
    t.equal(new Linter().verifyAndFix(code, { ...strict, rules }).output, migrate(code));
  }
});
