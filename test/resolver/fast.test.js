// The fast path may decline anything, but what it answers must be the resolver's answer.
// `npm run fuzz` runs this on millions of inputs.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { absoluteNative } from '../../build/resolver/absolute.js';
import { parseBase, parseCwd } from '../../build/resolver/base.js';
import { classify } from '../../build/resolver/input.js';
import { fastAgainst, fastPathFor } from '../../build/resolver/fast/native-path.js';
import { nativePathOf } from '../../build/resolver/native-path.js';
import { Path } from '../../build/path.js';
import { holds, references, textOf } from '../support/arbitraries.js';
import { refusalInputs } from '../support/literals.js';

const bases = [
  [
    false,
    [
      undefined,
      'file:///',
      'file:///b%20/c.js',
      'file:///C:/d/',
      'file:///caf%E9/',
      'file:///a//b/c/',
      'https://h/',
    ],
  ],
  [
    true,
    [undefined, 'file:///C:/', 'file:///c%3A/d/', 'file://host/share/d/', 'file:////host/share/d/'],
  ],
];
const scopes = bases.flatMap(([windows, list]) =>
  list.map((base) => {
    const rules = { windows, base: base && parseBase(base, windows) };
    return { rules, fastPath: fastPathFor(rules) };
  }),
);

let answered = 0;
function agree(text) {
  for (const { rules, fastPath } of scopes) {
    const fast = fastPath(text);
    if (fast === undefined) continue;
    answered++;
    for (const purpose of ['change', 'prefix'])
      assert.equal(fast, nativePathOf(classify(text), rules, purpose), text);
    if (typeof text === 'string')
      assert.ok(fast.isWellFormed(), 'so that toPath has nothing to mend');
  }
}

let answeredOnStart = 0;
function agreeOnStart(text, start, windows) {
  for (const parse of [parseBase, parseCwd]) {
    const fast = fastAgainst(text, start, windows, parse === parseCwd);
    if (fast === undefined) continue;
    answeredOnStart++;
    assert.equal(fast, absoluteNative(classify(text), { windows, base: parse(start, windows) }));
  }
}

t.test('on any reference', async (t) => {
  await holds(t, 'mixed references', fc.property(references, agree), 10_000);
  // prettier-ignore
  const edges = [
    '%00', '%01', '%20', '%2e', '%2F', '%3A', '%5c', '%7F', '%80', '%9F', '%a0', '%BF', '%C0', '%C1', '%C2', '%c3',
    '%DF', '%E0', '%E1', '%ED', '%EF', '%F0', '%F4', '%FF', '%', '%4', '%g1', '%\u0134\u0131', '.', '/', 'a', ' ',
  ];
  const escapes = fc.tuple(fc.constantFrom('file:///', 'file:///C:/'), textOf(edges, 4));
  await holds(
    t,
    'escapes',
    fc.property(escapes, (parts) => agree(parts.join(''))),
    10_000,
  );
  t.ok(answered > 10_000, `it answered ${answered} times, so the comparison is not empty`);
});

t.test('on every input of the tests of refusals', async (t) => {
  for (const text of refusalInputs) {
    agree(text);
    for (const windows of [false, true]) {
      agreeOnStart(text, 'file:///C:/a/b', windows);
      agreeOnStart('x', text, windows);
    }
  }
  t.ok(refusalInputs.includes('notes#1.txt') && refusalInputs.includes('file:///C:/C#.md'));
});

t.test('on leading dots, Paths and URL objects', async (t) => {
  const before = answered;
  const climbing = fc
    .tuple(textOf(['../', '../', './'], 10), references)
    .map((all) => all.join(''));
  await holds(t, 'leading dots', fc.property(climbing, agree), 5000);
  const objects = fc.property(references, (text) => {
    if (!text.includes('\0')) for (const start of ['', 'C:\\']) agree(new Path(start + text));
    if (URL.canParse(text, 'file:///C:/')) agree(new URL(text, 'file:///C:/'));
  });
  await holds(t, 'objects', objects, 5000);
  t.ok(answered - before > 10_000);
  t.equal(scopes[2].fastPath('../x'), '/x');
});

t.test('with a base that is used once', async (t) => {
  const usual = fc.constantFrom('x', './a/b', 'file:///C:/x');
  const property = fc.property(fc.oneof(usual, references), references, fc.boolean(), agreeOnStart);
  const before = answeredOnStart;
  await holds(t, 'fastAgainst', property, 10_000);
  t.ok(answeredOnStart - before > 200, `it answered ${answeredOnStart - before} times`);
  t.equal(fastAgainst('./x', 'file:///a%20b/c.js', false), '/a b/x');
});

t.test('on every character, raw and escaped, in every position', async (t) => {
  const before = answered;
  for (const code of [
    ...Array(0x180).keys(),
    0x7ff,
    0x800,
    0xd7ff,
    0xd800,
    0xdfff,
    0xe000,
    0xfeff,
    0xffff,
  ]) {
    const char = String.fromCharCode(code);
    for (const start of ['', './', '/', 'a', 'a/', 'file:///', 'file:///C', 'file:///C:/']) {
      for (const end of ['', 'a', '/a', '.']) {
        agree(start + char + end);
        agree(start + encodeURIComponent(char.toWellFormed()) + end);
      }
    }
  }
  t.ok(answered - before > 10_000);
});

t.test('it answers for what people really pass, and never past the length limit', async (t) => {
  const { fastPath } = scopes[2];
  t.equal(
    fastPath('file:///app/node_modules/@scope/.bin/a.b.js'),
    '/app/node_modules/@scope/.bin/a.b.js',
  );
  t.equal(fastPath('file:///My%20R%C3%A9sum%C3%A9/%E5%86%99'), '/My Résumé/写');
  t.equal(fastPath('./config.json'), '/b /config.json');
  for (const start of ['file:///', '/', ''])
    t.equal(fastPath(start + 'a'.repeat(2 ** 20 + 1)), undefined);
  for (const unit of ['a.', '.', '%41.'])
    t.equal(fastPath(`file:///${unit.repeat((2 ** 20 - 16) / unit.length)}#`), undefined);
});
