// Which file a save reaches, and in which order. Every name is in the temporary folder, or on memfs.
import { getEventListeners } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { memfs } from 'memfs';
import t from 'tap';
import { createFs, Path, writeJson } from '../../build/index.js';
import { findTarget } from '../../build/json/target.js';
import { enter, tempFolder } from '../support/folders.js';
import { codeOf, isSystemCode, systemError } from '../../build/system/index.js';
import { containerWith } from '../support/namespace.js';
import { needs } from '../support/needs.js';
import { layOut, rootAt } from '../support/roots.js';

const read = (file) => fs.readFileSync(file, 'utf8');
const failing = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
const withMethods = (methods) =>
  createFs({ backend: { promises: { ...fs.promises, ...methods } } });

t.test('through the root of another process', needs('namespaces', 'proc'), async (t) => {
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

t.test('on a backend that reads dots as text', needs('posix'), async (t) => {
  const { fs: backend, vol } = memfs({ '/deep/a/': null, '/deep/f': '0', '/f': '0' });
  backend.symlinkSync('/deep/a', '/alias');
  backend.symlinkSync('../f', '/deep/a/link');
  await createFs({ backend }).writeJson('/alias/link', 1);
  t.has(vol.toJSON(), { '/deep/f': '1\n', '/f': '0' });
});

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

t.test('a folder that is missing or swapped does not follow a chdir', async (t) => {
  const dir = tempFolder(t, { 'a/next/': '', 'b/d/f': 'theirs' });
  enter(t, `${dir}/a`);
  const missing = writeJson('d/f', 1);
  process.chdir(`${dir}/b`);
  await t.rejects(missing, { code: 'ENOENT' });

  process.chdir(`${dir}/a`);
  fs.mkdirSync('d');
  const swapped = writeJson('d/f', 2);
  fs.renameSync('d', 'old');
  fs.renameSync('next', 'd');
  process.chdir(`${dir}/b`);
  await swapped;
  t.strictSame([read(`${dir}/a/d/f`), read(`${dir}/b/d/f`)], ['2\n', 'theirs']);
});

t.test('a working directory that goes back and forth', async (t) => {
  const dir = tempFolder(t, { '0/d/': '', '1/d/': '' });
  enter(t, dir);
  const saves = [];
  for (let i = 0; i < 100; i++) {
    process.chdir(`${dir}/${i % 2}`);
    saves.push(writeJson(`d/${i % 2}-${i}`, i));
    await fs.promises.stat(dir);
  }
  await Promise.all(saves);
  for (const side of [0, 1])
    t.strictSame(
      fs.readdirSync(`${dir}/${side}/d`).map((name) => name[0]),
      Array(50).fill(`${side}`),
    );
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

t.test('the folder is synced once it has the new name', needs('posix'), async (t) => {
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
});

t.test('saves that share a signal share a listener', async (t) => {
  const file = new Path(`${tempFolder(t)}/f`);
  const { signal } = new AbortController();
  const saves = Array.from({ length: 30 }, (_, i) => writeJson(file, i, { signal }));
  t.equal(getEventListeners(signal, 'abort').length, 1);
  await Promise.all(saves);
  t.equal(getEventListeners(signal, 'abort').length, 0);
});

t.test('on memfs, through a linked folder', needs('posix'), async (t) => {
  const { fs: backend, vol } = memfs({ '/real/f': '0' });
  backend.symlinkSync('/real', '/link');
  await createFs({ backend }).writeJson('/link/f', 1);
  await createFs({ backend }).writeJson('/link/new', 2, { flag: 'wx' });
  t.strictSame(vol.toJSON('/real'), { '/real/f': '1\n', '/real/new': '2\n' });
});

t.test('saves that wait while a deploy swaps their folder', needs('links', 'posix'), async (t) => {
  const swaps = {
    'a link': (dir) => fs.renameSync(`${dir}/next`, `${dir}/current`),
    'the folder itself': (dir) => {
      fs.renameSync(`${dir}/a`, `${dir}/old`);
      fs.renameSync(`${dir}/b`, `${dir}/a`);
    },
  };
  for (const [title, swap] of Object.entries(swaps)) {
    const dir = tempFolder(t);
    layOut(dir, { 'a/': '', 'b/': '', current: '-> a', next: '-> b' });
    const file = `${dir}/current/f`;
    const saves = Array.from({ length: 20 }, (_, i) => writeJson(new Path(file), i));
    await saves[2];
    swap(dir);
    const last = title === 'a link' ? file : `${dir}/./a/f`;
    await Promise.all([...saves, writeJson(new Path(last), 'last')]);
    t.equal(read(file), '"last"\n', title);
  }
});

t.test('a link that is swapped in the middle of a save', needs('links', 'posix'), async (t) => {
  const dir = tempFolder(t);
  layOut(dir, { 'a/': '', 'b/': '', current: '-> a', next: '-> b' });
  async function rename(...args) {
    fs.renameSync(`${dir}/next`, `${dir}/current`);
    return fs.promises.rename(...args);
  }
  await withMethods({ rename }).writeJson(new Path(`${dir}/current/f`), 1);
  t.strictSame([fs.readdirSync(`${dir}/a`), fs.readdirSync(`${dir}/b`)], [['f'], []]);
});

t.test(
  'a shared folder, with another file mounted in it',
  needs('namespaces', 'proc'),
  async (t) => {
    const top = tempFolder(t, { 'app/f': 'host', other: 'old' });
    const container = await containerWith(t, `${top}/other`, `${top}/app/f`);
    await writeJson(`${container}${top}/app/f`, 1);
    t.strictSame([read(`${top}/app/f`), read(`${top}/other`)], ['host', '1\n']);
  },
);

t.test('from a working directory in a container', needs('namespaces', 'proc'), async (t) => {
  const top = tempFolder(t, { 'app/f': 'host', 'other/': '', 'next/': '' });
  enter(t, `${await containerWith(t, `${top}/other`, `${top}/app`)}${top}/app`);
  await writeJson('f', 1);
  t.equal(read(`${top}/other/f`), '1\n');
  const saving = writeJson('f', 2);
  process.chdir(`${top}/next`);
  await saving;
  t.equal(read(`${top}/app/f`), 'host');
});

t.test('from a working directory that was renamed', needs('posix'), async (t) => {
  const dir = tempFolder(t, { 'a/': '', 'next/': '' });
  enter(t, `${dir}/a`);
  // Node keeps this answer.
  process.cwd();
  fs.renameSync(`${dir}/a`, `${dir}/b`);
  const saves = [1, 2, 3].map((value) => writeJson('f', value));
  await saves[0];
  process.chdir(`${dir}/next`);
  await Promise.all(saves);
  t.strictSame([read(`${dir}/b/f`), fs.readdirSync('.')], ['3\n', []]);
});

t.test('a backend that cannot open a folder still saves', async (t) => {
  const dir = tempFolder(t);
  for (const code of ['ENOENT', 'EOPNOTSUPP', 'UNKNOWN', undefined]) {
    const open = (path, flag, mode) =>
      flag === 'r' ? failing(code)() : fs.promises.open(path, flag, mode);
    await withMethods({ open }).writeJson(new Path(`${dir}/f`), String(code));
    t.equal(read(`${dir}/f`), `"${code}"\n`);
  }
});

t.test('a mount of a container', needs('namespaces', 'proc'), async (t) => {
  const top = tempFolder(t, { 'app/f': 'host', 'other/f': 'old' });
  const readOnly = await containerWith(t, `${top}/app`, `${top}/app`, 'bind,ro');
  await t.rejects(writeJson(`${readOnly}${top}/app/f`, 1), { code: 'EROFS' });

  const shared = `${await containerWith(t, `${top}/other`, `${top}/app`)}${top}`;
  await (await rootAt(t, shared)).writeJson('app/f', 2);
  t.equal(read(`${top}/other/f`), '2\n', 'below the folder of a root');
  enter(t, shared);
  await writeJson('app/f', 3);
  t.strictSame([read(`${top}/app/f`), read(`${top}/other/f`)], ['host', '3\n']);
});

t.test('writes in place keep their order and their folder', needs('links', 'posix'), async (t) => {
  const dir = tempFolder(t);
  layOut(dir, { 'a/': '', 'a/f': '', 'b/': '', current: '-> a', next: '-> b', link: '-> a/f' });
  fs.linkSync(`${dir}/a/f`, `${dir}/hard`);
  const file = new Path(`${dir}/current/f`);
  const saves = Array.from({ length: 20 }, (_, i) => writeJson(file, i));
  await saves[2];
  fs.renameSync(`${dir}/next`, `${dir}/current`);
  await Promise.all([...saves, writeJson(file, 'last')]);
  t.equal(read(`${dir}/b/f`), '"last"\n');

  enter(t, dir);
  const saving = writeJson('link', 'here');
  process.chdir('b');
  await saving;
  t.strictSame([read(`${dir}/hard`), fs.readdirSync('.')], ['"here"\n', ['f']]);
});

t.test(
  'a link that is swapped while a save looks for its folder, and again later',
  needs('links', 'posix'),
  async (t) => {
    const dir = tempFolder(t);
    layOut(dir, { 'a/': '', 'b/': '', 'c/': '', current: '-> a', second: '-> b', third: '-> c' });
    const swapOnce = (link) =>
      fs.existsSync(`${dir}/${link}`) && fs.renameSync(`${dir}/${link}`, `${dir}/current`);
    const realpath = (...args) => fs.promises.realpath(...args).finally(() => swapOnce('second'));
    function rename(...args) {
      swapOnce('third');
      return fs.promises.rename(...args);
    }
    await withMethods({ realpath, rename }).writeJson(new Path(`${dir}/current/f`), 1);
    t.strictSame(
      ['a', 'b', 'c'].map((name) => fs.readdirSync(`${dir}/${name}`)),
      [[], ['f'], []],
    );
  },
);

t.test('on a volume that ignores case and normal form, the last call wins', async (t) => {
  const dir = tempFolder(t);
  const folded = (path) => path.replace(/[^\\/]*$/, (name) => name.normalize().toLowerCase());
  for (const first of ['CAFÉ', 'cafe\u0301']) {
    async function rename(from, to) {
      if (to.endsWith(first)) await delay(100);
      return fs.promises.rename(from, folded(to));
    }
    const { writeJson: save } = withMethods({ rename });
    await Promise.all([first, 'café'].map((name, i) => save(new Path(`${dir}/${name}`), i)));
    t.equal(read(`${dir}/café`), '1\n', first);
  }
});

t.test('in a folder like /proc, which has no room for a new name', async (t) => {
  const dir = tempFolder(t, { f: '0' });
  const open = (path, flag, mode) =>
    flag === 'wx' ? failing('ENOENT')() : fs.promises.open(path, flag, mode);
  const withBlocks = (blocks) => {
    const stat = async (...args) => Object.assign(await fs.promises.stat(...args), { blocks });
    return withMethods({ open, stat }).writeJson(new Path(`${dir}/f`), blocks + 1);
  };
  await withBlocks(0);
  t.equal(read(`${dir}/f`), '1\n', 'a file without blocks is written in place');
  await t.rejects(withBlocks(8), { code: 'ENOENT' });
  t.equal(read(`${dir}/f`), '1\n', 'one that is on a disk is not');
});

t.test(
  'a file that a container mounts, by every way to it',
  needs('namespaces', 'proc'),
  async (t) => {
    const top = tempFolder(t, { 'app/f': 'host', other: 'old' });
    const container = `${await containerWith(t, `${top}/other`, `${top}/app/f`)}${top}`;
    layOut(top, { folder: `-> ${container}/app`, file: `-> ${container}/app/f` });
    const folder = await fs.promises.open(`${container}/app`);
    t.teardown(() => folder.close());
    enter(t, `${container}/app`);
    const ways = {
      'a link to its folder': [writeJson, `${top}/folder/f`],
      'a link to it': [writeJson, `${top}/file`],
      'a descriptor': [writeJson, `/proc/self/fd/${folder.fd}/f`],
      'a root': [(await rootAt(t, container)).writeJson, 'app/f'],
      'the working directory': [writeJson, 'f'],
      'the working directory, on another backend': [
        withMethods({ stat: (...args) => fs.promises.stat(...args) }).writeJson,
        'f',
      ],
    };
    for (const [way, [save, ref]] of Object.entries(ways)) {
      await save(ref, way);
      t.strictSame(
        [read(`${top}/app/f`), read(`${top}/other`), fs.readdirSync(`${top}/app`)],
        ['host', `"${way}"\n`, ['f']],
      );
    }
  },
);

t.test(
  'a read-only mount of a shared folder, by every way to it',
  needs('namespaces', 'proc'),
  async (t) => {
    const top = tempFolder(t, { 'app/f': 'host' });
    const app = `${await containerWith(t, `${top}/app`, `${top}/app`, 'bind,ro')}${top}/app`;
    fs.symlinkSync(app, `${top}/link`);
    enter(t, app);
    for (const ref of [`${top}/link/f`, `${top}/link/new`, 'f', 'new'])
      await t.rejects(writeJson(ref, 1), { code: 'EROFS' }, ref);
    t.strictSame([read(`${top}/app/f`), fs.readdirSync(`${top}/app`)], ['host', ['f']]);
  },
);

t.test(
  'a container’s file, where mounts cannot be seen',
  needs('namespaces', 'proc'),
  async (t) => {
    const top = tempFolder(t, { 'app/f': 'host', other: 'old' });
    const container = await containerWith(t, `${top}/other`, `${top}/app/f`);
    const { readFileSync } = fs;
    t.capture(fs, 'readFileSync', (path, ...rest) =>
      readFileSync(String(path).includes('/fdinfo/') ? `${top}/missing` : path, ...rest),
    );
    await writeJson(`${container}${top}/app/f`, 1);
    t.strictSame([read(`${top}/app/f`), read(`${top}/other`)], ['host', '1\n']);
  },
);

t.test('a full quota, for which Node has no code', needs('posix'), async (t) => {
  const errno = -os.constants.errno.EDQUOT;
  const file = new Path(`${tempFolder(t)}/f`);
  for (const code of [`Unknown system error ${errno}`, 'UNKNOWN']) {
    const error = Object.assign(new Error(code), { code, errno });
    async function open(...args) {
      const handle = await fs.promises.open(...args);
      if ((await handle.stat()).isDirectory()) handle.sync = () => Promise.reject(error);
      return handle;
    }
    await t.rejects(withMethods({ open }).writeJson(file, 1), { errno });
    t.equal(codeOf(error), 'EDQUOT');
  }
  t.equal(
    codeOf(new Error(`Disk quota exceeded (os error ${-errno})`)),
    'EDQUOT',
    'as Deno has it',
  );
  t.has(systemError('EDQUOT', 'open', 'f'), { code: 'EDQUOT', errno, path: 'f' });

  const nameless = { code: 'Unknown system error -999', errno: -999 };
  t.ok(isSystemCode(codeOf(nameless)));
  t.has(systemError(codeOf(nameless), 'open', 'f'), nameless);
});
