import t from 'tap';
import { createFs, Path } from '../../build/fs.js';
import { inMemory } from '../support/backends.js';
import { has, needs } from '../support/needs.js';

const WRONG_SCHEME = { code: 'ERR_INVALID_URL_SCHEME' };

class Store {
  #prefix = 'got';
  async readFile(url, options) {
    return [this.#prefix, url instanceof URL && url.href, options];
  }
  rm = async (url) => url.href;
  readdir = async () => ['C#'];
  realpath = async (url) => url.href;
  copyFile = async () => 'never called';
  async *watch() {
    yield { eventType: 'change', filename: 'C#' };
  }
}
const { fs } = inMemory(
  { '/local': 'on disk' },
  { base: 'app://bundle/dir/main.js', schemes: { 'app:': new Store() } },
);
const { promises } = fs;

t.test('a handler is given a URL', async (t) => {
  for (const ref of [
    './C%23',
    new Path('C#'),
    Buffer.from('C%23'),
    'APP://bundle/dir/C%23',
    new URL('app://bundle/dir/C%23'),
  ]) {
    t.strictSame(await promises.readFile(ref, 'utf8'), ['got', 'app://bundle/dir/C%23', 'utf8']);
  }
  t.equal(await promises.rm('app://bundle/x?version=2'), 'app://bundle/x?version=2');
});

t.test('names are escaped; locations are the handler’s to spell', async (t) => {
  t.strictSame(await promises.readdir('.'), ['C%23']);
  t.equal((await promises.watch('.').next()).value.filename, 'C%23');
  t.equal(await promises.realpath('C%23'), 'app://bundle/dir/C%23');
});

t.test('files still go to the backend', needs('posix'), async (t) => {
  t.equal(await promises.readFile(await promises.realpath(new Path('/local')), 'utf8'), 'on disk');
  t.equal(fs.readFileSync('file:///local', 'utf8'), 'on disk');
});

t.test('the same refusals hold', async (t) => {
  for (const ref of ['C#', 'what?', 'a\n', '%2e%2e/x', 'app://bundle/C#1']) {
    await t.rejects(promises.rm(ref), { code: 'ERR_FS_URL_LOSSY' });
  }
  if (has('posix')) await t.rejects(promises.rm('a\\b'), { code: 'ERR_FS_URL_LOSSY' });
  await t.rejects(promises.rm(''), { code: 'ERR_INVALID_ARG_VALUE' });
  await t.rejects(promises.rm('a'.repeat(2 ** 20 + 1)), { code: 'ERR_FS_URL_TOO_LONG' });
});

t.test('any other call on the scheme is refused', async (t) => {
  await t.rejects(promises.stat('local'), { ...WRONG_SCHEME, message: /stat\(url\)/ });
  await t.rejects(promises.copyFile('/local', 'file:///copy'), WRONG_SCHEME);
  await t.rejects(promises.readFile('https://example.com/'), WRONG_SCHEME);
  await t.rejects(promises.glob('*').next(), WRONG_SCHEME);
  t.throws(() => fs.readFileSync('/local'), WRONG_SCHEME);
});

t.test('a handler can have what the backend lacks', async (t) => {
  const only = createFs({ backend: {}, schemes: { 'app:': new Store() } }).promises;
  t.equal(await only.rm('app:x'), 'app:x');
  t.equal(only.stat, undefined);
  await t.rejects(only.rm('file:///x'), WRONG_SCHEME);
});

t.test('bad schemes', async (t) => {
  for (const schemes of [
    { https: {} },
    { 'HTTPS:': {} },
    { 'file:': {} },
    { 'c:': {} },
    { 'https:': undefined },
    { 'https:': () => {} },
  ]) {
    t.throws(() => createFs({ schemes }), { code: 'ERR_INVALID_ARG_VALUE' });
  }
  for (const schemes of [null, [], new Map()])
    t.throws(() => createFs({ schemes }), { code: 'ERR_INVALID_ARG_TYPE' });
});
