// The functions of `node:fs` that fit no pattern.
import { once } from 'node:events';
import nodeFs from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import fs, { createFs, Path } from '../../../build/fs.js';
import { tempFolder, urlOf } from '../../support/folders.js';
import { has } from '../../support/needs.js';

t.test('exists says false only when the answer is known', async (t) => {
  const here = createFs({ base: new Path(tempFolder(t, { 'C#': '' })) });
  const askers = [
    async (ref) => here.existsSync(ref),
    promisify(here.exists),
    (ref) => new Promise((resolve) => here.exists(ref, resolve)),
  ];
  for (const exists of askers) {
    t.equal(await exists('C%23'), true);
    for (const ref of [
      'C',
      '',
      'a\0',
      'a%00',
      'node:internal/x',
      Buffer.from('data:,x'),
      'webpack://app/./x.js?1',
      undefined,
      {},
      new URL('https://example.com/'),
      // On Windows, this one would be a share.
      ...(has('posix') ? [new URL('file://host/x')] : []),
    ]) {
      t.equal(await exists(ref), false);
    }
    await t.rejects(exists('C#'), { code: 'ERR_FS_URL_LOSSY' });
    for (const ref of ['C:\\x', 'C://x', 'notes:v2.txt'])
      await t.rejects(exists(ref), { code: 'ERR_INVALID_URL_SCHEME' });
  }
  t.throws(() => here.exists('a\0'), { code: 'ERR_INVALID_ARG_TYPE' });
});

t.test('promisify names the results of descriptor functions', async (t) => {
  const fd = await promisify(fs.open)(new Path(`${tempFolder(t)}/C#`), 'w+');
  const buffer = Buffer.from('abc');
  t.strictSame(await promisify(fs.write)(fd, buffer), { bytesWritten: 3, buffer });
  t.strictSame(
    await promisify(fs.writev)(fd, [buffer]),
    await promisify(nodeFs.writev)(fd, [buffer]),
  );
  t.strictSame(await promisify(fs.read)(fd, Buffer.alloc(3), 0, 3, 0), { bytesRead: 3, buffer });
  t.equal(fs.fstatSync(fd).size, 9);
  await promisify(fs.close)(fd);
});

t.test('a FileHandle is passed untouched', async (t) => {
  const handle = await fs.promises.open(`${urlOf(tempFolder(t, { 'C#': 'text' }))}/C%23`);
  t.equal(await fs.promises.readFile(handle, 'utf8'), 'text');
  await handle.close();
});

t.test('openAsBlob', async (t) => {
  // No temporary file, since a blob keeps its file open, and Windows may then refuse to remove the folder.
  const ref = import.meta.url.replace(/js$/, '%6As');
  for (const open of [fs.openAsBlob, fs.openAsBlobSync].filter(Boolean))
    t.match(await (await open(ref)).text(), /^\/\/ The functions of/);
});

t.test('unwatchFile finds a watcher by any spelling', async (t) => {
  const dir = tempFolder(t);
  const watcher = fs.watchFile(`${urlOf(dir)}/C%23`, { interval: 5 }, () => {});
  await once(watcher, 'change');
  fs.unwatchFile(new Path(`${dir}/C#`));
  t.equal(watcher.listenerCount('change'), 0);
});

t.test('options may be frozen or inherited', async (t) => {
  const dir = tempFolder(t, { 'a/\ufffd#': '' });
  const [entry] = fs.readdirSync(
    urlOf(`${dir}/a`),
    Object.freeze(Object.create({ withFileTypes: true })),
  );
  t.equal(entry.name, '\ufffd%23');
  fs.cpSync(
    urlOf(`${dir}/a`),
    urlOf(`${dir}/b`),
    Object.freeze({ recursive: true, filter: (from) => !from.endsWith('%23') }),
  );
  t.strictSame(nodeFs.readdirSync(`${dir}/b`), []);
});
