// `fs-url/compat/` on the disk, by its public names.
import { once } from 'node:events';
import nodeFs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import fs from 'fs-url/compat/fs';
import promises from 'fs-url/compat/fs/promises';
import { tempFolder, urlOf } from '../../support/folders.js';
import { needs } from '../../support/needs.js';

const require = createRequire(import.meta.url);

function folder(t) {
  const top = tempFolder(t, {
    'My%20P #1/C': 'c',
    'My%20P #1/C#': 'sharp',
    'My%20P #1/100%.md': '',
  });
  const dir = path.join(top, 'My%20P #1');
  return { dir, url: urlOf(dir) };
}

t.test('it exports what Node does, and nothing else', async (t) => {
  for (const id of ['fs', 'fs/promises']) {
    const [ours, node] = await Promise.all([import(`fs-url/compat/${id}`), import(`node:${id}`)]);
    const present = (module) =>
      Object.keys(module)
        .filter((name) => module[name] && !/^(._OK|module\.exports)$/.test(name))
        .sort();
    t.strictSame(present(ours), present(node));
    t.strictSame(present(ours.default), present(node.default));
    t.equal(require(`fs-url/compat/${id}`), ours.default);
    const named = present(ours.default);
    t.strictSame(
      named.filter((name) => ours[name] !== ours.default[name]),
      [],
    );
  }
  t.equal(fs.promises, promises);
  t.equal(fs.R_OK, 'R_OK' in nodeFs ? 4 : undefined);
  await t.rejects(import('fs-url/compat'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' });
});

t.test('a function that a later Node adds is there as it is', async (t) => {
  nodeFs.later = () => {};
  t.teardown(() => delete nodeFs.later);
  const { default: fresh } = await import('../../../build/compat-fs.js');
  t.equal(fresh.later, nodeFs.later);
});

t.test('results and errors are native', async (t) => {
  const { dir, url } = folder(t);
  t.strictSame(await promises.readdir(url), ['100%.md', 'C', 'C#']);
  t.equal(fs.readdirSync(url, { withFileTypes: true })[0].parentPath, dir);
  t.equal(fs.realpathSync.native(url), dir);
  t.equal(await promisify(fs.realpath.native)(url), dir);
  t.equal(path.dirname(await promises.mkdtemp(`${url}/t-`)), dir);
  await t.rejects(promises.readFile(`${url}/no%23`), {
    code: 'ENOENT',
    path: path.join(dir, 'no#'),
  });
});

t.test('a lossy URL touches nothing', async (t) => {
  const { dir, url } = folder(t);
  t.equal(fs.realpathSync(url), dir);
  await t.rejects(promises.rm(`${url}/C#`), { code: 'ERR_FS_URL_LOSSY' });
  await promises.rm(path.join(dir, 'C#'));
  t.strictSame(fs.readdirSync(dir), ['100%.md', 'C']);
});

t.test('promisify', async (t) => {
  const { url } = folder(t);
  const answers = [`${url}/C%23`, `${url}/C#`, `${url}/no`, undefined].map(promisify(fs.exists));
  t.strictSame(await Promise.all(answers), [true, false, false, false]);
  const fd = fs.openSync(`${url}/C%23`);
  t.equal((await promisify(fs.read)(fd, Buffer.alloc(9), 0, 9, 0)).bytesRead, 5);
  fs.closeSync(fd);
});

t.test('streams', async (t) => {
  const { dir, url } = folder(t);
  class Log extends fs.WriteStream {}
  const log = new Log(`${url}/log%23`);
  await once(log.end('text'), 'close');
  t.ok(log instanceof Log && log instanceof nodeFs.WriteStream);
  t.equal(log.path, path.join(dir, 'log#'));
  const stream = fs.createReadStream(`${url}/log%23`, { encoding: 'utf8', fs });
  t.ok(stream instanceof fs.ReadStream);
  t.strictSame(await stream.toArray(), ['text']);
});

t.test(
  'Utf8Stream',
  { skip: !nodeFs.Utf8Stream && 'it needs the Utf8Stream of Node 24' },
  async (t) => {
    const { dir, url } = folder(t);
    const log = new fs.Utf8Stream({ dest: `${url}/one%23`, sync: true });
    log.write('1');
    log.reopen(`${url}/two%2520`);
    log.write('2');
    log.reopen(path.join(dir, 'three%20'));
    log.write('3');
    log.end();
    await once(log, 'close');
    const read = (name) => nodeFs.readFileSync(path.join(dir, name), 'utf8');
    t.strictSame(['one#', 'two%20', 'three%20'].map(read), ['1', '2', '3']);
  },
);

t.test('glob', needs('glob'), async (t) => {
  const { url } = folder(t);
  t.strictSame(fs.globSync('C*', { cwd: url }).sort(), ['C', 'C#']);
});

t.test('a patch of node:fs is seen, and a patch of this module stays here', async (t) => {
  const { closeSync } = await import('fs-url/compat/fs');
  t.capture(nodeFs, 'closeSync', () => 'patched');
  t.equal(closeSync(-1), 'patched');
  const { statSync } = nodeFs;
  t.capture(fs, 'statSync');
  t.equal(nodeFs.statSync, statSync);
});

t.test('a replaced fs.promises is seen', async (t) => {
  t.intercept(nodeFs, 'promises', { value: { readFile: async (file) => `mocked ${file}` } });
  t.equal(await fs.promises.readFile(urlOf(path.resolve('C#'))), `mocked ${path.resolve('C#')}`);
});
