// Which file a save reaches, and in which order. Every name is in the temporary folder, or on memfs.
import { getEventListeners } from 'node:events';
import fs from 'node:fs';
import { memfs } from 'memfs';
import t from 'tap';
import { createFs, Path, writeJson } from '../../build/index.js';
import { findTarget } from '../../build/json/target.js';
import { enter, tempFolder } from '../support/folders.js';
import { containerWith, needsNamespaces } from '../support/namespace.js';
import { layOut, rootAt } from '../support/roots.js';

const read = (file) => fs.readFileSync(file, 'utf8');
const failing = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
const withMethods = (methods) =>
  createFs({ backend: { promises: { ...fs.promises, ...methods } } });

t.test('through the root of another process', { skip: needsNamespaces }, async (t) => {
  const top = tempFolder(t, { 'app/f': 'host', 'app/in/': '', 'other/only/': '' });
  layOut(`${top}/other`, { f: 'old', 'in/': '', 'in/link': '-> ../f' });
  const app = `${await containerWith(t, `${top}/other`, `${top}/app`)}${top}/app`;
  for (const [i, name] of ['f', 'in/link'].entries()) {
    const { ino } = fs.statSync(`${top}/other/f`);
    await writeJson(`${app}/${name}`, i);
    t.strictSame([read(`${top}/app/f`), read(`${top}/other/f`)], ['host', `${i}\n`]);
    t.not(fs.statSync(`${top}/other/f`).ino, ino, 'it was replaced');
  }
  await writeJson(`${app}/only/f`, 2);
  t.equal(read(`${top}/other/only/f`), '2\n');
});

t.test('on a volume with odd answers', async (t) => {
  const dir = tempFolder(t, { f: '0' });
  const volumes = [
    { realpath: failing('ENOENT') },
    { realpath: undefined },
    { readlink: failing('EISDIR'), link: failing('EISDIR') },
  ];
  for (const [i, methods] of volumes.entries()) {
    const { ino } = fs.statSync(`${dir}/f`);
    await withMethods(methods).writeJson(new Path(`${dir}/f`), i);
    await withMethods(methods).writeJson(new Path(`${dir}/new${i}`), i, { flag: 'wx' });
    t.strictSame([read(`${dir}/f`), read(`${dir}/new${i}`)], [`${i}\n`, `${i}\n`]);
    t.not(fs.statSync(`${dir}/f`).ino, ino, 'it was replaced');
  }
  t.equal(fs.readdirSync(dir).length, 4);
});

t.test('on Windows, a link to a rooted path stays on its drive', async (t) => {
  const backend = {
    stat: async () => ({ dev: 1n, ino: 1n, nlink: 1n }),
    realpath: async (path) => path.replace(/\\$/, ''),
    readlink: async (path) => (path === 'D:\\app\\link' ? '\\data\\f' : failing('EINVAL')()),
  };
  t.equal((await findTarget(backend, 'D:\\app\\link', true)).path, 'D:\\data\\f');
});

t.test(
  'on a backend that reads dots as text',
  { skip: process.platform === 'win32' },
  async (t) => {
    const { fs: backend, vol } = memfs({ '/deep/a/': null, '/deep/f': '0', '/f': '0' });
    backend.symlinkSync('/deep/a', '/alias');
    backend.symlinkSync('../f', '/deep/a/link');
    await createFs({ backend }).writeJson('/alias/link', 1);
    t.has(vol.toJSON(), { '/deep/f': '1\n', '/f': '0' });
  },
);

t.test('the last call wins, through any handle on the disk', async (t) => {
  const dir = tempFolder(t);
  const backends = [fs, { promises: fs.promises }, { promises: { ...fs.promises } }];
  const handles = [
    { writeJson },
    ...backends.map((backend) => createFs({ backend })),
    await rootAt(t, dir),
    await rootAt(t, dir, { backend: backends[2] }),
  ];
  const winners = new Set();
  for (let round = 0; round < 12; round++) {
    handles.push(handles.shift());
    const save = (handle, i) =>
      handle.writeJson(new Path(`${dir}/f`), [i, 'x'.repeat(2e6 >> (3 * i))]);
    await Promise.all(handles.map(save));
    winners.add(JSON.parse(read(`${dir}/f`))[0]);
  }
  t.strictSame([...winners], [handles.length - 1]);
});

t.test('the working directory of the call counts', async (t) => {
  const dir = tempFolder(t, { 'a/': '', 'b/': '' });
  enter(t, `${dir}/a`);
  const saves = [1, 2, 3].map((value) => writeJson('f', value));
  process.chdir(`${dir}/b`);
  await Promise.all(saves);
  t.strictSame([read(`${dir}/a/f`), fs.readdirSync('.')], ['3\n', []]);
});

t.test('a deploy that swaps the folder during a save', async (t) => {
  const dir = tempFolder(t, { 'current/f': '0', 'next/f': '0' });
  async function rename(...args) {
    if (fs.existsSync(`${dir}/next`)) {
      fs.renameSync(`${dir}/current`, `${dir}/old`);
      fs.renameSync(`${dir}/next`, `${dir}/current`);
    }
    return fs.promises.rename(...args);
  }
  await withMethods({ rename }).writeJson(new Path(`${dir}/current/f`), 1);
  t.strictSame([read(`${dir}/current/f`), read(`${dir}/old/f`)], ['1\n', '0']);
});

t.test(
  'the folder is synced once it has the new name',
  { skip: process.platform === 'win32' },
  async (t) => {
    const dir = tempFolder(t, { f: '0' });
    async function save(name, options, sync = async () => {}) {
      const synced = [];
      async function open(...args) {
        const handle = await fs.promises.open(...args);
        if (!(await handle.stat()).isDirectory()) return handle;
        return Object.assign(handle, { sync: () => sync(synced.push(read(`${dir}/${name}`))) });
      }
      await withMethods({ open }).writeJson(`${dir}/${name}`, 1, options);
      return synced;
    }
    t.strictSame([await save('f'), await save('new', { flag: 'wx' })], [['1\n'], ['1\n']]);
    await t.resolves(save('f', {}, failing('EINVAL')), 'where the volume cannot');
    await t.rejects(save('f', {}, failing('EIO')), { code: 'EIO' });
  },
);

t.test('saves that share a signal share a listener', async (t) => {
  const file = new Path(`${tempFolder(t)}/f`);
  const { signal } = new AbortController();
  const saves = Array.from({ length: 30 }, (_, i) => writeJson(file, i, { signal }));
  t.equal(getEventListeners(signal, 'abort').length, 1);
  await Promise.all(saves);
  t.equal(getEventListeners(signal, 'abort').length, 0);
});
