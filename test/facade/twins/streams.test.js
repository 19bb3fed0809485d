import { EventEmitter, once } from 'node:events';
import nodeFs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { inherits } from 'node:util';
import t from 'tap';
import fs, { createFs, Path } from '../../../build/fs.js';
import { inMemory } from '../../support/backends.js';
import { tempFolder, TOP, urlOf } from '../../support/folders.js';

t.test('every way to make a read stream', async (t) => {
  const dir = tempFolder(t, { 'a%41': 'contents' });
  class Modern extends fs.ReadStream {}
  function Legacy(ref) {
    fs.ReadStream.call(this, ref);
  }
  inherits(Legacy, fs.ReadStream);
  const ref = `${urlOf(dir)}/a%2541`;
  const streams = [
    fs.createReadStream(ref),
    new fs.createReadStream(ref),
    new fs.ReadStream(ref),
    fs.ReadStream(ref),
    new fs.FileReadStream(ref),
    fs.createReadStream(ref, Object.freeze({ fs })),
    new Modern(ref),
    new Legacy(ref),
  ];
  for (const stream of streams) {
    t.ok(stream instanceof fs.ReadStream && stream instanceof nodeFs.ReadStream);
    t.equal(stream.path, join(dir, 'a%41'));
    t.equal(await text(stream), 'contents');
  }
  t.ok(streams.at(-2) instanceof Modern && streams.at(-1) instanceof Legacy);
  t.throws(() => fs.createReadStream(46), { code: 'ERR_INVALID_ARG_TYPE' });
});

t.test('with a descriptor, the path is ignored', async (t) => {
  const here = createFs({ base: new Path(tempFolder(t, { f: 'contents' })) });
  for (const path of ['', 'ignored#', null]) {
    t.equal(await text(here.createReadStream(path, { fd: here.openSync('f') })), 'contents');
  }
});

t.test('streams on memfs', async (t) => {
  const { fs, vol } = inMemory({}, { base: TOP });
  class Logged extends fs.WriteStream {}
  await finished(fs.createWriteStream('a%23').end('one'));
  await finished(new Logged('a%23', { flags: 'a' }).end(' two'));
  t.strictSame(vol.toJSON(), { '/a#': 'one two' });
  t.equal(await text(new fs.ReadStream('a%23')), 'one two');
});

t.test('Utf8Stream', { skip: !nodeFs.Utf8Stream && 'this Node lacks it' }, async (t) => {
  const dir = tempFolder(t);
  const here = createFs({ base: new Path(dir) });
  t.equal(here.toPath('%2541/b%2542'), join(dir, '%41/b%42'));
  const stream = new here.Utf8Stream({ dest: '%2541/first', mkdir: true, fs });
  t.type(stream, here.Utf8Stream);
  t.type(stream, nodeFs.Utf8Stream);
  // Node replays this call once the first file is open.
  stream.reopen('%2541/b%2542');
  await once(stream, 'ready');
  await once(stream, 'ready');
  t.throws(() => stream.reopen('C#'), { code: 'ERR_FS_URL_LOSSY' });
  stream.write('line');
  stream.end();
  await once(stream, 'close');
  t.strictSame(nodeFs.readdirSync(dir, { recursive: true }).sort(), [
    '%41',
    join('%41', 'b%42'),
    join('%41', 'first'),
  ]);
  t.equal(nodeFs.readFileSync(`${dir}/%41/b%42`, 'utf8'), 'line');
});

t.test('Utf8Stream decodes a replayed reopen once', async (t) => {
  const opened = [];
  class Utf8Stream extends EventEmitter {
    opening = true;
    constructor({ dest, fd }) {
      super();
      opened.push(fd ?? dest);
    }
    reopen(file) {
      if (this.opening) this.once('ready', () => this.reopen(file));
      else opened.push(file);
    }
  }
  const fs = createFs({ backend: { Utf8Stream } });
  const stream = new fs.Utf8Stream({ dest: '%2541' });
  stream.reopen('%2542');
  stream.opening = false;
  stream.emit('ready');
  stream.reopen('%2543');
  new fs.Utf8Stream({ fd: '%2544' });
  t.strictSame(opened, ['%41', '%42', '%43', '%44']);
});
