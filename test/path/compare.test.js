import assert from 'node:assert/strict';
import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { holds, references } from '../support/arbitraries.js';
import { importUnderRules, macOS, pretendingCwd, windows } from '../support/platform.js';

const { delimiter, extname, isSame, isWithin, keyOf, Path, resolve } =
  await importUnderRules('path.js');
const node = windows ? win32 : posix;
const cwd = windows ? 'C:\\w' : '/w';
const top = windows ? 'file:///C:/w' : 'file:///w';
const composed = ['café', 'caf%C3%A9', `${top}/caf%C3%A9`];
const decomposed = ['cafe\u0301', 'cafe%CC%81', `${top}/cafe%CC%81`];
const inCwd = (title, body) => t.test(title, (t) => pretendingCwd(cwd, () => body(t)));

/** Each list names one thing, and no two lists do. */
function expectClasses(t, classes) {
  const all = classes.flatMap((members, i) => members.map((ref) => [ref, i]));
  const wrong = all.flatMap(([a, i]) =>
    all
      .filter(([b, j]) => isSame(a, b) !== (i === j) || (keyOf(a) === keyOf(b)) !== (i === j))
      .map(([b]) => `${a} and ${b}`),
  );
  t.strictSame(wrong, []);
}

inCwd('the spellings of one file', async (t) => {
  expectClasses(t, [
    [
      `${top}/[id]`,
      `${top}/%5Bid%5D`,
      `${top}/%5bid%5d/`,
      `${top}//x/../[id]?v=2#top`,
      `${top.replace('///', '//localhost/')}/[id]`,
      new URL(`${top}/[id]?a=1#/a`),
      Buffer.from('[id]'),
      './%5Bi%64]',
      new Path('[id]'),
      new Path(`${cwd}/[id]/`),
    ],
    [`${top}/%255Bid%255D`, new Path('%5Bid%5D')],
    [top, '.', '', 'a/..'],
    ['file:///c%3A/x', 'file:///C:/x', 'file:///c:/x/'],
    ['file:///D:/x'],
    ['file://nas/docs/x', 'file://NAS/docs/x'],
    ['file://other/docs/x'],
    ['caf%E9', 'caf%e9', Buffer.from('caf\xe9', 'latin1')],
    ['caf%E8'],
    ['caf%25E9'],
    ...(macOS ? [[...composed, ...decomposed]] : [composed, decomposed]),
    ['caf\ufffd', 'caf\ud800'],
  ]);
  t.equal(isWithin(`${decomposed[2]}/x`, composed[2]), macOS);
  t.equal(isSame('a', 'A'), windows);
  t.equal(isSame(`${top}/%C3%A9`, `${top}/%C3%89`), windows);
});

inCwd('the spellings of a share', async (t) => {
  const inPath = 'file:////nas/docs/x';
  if (!windows) return expectClasses(t, [[inPath, '/nas/docs/x'], ['file://nas/docs/x']]);
  expectClasses(t, [
    [inPath, 'file://nas/DOCS/x', new Path('\\\\nas\\docs\\x'), new Path('//?/UNC/nas/docs/x')],
    ['file://///other/docs/x', 'file://other/docs/x'],
    ['file://münchen/s', new Path('\\\\münchen\\s\\')],
    ['file:////localhost/c$/x', new Path('\\\\localhost\\c$\\x')],
    ['file://localhost/C:/x', new Path('\\\\?\\C:\\x'), '/x', 'file:/x', 'file:/c%3A/x'],
  ]);
});

inCwd('other schemes are compared whole, and never throw', async (t) => {
  expectClasses(t, [
    ['untitled:Untitled-1', 'UNTITLED:Untitled-1', new URL('untitled:Untitled-1')],
    ['untitled:untitled-1'],
    ['untitled:C:\\x#1'],
    ['jar:file:///a.jar!/b'],
    ['file:///a.jar!/b'],
    ['https://example.com/a', 'https://EXAMPLE.com:443/.x/../a', new URL('https://example.com/a')],
    ['https://example.com/a/', 'https://example.com/a/b/%2e%2e', 'https://example.com/a\\'],
    ['https://example.com/a?v=2'],
    ['https://example.com/a#/top'],
    ['node:os'],
    ['http://[broken'],
    [`data:,${'x'.repeat(2 ** 20)}`],
  ]);
});

