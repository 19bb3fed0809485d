// What a contributor runs.
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import t from 'tap';
import ts from 'typescript';
import { toPath } from '../../build/path.js';
import Reporter from '../../scripts/reporter.js';
import { mustMatch } from '../../scripts/sources.js';
import { root } from '../support/folders.js';

const PASSING = `# Subtest: good.js
    ok 1 - fine
    ok 2 - modes # SKIP it needs POSIX modes
    1..2
ok 1 - good.js # time=1ms
`;
const DIAGNOSTICS = `      ---
      stdout: |
        ok 1 - a line of another program

      ...`;
const FAILING = `# Subtest: bad.js
    not ok 1 - wrong
${DIAGNOSTICS}
    # Subtest: good part
        ok 1 - fine
    ok 2 - good part
not ok 2 - bad.js
`;

t.test('the reporter', async (t) => {
  // One character at a time, since a pipe may cut a line anywhere.
  const report = (tap) => text(Readable.from([...tap]).pipe(new Reporter()));
  const skips = '# skipped 1: it needs POSIX modes';
  t.equal(await report(`${PASSING}# { total: 2 }\n`), `.\n${skips}\n# { total: 2 }\n`);
  const logging = PASSING.replace('\n', '\nmy note\n---\n');
  t.equal(await report(logging), `my note\n---\n.\n${skips}\n`);
  t.equal(
    await report(PASSING + FAILING),
    `.F\n${skips}\n# Subtest: bad.js\n    not ok 1 - wrong\n${DIAGNOSTICS}\nnot ok 2 - bad.js\n`,
  );
});

t.test('a stack trace names the source', async (t) => {
  const options = {
    get base() {
      throw new Error('mine');
    },
  };
  const { stack } = t.throws(() => toPath('x', options));
  t.match(stack, /lib[\\/]helpers[\\/]\w+\.ts:\d+/);
});

t.test('a pattern of the build that matches nothing', async (t) => {
  t.throws(() => mustMatch('text', /other/, 'a.ts'), /expects \/other\/ in a\.ts/);
});

t.test('only the declarations that an entry point reaches are shipped', async (t) => {
  const inDist = (options) =>
    fs.readdirSync(`${root}dist`, options).filter((file) => file.endsWith('.d.ts'));
  const entries = inDist().map((file) => `${root}dist/${file}`);
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true });
  const all = inDist({ recursive: true });
  t.ok(all.length > entries.length);
  t.strictSame(
    all.filter((file) => program.getSourceFile(`${root}dist/${file}`) === undefined),
    [],
  );
});
