// The fast paths of `fs-url/path` take no bytes, so the same call with bytes is the resolver's answer.
import assert from 'node:assert/strict';
import nodePath from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { holds, references, textOf } from '../support/arbitraries.js';
import { urlOf } from '../support/folders.js';
import { refusalInputs } from '../support/literals.js';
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

/** How often each fast path has answered. */
const answers = new Map();

/** Gives `given` to a fast path, and the locations `refs` and `rest` to the function `name`. */
function agree(fastName, name, given, refs = given, ...rest) {
  const answer = fast[fastName](...given);
  if (answer === undefined) return;
  answers.set(fastName, (answers.get(fastName) ?? 0) + 1);
  const expected = path[name](...refs.map(asBytes), ...rest);
  assert.deepEqual([answer, path[name](...refs, ...rest)], [expected, expected], name);
}

function agreeOnAll(a, b, parts) {
  const all = [a, ...parts];
  agree('fastJoin', 'join', [all], all);
  agree('fastResolve', 'resolve', [all], all);
  agree('fastRelativeTo', 'relative', [a, b]);
  agree('fastKey', 'keyOf', [a]);
  agree('fastDirname', 'dirname', [a]);
  agree('fastBasename', 'basename', [a]);
  agree('fastExtname', 'extname', [a]);
  agree('fastIsAbsolute', 'isAbsolute', [a]);
  agree('fastParse', 'parse', [a]);
  for (const suffix of ['', '.js', '.', fast.fastExtname(a)])
    agree('fastStem', 'basename', [a, suffix], [a], suffix);
}

/** Asserts that no comparison since the last call was empty. */
function expectEachAnswered(t, times) {
  for (const name of Object.keys(fast).filter((key) => key.startsWith('fast')))
    t.ok(answers.get(name) > times, `${name} answered ${answers.get(name)} times`);
  answers.clear();
}

const folders = windows
  ? ['C:\\w\\d', 'c:\\My Files\\a%20b', 'C:\\', '\\\\nas\\docs\\d']
  : ['/w/d/e', '/My Files/é~', '/', '/C:/a%20b'];

t.test('on any arguments', async (t) => {
  const property = fc.property(first, first, fc.array(later, { maxLength: 3 }), agreeOnAll);
  for (const cwd of folders) await pretendingCwd(cwd, () => holds(t, `in ${cwd}`, property, 4000));
  expectEachAnswered(t, 200);
});

t.test('on every input of the tests of refusals', (t) =>
  pretendingCwd(folders[0], () => {
    for (const text of refusalInputs) {
      agreeOnAll(text, text, []);
      for (const start of ['a', 'file:///C:/a']) agreeOnAll(start, text, [text]);
    }
    expectEachAnswered(t, 300);
  }),
);

t.test(
  'a working directory that a test has made relative',
  { skip: windows && 'it needs POSIX rules' },
  async (t) => {
    for (const cwd of ['a/b', '.', '../up']) {
      const file = nodePath.resolve(cwd, 'x');
      await pretendingCwd(cwd, () => {
        for (const ref of ['x', Buffer.from('x')])
          t.strictSame([path.resolve(ref), path.toPath(ref)], [urlOf(file), file]);
      });
    }
  },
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
    answers.clear();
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
    expectEachAnswered(t, 500);
  }),
);
