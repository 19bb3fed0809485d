// A root takes its arguments as Node does. Every name is in the temporary folder.
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { memfs } from 'memfs';
import t from 'tap';
import { openRoot } from '../../build/root.js';
import { recorder } from '../support/backends.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { modes, rootAt } from '../support/roots.js';

for (const [mode, options] of Object.entries(modes)) {
  t.test(`options are read at the call, ${mode}`, async (t) => {
    const dir = tempFolder(t, { 'tree/C#': '', file: 'old' });
    const root = await rootAt(t, dir, options);
    function changed(given, changes, call) {
      const result = call(given);
      Object.assign(given, changes);
      return result;
    }
    const rm = (given) => root.rm('tree', given);
    await t.rejects(changed({}, { recursive: true }, rm), { code: 'ERR_FS_EISDIR' });
    await t.rejects(rm(Object.create({ recursive: true })), { code: 'ERR_FS_EISDIR' });
    for (const data of ['new', ['new']]) {
      for (const given of [{ flag: 'wx' }, Object.create({ flag: 'wx' })]) {
        const write = changed(given, { flag: 'w' }, () => root.writeFile('file', data, given));
        await t.rejects(write, { code: 'EEXIST' });
      }
    }
    const list = (given) => root.readdir('tree', given);
    t.strictSame(await changed({}, { encoding: 'hex', withFileTypes: true }, list), ['C%23']);

    const time = new Date(1000);
    const touching = root.utimes('file', time, time);
    time.setTime(5000);
    await touching;
    t.equal(fs.statSync(`${dir}/file`).mtimeMs, 1000);
    t.equal(fs.readFileSync(`${dir}/file`, 'utf8'), 'old');
  });

  t.test(`a stream that fails at once, ${mode}`, async (t) => {
    const dir = tempFolder(t);
    const root = await rootAt(t, dir, options);
    for (const write of [root.writeFile, root.appendFile]) {
      await t.rejects(write('f', fs.createReadStream(`${dir}/no`)), { code: 'ENOENT' });
      await t.rejects(write('f', new Readable().destroy(new Error('mine'))), { message: 'mine' });
      const cut = Readable.from(['half']);
      const writing = write('f', cut);
      cut.emit('error', new Error('cut'));
      await t.rejects(writing, { message: 'cut' });
      await t.rejects(write('../f', new Readable().destroy(new Error('mine'))), /outside/);
    }
  });
}

t.test('by path, the caller’s O_NOFOLLOW reaches the system', async (t) => {
  const { O_NOFOLLOW = 0, O_RDWR } = fs.constants;
  const { backend, calls } = recorder();
  const promises = { ...fs.promises, open: backend.promises.open };
  const root = await rootAt(t, tempFolder(t, { f: '' }), { backend: { promises } });
  await root.open('f', O_NOFOLLOW | O_RDWR);
  t.equal(calls[0][2], O_NOFOLLOW | O_RDWR);
});

t.test('realpath on a volume that ignores case', needs('posix'), async (t) => {
  const { promises } = memfs({ '/site/docs/readme.md': '' }).fs;
  const folding = (name) => (path, more) => promises[name](String(path).toLowerCase(), more);
  const names = ['lstat', 'readlink', 'realpath'];
  const backend = { promises: Object.fromEntries(names.map((name) => [name, folding(name)])) };
  const root = await openRoot('file:///site', { backend });
  t.equal(await root.realpath('Docs/README.md'), '/site/docs/readme.md');
});
