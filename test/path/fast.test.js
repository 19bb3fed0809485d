// The fast paths of `fs-url/path` take no bytes, so the same call with bytes is the resolver's answer.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { holds, references, textOf } from '../support/arbitraries.js';
import { importUnderRules, pretendingCwd, windows } from '../support/platform.js';

const path = await importUnderRules('path.js');
const fast = {
  ...(await importUnderRules('path/fast/join.js')),
  ...(await importUnderRules('path/fast/key.js')),
  ...(await importUnderRules('path/fast/parts.js')),
};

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

const plainNames = textOf(
  ['a', 'a', 'C', 'x.js', '.b', '/', '/', '/a/', ' ', 'é', '~', '[', '.'],
  6,
);
const relative = fc
  .tuple(fc.constantFrom('', '', '', './', '../', '../../'), fc.oneof(names, plainNames))
  .map((all) => all.join(''));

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
  { weight: 5, arbitrary: relative },
  relative.map((text) => new path.Path(text)),
  after('/', '/a/', 'C:\\', 'C:\\a\\', 'C:', '').map((text) => new path.Path(text)),
  references.filter((text) => text.isWellFormed()),
);
const later = fc.oneof({ weight: 4, arbitrary: relative }, fc.constantFrom('..', '..', '.', '/a'));

const asBytes = (ref) =>
  typeof ref === 'string' ? Buffer.from(ref) : new path.Path(Buffer.from(String(ref)));

let answered = 0;
function agree(name, answer, refs, ...rest) {
  if (answer === undefined) return;
  answered++;
  const expected = path[name](...refs.map(asBytes), ...rest);
  assert.deepEqual([answer, path[name](...refs, ...rest)], [expected, expected], name);
}

function agreeOnAll(a, b, parts) {
  agree('join', fast.fastJoin([a, ...parts]), [a, ...parts]);
  agree('resolve', fast.fastResolve([a, ...parts]), [a, ...parts]);
  agree('relative', fast.fastRelativeTo(a, b), [a, b]);
  agree('keyOf', fast.fastKey(a), [a]);
  agree('dirname', fast.fastDirname(a), [a]);
  agree('basename', fast.fastBasename(a), [a]);
  agree('extname', fast.fastExtname(a), [a]);
  agree('isAbsolute', fast.fastIsAbsolute(a), [a]);
  agree('parse', fast.fastParse(a), [a]);
  for (const suffix of ['', '.js', '.', fast.fastExtname(a)])
    agree('basename', fast.fastStem(a, suffix), [a], suffix);
}

const folders = windows
  ? ['C:\\w\\d', 'c:\\My Files\\a%20b', 'C:\\', '\\\\nas\\docs\\d']
  : ['/w/d/e', '/My Files/é~', '/', '/C:/a%20b'];

t.test('on any arguments', async (t) => {
  const property = fc.property(first, first, fc.array(later, { maxLength: 3 }), agreeOnAll);
  for (const cwd of folders) await pretendingCwd(cwd, () => holds(t, `in ${cwd}`, property, 4000));
  t.ok(answered > 20_000, `they answered ${answered} times, so the comparison is not empty`);
});

t.test('in a working directory that a test has made relative', (t) =>
  pretendingCwd('a/b', () => {
    t.strictSame([fast.fastResolve(['x']), fast.fastRelativeTo('x', 'y')], [undefined, undefined]);
    if (!windows) t.match(path.resolve('x'), /^file:/);
  }),
);

t.test('they answer for what people type, and for what readdir gives', (t) =>
  pretendingCwd(folders[0], () => {
    for (const ref of [
      'a.test.js',
      'src/lib/a.js',
      './My Résumé.pdf',
      '.gitignore',
      '../a/',
      '.',
    ]) {
      const answers = [
        ...[fast.fastBasename, fast.fastDirname, fast.fastExtname, fast.fastParse].map((each) =>
          each(ref),
        ),
        fast.fastJoin([ref, 'a']),
        fast.fastJoin(['dist/a', ref]),
        fast.fastResolve([ref]),
        fast.fastRelativeTo('src', ref),
      ];
      t.notOk(answers.includes(undefined), ref);
    }
    t.equal(fast.fastJoin(['file:///a', 'Movie (2020) .mkv']), 'file:///a/Movie%20(2020)%20.mkv');
  }),
);

t.test('on every byte, raw and escaped', (t) =>
  pretendingCwd(folders[0], () => {
    const before = answered;
    for (let code = 0; code < 256; code++) {
      const escape = `%${code.toString(16).padStart(2, '0')}`;
      for (const char of [String.fromCharCode(code), escape, escape.toUpperCase()]) {
        for (const name of [char, `C${char}`, `.${char}`, `${char}a`, `a${char}.b`]) {
          for (const start of ['file:///', 'file:///C:/', '/', '', 'a/'])
            for (const refs of [
              [start + name, `${start}a`, []],
              [`${start}a`, start + name, [name]],
            ])
              agreeOnAll(...refs);
        }
      }
    }
    t.ok(answered - before > 5000);
  }),
);
