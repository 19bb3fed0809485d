// What a contributor runs.
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import t from 'tap';
import ts from 'typescript';
import { operations } from '../../build/facade/operations.js';
import { toPath } from '../../build/path.js';
import { addDocComments } from '../../scripts/doc-comments.js';
import { staleSources } from '../../scripts/generated.js';
import { FS } from '../../scripts/hovers.js';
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

t.test('the generated source is fresh', async (t) => {
  t.strictSame([...(await staleSources()).keys()], []);
});

t.test('a new function takes its row and its sentence', async (t) => {
  const row = { locations: ['file', 'file'], changes: true };
  operations.shuffle = row;
  t.teardown(() => delete operations.shuffle);
  await t.rejects(staleSources(), /hovers\.js has no sentence for shuffle$/);

  FS.shuffle = ['Swaps two files.', 'a-b'];
  const stale = await staleSources();
  const expected = {
    'lib/facade/twins/functions.ts': /'shuffleSync'\s+\? '0' \| '1'[^]*Swaps two files/,
    'lib/compat-fs.ts': /shuffle,\s+shuffleSync,/,
    'lib/compat-promises.ts': /shuffle,/,
    'lib/fs.ts': /export const shuffleSync: Fs\['shuffleSync'\]/,
    'lib/index.ts': /export const shuffle: PromiseFs\['shuffle'\]/,
  };
  t.strictSame([...stale.keys()], Object.keys(expected));
  t.match(Object.fromEntries(stale), expected);
});

t.test('a doc comment that the build cannot fill fails it by name', async (t) => {
  for (const comment of ['{@inheritDoc Fs.nope}', '{@refrences}', '{@inheritDoc A.a} and more']) {
    const text = `type A = {\n/** A. */\na: 1 };\n/** ${comment} */\nexport declare const b: 1;`;
    t.throws(() => addDocComments(new Map([['a.d.ts', text]])), {
      message: `${/\{.*\}/.exec(comment)} in a.d.ts`,
    });
  }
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
