import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { parse, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import fc from 'fast-check';
import t from 'tap';
import { existsSync } from '../../build/fs.js';
import whatwg from 'whatwg-url';
import { decodeName, Path, toPath, toURL } from '../../build/index.js';
import * as otherCopy from 'fs-url/path';
import { holds, oddBytes, oddNames } from '../support/arbitraries.js';
import { inMemory } from '../support/backends.js';
import { enter, tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';

const windows = { windows: true, base: 'file:///C:/base/' };

t.test('Path is an immutable native path', needs('posix'), async (t) => {
  const path = new Path('/a b/C#');
  t.equal(`${path}`, '/a b/C#');
  t.equal(JSON.stringify({ path }), '{"path":"/a b/C#"}');
  t.equal(path.toURL().href, 'file:///a%20b/C%23');
  t.ok(Object.isFrozen(path));
  assert.deepEqual(new Path(path), path);
  assert.notDeepEqual(new Path('/other'), path);

  const bytes = Buffer.from('/caf\xe9', 'latin1');
  const fromBytes = new Path(bytes);
  bytes.fill(0x61);
  t.equal(fromBytes.toURL().href, 'file:///caf%E9');
  t.equal(Path.fromURL('file:///caf%E9').toURL().href, 'file:///caf%E9');
  t.equal(String(fromBytes), '/caf\ufffd');
  t.throws(() => toPath(fromBytes), { code: 'ERR_INVALID_FILE_URL_PATH' });

  for (const bad of ['a\0', Buffer.from([0])])
    t.throws(() => new Path(bad), { code: 'ERR_INVALID_ARG_VALUE' });
  for (const bad of [undefined, null, 1, new URL('file:///')])
    t.throws(() => new Path(bad), { code: 'ERR_INVALID_ARG_TYPE' });
});

t.test('values from other copies and realms', needs('posix'), async (t) => {
  t.not(otherCopy.Path, Path);
  t.equal(toPath(new otherCopy.Path('/a%20b')), '/a%20b');
  t.equal(toPath(new whatwg.URL('file:///a%20b?x=1#y')), '/a b');
  t.equal(toPath(vm.runInNewContext('new Uint8Array([47, 37, 52, 49])')), '/A');
  for (const bad of [
    parse('file:///x'),
    { toString: () => '/x' },
    new String('/x'),
    3,
    undefined,
  ]) {
    t.throws(() => toPath(bad), { code: 'ERR_INVALID_ARG_TYPE' });
  }
});

t.test('Path.wrap', async (t) => {
  assert.deepEqual(['C#', Buffer.from('C#')].map(Path.wrap), [
    new Path('C#'),
    new Path(Buffer.from('C#')),
  ]);
  t.ok(Object.isFrozen(Path.wrap('')) && Path.wrap('') instanceof Path);
  t.equal(String(Path.wrap('a\0')), 'a\0');
  for (const other of [undefined, null, 3, new URL('file:///a'), new Path('a'), {}])
    t.equal(Path.wrap(other), other);
});

t.test('toPath', needs('posix'), async (t) => {
  const cwd = tempFolder(t, { 'a%20b #/': '' }) + '/a%20b #';
  enter(t, cwd);
  t.equal(toPath('x%23'), `${cwd}/x#`);
  t.equal(toPath('x', { base: './sub/' }), `${cwd}/sub/x`);
  t.equal(toPath('x', { base: new Path('sub') }), `${cwd}/sub/x`);
  t.equal(toPath(new Path('./link/../x%23')), `${cwd}/link/../x%23`);
  t.equal(toPath(new URL('file:///100%')), '/100%');
  t.equal(toPath('/a/.b/../c'), '/a/c', 'which the URL of Node 20 gets wrong');
  t.strictSame(['/a', 'file:///b'].map(toPath), ['/a', '/b']);
  t.equal(toPath('file:///x', { base: 'https://example.com/' }), '/x');

  t.throws(() => toPath(new Path('')), { code: 'ERR_INVALID_ARG_VALUE' });
  t.throws(() => toPath(new URL('https://example.com/')), { code: 'ERR_INVALID_URL_SCHEME' });
  for (const ref of ['/x', new Path('x')]) {
    t.throws(() => toPath(ref, { base: 'https://example.com/' }), {
      code: 'ERR_INVALID_URL_SCHEME',
    });
  }
  t.throws(() => toPath('x', { base: 'data:,x' }), { code: 'ERR_INVALID_URL_SCHEME' });
  for (const options of ['file:///', new URL('file:///'), null, { windows: 1 }, { base: 1 }]) {
    t.throws(() => toPath('file:///x', options), { code: 'ERR_INVALID_ARG_TYPE' });
  }
});

t.test('a Path under Windows rules', async (t) => {
  const urls = {
    'C:\\a b\\C#\\': 'file:///C:/a%20b/C%23/',
    'c:/a/../../b': 'file:///c:/b',
    '\\\\?\\C:\\x': 'file:///C:/x',
    '\\\\?\\UNC\\host\\share\\x': 'file://host/share/x',
    '\\\\Host\\share\\..\\x': 'file://host/share/x',
    '\\\\localhost\\c$\\x': 'file:////localhost/c$/x',
    '\\\\host@SSL\\dav\\x': 'file:////host@SSL/dav/x',
    '.\\x%': 'file:///C:/base/x%25',
    '\\x': 'file:///C:/x',
    'c:x': 'file:///C:/base/x',
  };
  for (const [native, href] of Object.entries(urls))
    t.equal(toURL(new Path(native), windows).href, href);
  for (const native of [
    '\\\\localhost\\c$\\x',
    '\\\\.\\pipe\\x',
    '\\\\?\\Volume{1}\\x',
    '\\\\0x7f.1\\s\\x',
    '\\\\münchen\\s\\x',
  ]) {
    t.equal(toPath(toURL(new Path(native), windows).href, windows), native);
  }
  t.throws(() => toPath(new Path('D:x'), windows), { code: 'ERR_INVALID_FILE_URL_PATH' });
});

t.test('toURL', needs('posix'), async (t) => {
  const base = 'file:///app/main.js?v=2#top';
  t.equal(toURL('schema.json#/defs/a', { base }).href, 'file:///app/schema.json#/defs/a');
  t.equal(toURL('#x', { base }).href, 'file:///app/main.js?v=2#x');
  t.equal(toURL('?v=3', { base }).href, 'file:///app/main.js?v=3');
  t.equal(toURL('node:fs').href, 'node:fs');
  t.equal(
    toURL('../x?y', { base: 'https://example.com/a/.b/c' }).href,
    'https://example.com/a/x?y',
  );
  t.equal(toURL(new Path('C#'), { base: 'https://example.com/' }).href, 'https://example.com/C%23');
  t.equal(toURL(new Path('/C#'), { base: 'https://example.com/' }).href, 'file:///C%23');
  const url = new URL(base);
  t.not(toURL(url), url);
  t.equal(toURL(url).href, base);
  t.throws(() => toURL('C:\\x'), { code: 'ERR_INVALID_URL_SCHEME' });
  t.throws(() => toURL('a\n'), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => toURL('https://example.com/%2e%2e/x'), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => toURL('https://example.com/\0x'), { code: 'ERR_INVALID_ARG_VALUE' });
  t.throws(() => toURL('', { base: 'https://example.com/' }), { code: 'ERR_INVALID_ARG_VALUE' });

  const paths = fc.array(fc.oneof(oddNames, fc.constantFrom('', '.', '..')), {
    minLength: 1,
    maxLength: 4,
  });
  const likeNode = fc.property(paths, (names) => {
    const native = `/r/${names.join('/')}`;
    // Node 20 lets the URL parser trim a control character at the end.
    fc.pre(!/[\0- ]$/.test(resolve(native)));
    assert.equal(toURL(new Path(native)).href, pathToFileURL(native).href);
  });
  await holds(t, 'a Path converts as with pathToFileURL', likeNode);
  const keepsBytes = fc.property(oddBytes, (name) => {
    const path = new Path(Buffer.concat([Buffer.from('/'), name]));
    assert.deepEqual(
      Buffer.from(Path.fromURL(path.toURL().href)[Symbol.for('fs-url.Path')]).subarray(1),
      name,
    );
  });
  await holds(t, 'bytes survive the round trip', keepsBytes);
});

t.test('decodeName', async (t) => {
  t.strictSame(['C%23', '100%', '%2520', 'caf%E9', '%EF%BB%BFa', 'a%2Fb'].map(decodeName), [
    'C#',
    '100%',
    '%20',
    'caf\ufffd',
    '\ufeffa',
    'a/b',
  ]);
  t.equal(decodeName(Buffer.from('é%23')), 'é#');
  t.throws(() => decodeName(undefined), { code: 'ERR_INVALID_ARG_TYPE' });
});

t.test('Path.orURL', async (t) => {
  const urls = [
    'file:///a%20b',
    'FILE:x',
    'node:os',
    'data:,x',
    'https://x/y',
    'vscode-remote://a',
  ];
  for (const value of [...urls, new URL('file:///x'), new Path('x'), 3, undefined])
    t.equal(Path.orURL(value), value);
  for (const value of ['C:\\x', 'C://x', 'notes:v2.txt', 'a%20b', '', 'a\0', Buffer.from('file:x')])
    t.strictSame(Path.orURL(value), Path.wrap(value));
  t.strictSame(['x', 'file:x'].map(Path.orURL), [new Path('x'), 'file:x']);

  const { fs, vol } = inMemory();
  await t.rejects(fs.promises.mkdir(Path.orURL('https://x/y'), { recursive: true }), {
    code: 'ERR_INVALID_URL_SCHEME',
  });
  t.strictSame(vol.toJSON(), {});
});

t.test('a scheme with one slash after it is no native path', async (t) => {
  const diff = 'git:/w/a.yml?%7B%22ref%22%3A%22~%22%7D';
  t.equal(Path.orURL(diff), diff);
  t.equal(existsSync(diff), false);
  t.notMatch(t.throws(() => toPath(diff)).message, 'new Path');
  for (const native of ['C:/x', 'C://x', 'notes:v2.txt', './git:/x'])
    t.type(Path.orURL(native), Path);
});
