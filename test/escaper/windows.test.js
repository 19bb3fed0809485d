import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { Path, toPath, toURL } from '../../build/path.js';
import { holds, textOf } from '../support/arbitraries.js';
import { CODES } from '../support/oracle.js';

const windows = { windows: true, base: 'file:///C:/base/' };

/** What Windows opens for an absolute path: a root, the names below it, and whether it is a bare device. */
function meaning(native) {
  const path = native
    .replaceAll('/', '\\')
    .replace(/^\\\\\?\\UNC\\/i, '\\\\')
    .replace(/^\\\\\?\\(?=[a-z]:\\)/i, '');
  const [root] = /^[a-z]:|^\\\\[^\\]+\\+[^\\]+/i.exec(path);
  const names = [];
  for (const name of path.slice(root.length).split('\\')) {
    if (name === '..') names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return [
    root.replace(/(?!^)\\+/g, '\\').toLowerCase(),
    names,
    /^\\\\[.?]\\/.test(root) && path === root,
  ];
}

t.test('devices', async (t) => {
  const urls = {
    '\\\\.\\nul': 'file://./nul',
    '\\\\.\\C:': 'file://./C:',
    '\\\\.\\C:\\': 'file://./C:/',
    '\\\\?\\C:': 'file:////%3F/C:',
  };
  for (const [native, href] of Object.entries(urls)) {
    t.equal(toURL(new Path(native), windows).href, href);
    t.equal(toPath(href, windows), native);
  }
});

t.test('a long form with no share', async (t) => {
  const refused = { code: 'ERR_INVALID_FILE_URL_PATH', message: /no share/ };
  const path = new Path('\\\\?\\UNC\\nas');
  t.throws(() => toURL(path, windows), refused);
  t.throws(() => toPath('x', { windows: true, base: path }), refused);
});

t.test('every kind of Windows path round-trips or is refused', async (t) => {
  // prettier-ignore
  const starts = fc.constantFrom(
    '', '.\\', '\\', 'C:', 'C:\\', 'D:', 'd:/', '\\\\', '//', '\\\\host\\', '\\\\host\\share', '\\\\.\\', '//./',
    '\\\\?\\', '\\\\?\\C:', '\\\\?\\UNC\\', '\\\\?\\UNC\\host\\', '\\\\.\\UNC\\', '\\\\..\\', '\\\\localhost\\', '\\\\c:\\',
  );
  // prettier-ignore
  const pieces = ['\\', '\\', '\\', '/', '.', '..', 'a', 'nul', 'pipe', 'C:', 'C|', 'Volume{1}', '%41', '#', '?', ' ', 'é'];
  let kept = 0;
  const property = fc.property(starts, textOf(pieces, 5), (start, rest) => {
    const path = new Path(start + rest);
    let url;
    try {
      url = toURL(path, windows);
    } catch (error) {
      return assert.ok(CODES.includes(error.code), error);
    }
    // A URL that was given out must go back in.
    const back = toPath(url.href, windows);
    kept++;
    assert.deepEqual(meaning(back), meaning(toPath(path, windows)));
  });
  await holds(t, 'toURL, then toPath', property, 20_000);
  t.ok(kept > 10_000, `${kept} were not refused`);
});

t.test('file://../bar is refused on every platform', async (t) => {
  for (const options of [windows, { windows: false }]) {
    const refused = { code: 'ERR_INVALID_FILE_URL_HOST', message: /"file:\.\.\/bar"/ };
    for (const ref of ['file://../bar', new URL('file://../bar')])
      t.throws(() => toPath(ref, options), refused);
    t.throws(() => toPath('//../bar', options), { ...refused, message: /: "\.\.\/bar"/ });
    t.throws(() => toURL('file://../bar', options), refused);
  }
});
