// The fast paths of `fs-url/path` take no bytes, so the same call with bytes is the resolver's answer.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { holds, references, textOf } from '../support/arbitraries.js';
import { importUnderRules } from '../support/platform.js';

const path = await importUnderRules('path.js');
const fast = await importUnderRules('resolver/index.js');

// prettier-ignore
const pieces = ['a', 'a', 'ab', 'C', 'x.js', '.b', '/', '/', '/', '/a/', '%20', '%C3%A9', '%E9', '%23', '%25', '%7C', '@'];
const odd = [
  '.',
  '..',
  '../',
  ':',
  '%3A',
  '%2E',
  '%c3',
  '%41',
  '%5C',
  '%2F',
  '%',
  ' ',
  'é',
  '\\',
  '~',
  '#',
  '?v=2',
];
const names = fc.oneof({ weight: 3, arbitrary: textOf(pieces, 5) }, textOf([...pieces, ...odd], 5));
const after = (...starts) => fc.tuple(fc.constantFrom(...starts), names).map((all) => all.join(''));

const first = fc.oneof(
  {
    weight: 5,
    arbitrary: after(
      'file:///',
      'file:///a/',
      'file:///C:/',
      'file:///c:/a/',
      'file:///c%3A/',
      '/',
      '/a/',
    ),
  },
  after('/', '/a/', 'C:\\', 'C:\\a\\', 'C:', '').map((text) => new path.Path(text)),
  references.filter((text) => text.isWellFormed()),
);
const later = fc.oneof(
  { weight: 4, arbitrary: after('', '', './', '../', '../../') },
  fc.constant('..'),
);

const asBytes = (ref) =>
  typeof ref === 'string' ? Buffer.from(ref) : new path.Path(Buffer.from(String(ref)));

let answered = 0;
function agree(name, answer, refs) {
  if (answer === undefined) return;
  answered++;
  const expected = path[name](...refs.map(asBytes));
  assert.deepEqual([answer, path[name](...refs)], [expected, expected], name);
}

function agreeOnAll(a, b, parts) {
  agree('join', fast.fastJoin([a, ...parts], false), [a, ...parts]);
  agree('resolve', fast.fastJoin([a, ...parts], true), [a, ...parts]);
  agree('relative', fast.fastRelativeTo(a, b), [a, b]);
  agree('keyOf', fast.fastKey(a), [a]);
  agree('dirname', fast.fastDirname(a), [a]);
  agree('basename', fast.fastBasename(a), [a]);
  if (fast.fastBasename(a) !== undefined) agree('extname', path.extname(a), [a]);
}

t.test('on any arguments', async (t) => {
  await holds(
    t,
    'each function',
    fc.property(first, first, fc.array(later, { maxLength: 3 }), agreeOnAll),
    10_000,
  );
  t.ok(answered > 5000, `they answered ${answered} times, so the comparison is not empty`);
});

t.test('on every byte, raw and escaped', async (t) => {
  const before = answered;
  for (let code = 0; code < 256; code++) {
    const escape = `%${code.toString(16).padStart(2, '0')}`;
    for (const char of [String.fromCharCode(code), escape, escape.toUpperCase()]) {
      for (const name of [char, `C${char}`, `.${char}`, `${char}a`]) {
        for (const start of ['file:///', 'file:///C:/', '/'])
          for (const refs of [
            [start + name, `${start}a`, []],
            [`${start}a`, start + name, [name]],
          ])
            agreeOnAll(...refs);
      }
    }
  }
  t.ok(answered - before > 5000);
});