inCwd('isWithin', async (t) => {
  const within = [
    [`${top}/app`, `${top}/app/`],
    [`${top}/app/x`, 'app'],
    [`${top}/app/..x?v=1`, new Path('app')],
    ['%5Bid%5D/caf%E9', '[id]'],
    ['caf%E9/x', 'caf%e9'],
    ['file:///c%3A/w/x', 'file:///C:/'],
    ['a', '/'],
    ['file://nas/docs/x', 'file://nas/docs'],
    ['vscode-remote://wsl/w/a?x', 'vscode-remote://wsl/w/'],
    ['https://example.com/a', 'https://example.com'],
    ['untitled:1', 'untitled:1'],
  ];
  const outside = [
    [`${top}/application`, `${top}/app`],
    [`${top}/app/../x`, `${top}/app`],
    [top, `${top}/app`],
    ['caf%E9/x', 'caf%E8'],
    ['file://nas/docs/x', 'file:///'],
    ['file://nas/docs/x', 'file://other/docs'],
    ['file:///docs/x', 'file://nas/docs'],
    ['untitled:Untitled-1', '/'],
    [`jar:${top}/a.jar!/b`, top],
    [`jar:${top}/a.jar!/b`, `jar:${top}`],
    ['vscode-remote://wsl/w/a', 'file:///w'],
    ['vscode-remote://wsl/w/a', 'vscode-remote://ssh/w'],
    ['vscode-remote://wsl/w/a', 'vscode-remote:/'],
    ['https://example.com.evil/a', 'https://example.com'],
    ['https://example.com/a', 'https:'],
    ['https://example.com/a/%2e%2e/c', 'https://example.com/a'],
    ['https://example.com/a/../c ', 'https://example.com/a'],
    ['https://example.com/a/b:x', 'https://example.com/a/b'],
    ['app://host/w/../x\\y', 'app://host/w'],
  ];
  for (const [ref, folder] of within) t.ok(isWithin(ref, folder), `${ref} in ${folder}`);
  for (const [ref, folder] of outside) t.notOk(isWithin(ref, folder), `${ref} in ${folder}`);
});

inCwd('what the path functions refuse', async (t) => {
  const refused = [
    ['C#', 'ERR_FS_URL_LOSSY'],
    ['file:///a/C#/x', 'ERR_FS_URL_LOSSY'],
    ['C:\\x', 'ERR_INVALID_URL_SCHEME'],
    ['c:/x', 'ERR_INVALID_URL_SCHEME'],
    ['a%2Fb', 'ERR_INVALID_FILE_URL_PATH'],
    [Path.wrap('a\0'), 'ERR_INVALID_ARG_VALUE'],
    [1, 'ERR_INVALID_ARG_TYPE'],
  ];
  for (const [ref, code] of refused) {
    t.throws(() => keyOf(ref), { code });
    for (const compare of [isSame, isWithin]) {
      t.throws(() => compare(ref, 'untitled:1'), { code });
      t.throws(() => compare('untitled:1', ref), { code });
    }
  }
});

const names = fc.array(fc.constantFrom('a', 'A', 'ab', '[é]', '[É]', 'C#', '%41', ' ', '..a'), {
  maxLength: 3,
});
const roots = windows
  ? { 'C:\\': 'file:///c%3A/', 'c:\\w\\': '', 'D:\\': '/D:/', '\\\\nas\\docs\\': '//nas/docs/' }
  : { '/': 'file:///', '/w/': '', '/a/': '/a/' };
const everyByte = (name) => Buffer.from(name).toString('hex').replace(/../g, '%$&');

/** A native path, and a location that was made of it without this package. */
const files = fc
  .tuple(fc.constantFrom(...Object.keys(roots)), names, fc.nat(2), fc.boolean())
  .map(([root, parts, spelling, slash]) => {
    const native = root + parts.join(node.sep);
    const end = slash && parts.length > 0 ? '/' : '';
    if (spelling === 0) return [native, new Path(native + end)];
    const escape = spelling === 1 ? encodeURIComponent : everyByte;
    return [native, roots[root] + parts.map(escape).join('/') + end];
  });

inCwd('the laws', async (t) => {
  const seen = { same: 0, within: 0 };
  const agreesWithNode = fc.property(files, files, ([nativeA, a], [nativeB, b]) => {
    const way = node.relative(nativeB, nativeA);
    const within = !node.isAbsolute(way) && way.split(node.sep)[0] !== '..';
    assert.deepEqual([isSame(a, b), isWithin(a, b)], [way === '', within]);
    seen.same += way === '';
    seen.within += within;
  });
  await holds(t, 'they agree with node:path on the native paths', agreesWithNode, 10_000);
  t.ok(seen.same > 100 && seen.within > 500, JSON.stringify(seen));

  const codeOf = (call) => {
    try {
      call();
    } catch ({ code }) {
      return code;
    }
  };
  const local = references.filter(
    (text) => !/^[\0- ]*[a-z][^:/]+:/i.test(text) || /^file:/.test(text),
  );
  const refusesAlike = fc.property(local, (text) => {
    const code = codeOf(() => resolve(text));
    assert.equal(
      codeOf(() => keyOf(text)),
      code,
    );
    assert.ok(code !== undefined || isSame(text, resolve(text)));
  });
  await holds(t, 'they refuse what resolve does', refusesAlike, 5000);
});

t.test('what a loader hook and a PATH need', async (t) => {
  for (const url of ['node:os', 'node:fs/promises', 'data:text/javascript,a.b#c\n'])
    t.strictSame([url, new URL(url)].map(extname), ['', '']);
  t.equal(extname(new Path('node:a.js')), '.js');
  t.throws(() => extname('notes:v2.txt'), { code: 'ERR_INVALID_URL_SCHEME' });
  t.equal(delimiter, node.delimiter);
});
