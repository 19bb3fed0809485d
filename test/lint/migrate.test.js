// The promise of `configs.migrate`, held by running each program before and after.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import t from 'tap';
import typescript from 'typescript-eslint';
import plugin from '../../build/eslint.js';
import { settle } from '../support/backends.js';
import { root, tempFolder } from '../support/folders.js';
import { accept, lint, migrate } from '../support/lint.js';
import { layOut, snapshot } from '../support/roots.js';
import { programs } from './programs.js';

const { strict } = plugin.configs;
const top = tempFolder(t, { 'node_modules/': '' });
fs.symlinkSync(root, `${top}/node_modules/fs-url`);
const dir = `${top}/work/a%20b #1`;
// prettier-ignore
const files = {
  C: 'c', 'C#': 'sharp', C$: 'dollar', 'a b': 'space', 'a%20b': 'escape', 'what?': 'query', 'note.md': '',
  'sub#/': '', 'sub#/C#': 'below', 'sub#/C#.md': '', 'sub#/in%41/': '', link: '-> sub#/in%41',
};

let count = 0;
/** What the program gives, and what it leaves. Its names are relative or start with `dir`. */
async function run(title, code) {
  const file = `${top}/${++count}.${title.startsWith('CommonJS') ? 'cjs' : 'mjs'}`;
  fs.writeFileSync(file, code);
  fs.rmSync(`${top}/work`, { recursive: true, force: true });
  layOut(dir, files);
  process.chdir(dir);
  const { main } = await import(pathToFileURL(file));
  const { value, error } = await settle(() => main(dir));
  process.chdir(root);
  const all = inspect([value, error?.message, snapshot(`${top}/work`)], { depth: null });
  return all.replace(/tmp-\w{6}/g, 'tmp-');
}

const withOurImports = (code) =>
  code.replace(/(?<=(?:from |require\()['"])(?:node:)?fs(\/promises)?(?=['"])/g, (_, promises) =>
    promises ? 'fs-url' : 'fs-url/fs',
  );

for (const [title, original] of Object.entries(programs)) {
  t.test(title, async (t) => {
    const expected = await run(title, original);
    const changed = withOurImports(original);
    const migrated = migrate(changed);
    t.strictSame(lint(migrated, {}, strict), [], migrated);
    t.equal(await run(title, migrated), expected);
    // Without the fixes it goes wrong, so the program does test them.
    if (title === 'names that only go back in') t.equal(migrated, changed);
    else t.not(await run(title, changed), expected);
    const unused = lint(migrated, {}, { rules: { 'no-unused-vars': 'error' } });
    const isImport = ({ line }) => /\bimport |require\(/.test(migrated.split('\n')[line - 1]);
    t.strictSame(unused.filter(isImport), [], 'no import is left unused');
  });
}

t.test('the suggestions of strict keep the meaning too', async (t) => {
  for (const [title, original] of Object.entries(programs).slice(0, 4)) {
    const code = accept(withOurImports(original), strict);
    t.strictSame(
      [lint(code, {}, strict), await run(title, code)],
      [[], await run(title, original)],
    );
  }
});

t.test('what a fix does to the imports', async (t) => {
  const table = [
    [
      'import fs from "fs-url/fs"\nfs.rmSync(x)',
      'import fs, { Path } from "fs-url/fs"\nfs.rmSync(Path.wrap(x))',
    ],
    [
      "import * as fs from 'fs-url';\r\nfs.rm((x, y));",
      "import * as fs from 'fs-url';\r\nimport { Path } from 'fs-url';\r\nfs.rm((Path.wrap((x, y))));",
    ],
    [
      "import {Path, readdir} from 'fs-url';\nimport {rm} from 'fs/promises';\nf(readdir(new Path(x)), rm);",
      "import {rm, readdir} from 'fs/promises';\nf(readdir(x), rm);",
    ],
    [
      "import {\n\treaddir,\n\t// why\n\trm,\n} from 'fs-url';\nf(readdir(x), rm(x));",
      "import {\n\t// why\n\trm,\n\tPath,\n} from 'fs-url';\nimport {\n\treaddir,\n} from 'node:fs/promises';\nf(readdir(x), rm(Path.wrap(x)));",
    ],
    [
      "import { readdir as ls } from 'fs-url';\nf(ls('a'), (await ls('b')).length);",
      "import { readdir as ls } from 'fs-url';\nimport { readdir as nodeLs } from 'node:fs/promises';\nf(nodeLs('a'), (await ls('b')).length);",
    ],
    [
      "import { rm, type Path, type Dirent } from 'fs-url';\nrm(x as string);",
      "import { rm, type Path, type Dirent, Path as NativePath } from 'fs-url';\nrm(NativePath.wrap(x as string));",
    ],
    [
      "import fs, { rm } from 'fs-url';\nrm('a');\nfs.rm('a');\nexport { rm };\nf({ fs });\nexport * from 'fs-url/fs';",
      "import fs, { rm } from 'fs-url';\nimport { rm as nodeRm } from 'node:fs/promises';\nimport nodeFs from 'node:fs/promises';\nrm('a');\nfs.rm('a');\nexport { nodeRm as rm };\nf({ fs: nodeFs });\nexport * from 'node:fs';",
    ],
  ];
  for (const [before, after] of table)
    t.equal(migrate(before, { parser: typescript.parser }), after);
});

t.test('what migrate leaves to a person', async (t) => {
  for (const code of [
    "import 'fs-url';\nimport path from 'node:path';\nf(path.dirname(import.meta.url));",
    "import fs from 'fs-url';\nfs.rm = mock;",
    "import { rm } from 'fs-url';\nrm(x ?? import.meta.url);",
    "export { rm, Path } from 'fs-url';",
  ]) {
    t.equal(migrate(code), code);
    t.equal(lint(code, {}, plugin.configs.migrate).length, 1);
  }
  const silenced = '// eslint-disable-next-line fs-url/known-reference\nrm(x);\n';
  t.equal(
    migrate(`import { rm } from 'fs-url';\n${silenced}rm(y);`),
    `import { rm, Path } from 'fs-url';\n${silenced}rm(Path.wrap(y));`,
  );
  t.strictSame(
    lint("import { rm } from 'fs-url'; rm('a%20b'); rm(x)", {}, strict).map(({ fix }) => fix),
    [undefined],
  );
});
