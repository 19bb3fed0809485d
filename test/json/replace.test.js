// On a real folder. Every name here is a plain one inside it.
import { execFileSync, spawnSync } from 'node:child_process';
import crypto from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import t from 'tap';
import { createFs, Path, readJson, writeJson } from '../../build/index.js';
import { copyAcl } from '../../build/system/index.js';
import { enter, tempFolder, urlOf } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { rootAt } from '../support/roots.js';
import { PERMISSION, run, runScript, startNode } from '../support/run.js';

const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const valueOf = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const fault = (code) => Object.assign(new Error(code), { code });
const withMethods = (methods) =>
  createFs({ backend: { promises: { ...fs.promises, ...methods } } });

/** A backend whose temporary files have `methods`. */
const withHandle = (methods) =>
  withMethods({ open: async (...args) => Object.assign(await fs.promises.open(...args), methods) });

async function asUser(body) {
  if (isRoot) process.seteuid(NOBODY);
  try {
    return await body();
  } finally {
    if (isRoot) process.seteuid(0);
  }
}

t.test(
  'of overlapping calls the last wins, however the file is spelled',
  needs('links'),
  async (t) => {
    const dir = tempFolder(t, { 'd/': '', hard: '' });
    enter(t, dir);
    fs.symlinkSync('d', 'alias');
    fs.symlinkSync('alias/f', 'one');
    fs.symlinkSync(`${dir}/one`, 'two');
    fs.linkSync('hard', 'd/hard');
    const groups = [
      ['two', 'one', 'alias/f', `${urlOf(dir)}/d/%66`, new Path('alias/../d/f'), 'd/f'],
      ['hard', 'alias/hard'],
    ];
    for (const refs of groups) {
      const last = [];
      for (let round = 0; round < 12; round++) {
        refs.push(refs.shift());
        await Promise.all(
          refs.map((ref, i) => createFs().writeJson(ref, [i, 'x'.repeat(9e4 >> i)])),
        );
        last.push((await readJson(refs[0]))[0]);
        if (round % 2 && refs.length > 2) fs.rmSync('d/f');
      }
      t.strictSame(new Set(last), new Set([refs.length - 1]));
    }
    t.strictSame(fs.readdirSync('d'), ['hard']);
    t.ok(fs.lstatSync('two').isSymbolicLink());
  },
);

t.test('a failure leaves the old value, and no temporary file', async (t) => {
  const dir = tempFolder(t, { f: '"old"' });
  enter(t, dir);
  const full = () => Promise.reject(fault('ENOSPC'));
  const failing = [
    withHandle({ writeFile: full }),
    withHandle({ sync: full }),
    withMethods({ rename: full }),
  ];
  for (const twin of failing) await t.rejects(twin.writeJson('f', 'new'), { code: 'ENOSPC' });
  const late = new AbortController();
  const aborted = { name: 'AbortError', code: 'ABORT_ERR' };
  await t.rejects(
    withHandle({ sync: async () => late.abort() }).writeJson('f', 1, {
      signal: late.signal,
    }),
    aborted,
  );
  await t.rejects(writeJson('f', 1, { signal: late.signal }), aborted);
  await t.rejects(readJson('f', { signal: late.signal }), aborted);
  await t.rejects(writeJson(urlOf(path.join(dir, 'no/f')), 1), {
    code: 'ENOENT',
    syscall: 'open',
    path: path.join(dir, 'no/f'),
  });
  const { code } = await fs.promises.writeFile(`${dir}/`, '').catch((error) => error);
  await t.rejects(writeJson(`${urlOf(dir)}/`, 1), { code });
  t.strictSame([fs.readdirSync(dir), valueOf('f')], [['f'], 'old']);
});

t.test('a passing failure at any step rejects, and nothing is written in place', async (t) => {
  const dir = tempFolder(t, { f: '"old"' });
  enter(t, dir);
  for (const code of ['EMFILE', 'EIO']) {
    for (let failAt = 1, steps = Infinity; failAt <= steps; failAt++) {
      let step = 0;
      const failing = (name) => [
        name,
        (...args) => (++step === failAt ? Promise.reject(fault(code)) : fs.promises[name](...args)),
      ];
      const twin = withMethods(
        Object.fromEntries(['open', 'readlink', 'realpath', 'rename', 'stat'].map(failing)),
      );
      const error = await twin.writeJson('f', 'old').catch((reason) => reason);
      if (step < failAt) steps = 0;
      else
        t.strictSame(
          [error?.code, fs.readFileSync('f', 'utf8'), fs.readdirSync(dir)],
          [code, '"old"', ['f']],
        );
    }
    fs.writeFileSync('f', '"old"');
  }
  const gone = () => Promise.reject(fault('ENOENT'));
  await t.rejects(withMethods({ rename: gone }).writeJson('f', 1), { code: 'ENOENT' });
  const link = () => Promise.reject(fault('EMFILE'));
  await t.rejects(withMethods({ link }).writeJson('new', 1, { flag: 'wx' }), {
    code: 'EMFILE',
  });
  t.strictSame([fs.readdirSync(dir), valueOf('f')], [['f'], 'old']);
});

t.test(
  '1,100 saves, through a root and beside it, with few descriptors',
  needs('shell'),
  async (t) => {
    const dir = tempFolder(t, { 'a/f': '0' });
    const script = `
    import { readJson, writeJson } from ${JSON.stringify(import.meta.resolve('fs-url'))};
    import { openRoot } from ${JSON.stringify(import.meta.resolve('fs-url/root'))};
    const root = await openRoot('${dir}');
    await Promise.all(Array.from({ length: 1100 }, (_, i) => (i % 100 === 99 ? writeJson : root.writeJson)('${dir}/a/f', i)));
    console.log(await readJson('${dir}/a/f'));`;
    t.equal(runScript(script, { descriptors: 128 }), '1099\n');
  },
);

t.test('a slow backend holds up no other, and a call that waits hears its signal', async (t) => {
  const dir = tempFolder(t, { f: '0' });
  enter(t, dir);
  for (const name of ['stat', 'rename']) {
    let go;
    const held = new Promise((resolve) => (go = resolve));
    const slow = withMethods({ [name]: (...args) => held.then(() => fs.promises[name](...args)) });
    const first = slow.writeJson('f', name);
    const stop = new AbortController();
    const second = slow.writeJson('f', 'aborted', { signal: stop.signal });
    await writeJson('other', 1);
    stop.abort();
    await t.rejects(second, { code: 'ABORT_ERR' });
    go();
    await Promise.all([first, slow.writeJson('f', 0, { flag: 'wx' }).catch(() => {})]);
    t.equal(valueOf('f'), name);
  }
  const root = await rootAt(t, dir);
  const aborted = root.writeJson('f', 1, { signal: AbortSignal.abort() });
  await Promise.all([t.rejects(aborted, { code: 'ABORT_ERR' }), root.close()]);
});

t.test('under the permission model it saves, and keeps the mode', needs('modes'), async (t) => {
  const dir = tempFolder(t, { f: '0' });
  const file = `${dir}/f`;
  fs.chmodSync(file, 0o664);
  const entry = import.meta.resolve('fs-url');
  const setups = [
    ['*', dir, true],
    ['*', file, false],
    [`${fileURLToPath(new URL('..', entry))}*`, file, false],
  ];
  for (const [i, [reads, writes, replaces]] of setups.entries()) {
    const { ino } = fs.statSync(file);
    const flags = [PERMISSION, `--allow-fs-read=${reads}`, `--allow-fs-write=${writes}`];
    runScript(`await (await import('${entry}')).writeJson('${file}', ${i + 1});`, { flags });
    const now = fs.statSync(file);
    t.strictSame(
      [valueOf(file), now.mode, now.ino !== ino, fs.readdirSync(dir)],
      [i + 1, 0o100664, replaces, ['f']],
    );
  }
});

t.test('a number is the indent, and a null flag is none', async (t) => {
  const file = pathToFileURL(`${tempFolder(t, { f: '0' })}/f`);
  await writeJson(file, [1], 4);
  t.equal(fs.readFileSync(file, 'utf8'), '[\n    1\n]\n');
  const { ino } = fs.statSync(file);
  await writeJson(file, 2, { flag: null });
  t.not(fs.statSync(file).ino, ino);
});

t.test('a kill leaves a whole value', async (t) => {
  const file = pathToFileURL(`${tempFolder(t)}/f`);
  const script = `
    import { writeJson } from ${JSON.stringify(import.meta.resolve('fs-url'))};
    for (;;) process.stdout.write(String(await writeJson(${JSON.stringify(file)}, ['x'.repeat(4e6)])));`;
  const child = startNode('--input-type=module', '-e', script);
  await once(child.stdout, 'data');
  const lengths = new Set();
  for (let i = 0; i < 20; i++) lengths.add(await delay(3, fs.statSync(file).size));
  child.kill('SIGKILL');
  await once(child, 'exit');
  t.strictSame([lengths.size, valueOf(file)[0].length], [1, 4e6]);
});

t.test('mode, owner and flag', needs('modes'), async (t) => {
  const dir = tempFolder(t, { old: '0' });
  if (isRoot) fs.chownSync(`${dir}/old`, NOBODY, NOBODY);
  fs.chmodSync(`${dir}/old`, 0o2757);
  const before = fs.statSync(`${dir}/old`);
  await writeJson(`${dir}/old`, 1, { mode: 0o600 });
  const { mode, uid, gid, ino } = fs.statSync(`${dir}/old`);
  t.strictSame([mode, uid, gid, ino === before.ino], [before.mode, before.uid, before.gid, false]);

  await writeJson(`${dir}/new`, 1, { mode: 0o600, flag: 'wx' });
  t.has(fs.statSync(`${dir}/new`), { mode: 0o100600, nlink: 1 });
  fs.symlinkSync('missing', `${dir}/link`);
  for (const name of ['new', 'link'])
    await t.rejects(writeJson(`${dir}/${name}`, 2, { flag: 'wx' }), { code: 'EEXIST' });
  t.strictSame([fs.readdirSync(dir), valueOf(`${dir}/new`)], [['link', 'new', 'old'], 1]);
});

t.test('a name that is not UTF-8', needs('bytes'), async (t) => {
  const dir = tempFolder(t);
  await writeJson(`${dir}/caf%E9`, 3);
  t.equal(valueOf(Buffer.from(`${dir}/caf\xe9`, 'latin1')), 3);
});

t.test('permissions', needs('modes'), async (t) => {
  const dir = tempFolder(t, { 'open/locked': '0', 'open/theirs': '0', 'shut/f': '0' });
  const modes = {
    '': 0o755,
    open: 0o777,
    'open/locked': 0o444,
    'open/theirs': 0o666,
    'shut/f': 0o666,
    shut: 0o555,
  };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(`${dir}/${name}`, mode);
  const outcomes = await asUser(() =>
    Promise.allSettled(
      ['open/locked', 'open/theirs', 'shut/f'].map((name) => writeJson(`${dir}/${name}`, 1)),
    ),
  );
  fs.chmodSync(`${dir}/shut`, 0o755);
  t.strictSame(
    outcomes.map(({ reason }) => reason?.code),
    ['EACCES', undefined, undefined],
  );
  t.strictSame(
    ['open/locked', 'open/theirs', 'shut/f'].map((name) => valueOf(`${dir}/${name}`)),
    [0, 1, 1],
  );
  t.equal(fs.statSync(`${dir}/open/theirs`).uid, process.getuid());
  t.strictSame(fs.readdirSync(`${dir}/open`), ['locked', 'theirs']);
});

t.test('a passing EPERM is tried again', async (t) => {
  const file = pathToFileURL(`${tempFolder(t, { f: '0' })}/f`);
  let tries = 0;
  const rename = (...args) =>
    ++tries < 3 ? Promise.reject(fault('EPERM')) : fs.promises.rename(...args);
  await withMethods({ rename }).writeJson(file, 1);
  t.strictSame([tries, valueOf(file)], [3, 1]);
});

t.test('where a rename cannot serve, it writes in place', async (t) => {
  const dir = tempFolder(t, { f: '0' });
  const file = pathToFileURL(`${dir}/f`);
  const { ino } = fs.statSync(file);
  const handle = await fs.promises.open(file, 'r+');
  const writers = {
    'a handle': (value) => handle.truncate().then(() => writeJson(handle, value)),
    'a bind mount': (value) =>
      withMethods({ rename: () => Promise.reject(fault('EBUSY')) }).writeJson(file, value),
    'a backend without rename': (value) =>
      withMethods({ rename: undefined }).writeJson(file, value),
    ...(has('proc') && {
      'a descriptor’s name': (value) => writeJson(`/dev/fd/${handle.fd}`, value),
    }),
    'a handler': (value) =>
      createFs({
        schemes: { 'app:': { writeFile: async (_, text) => fs.writeFileSync(file, text) } },
      }).writeJson('app:x', value),
  };
  for (const [i, [title, write]] of Object.entries(writers).entries()) {
    await write(i + 1);
    t.strictSame(
      [valueOf(file), fs.statSync(file).ino, fs.readdirSync(dir)],
      [i + 1, ino, ['f']],
      title,
    );
  }
  await handle.close();
});

t.test('a pipe is written in place', needs('shell'), async (t) => {
  const dir = tempFolder(t);
  execFileSync('mkfifo', [`${dir}/pipe`]);
  t.strictSame(await Promise.all([readJson(`${dir}/pipe`), writeJson(`${dir}/pipe`, 7)]), [
    7,
    undefined,
  ]);
  t.ok(fs.statSync(`${dir}/pipe`).isFIFO());
});

t.test('overlapping saves in one folder, while a test mocks randomness', async (t) => {
  const dir = tempFolder(t);
  t.capture(Math, 'random', () => 0.5);
  t.capture(crypto, 'randomBytes', (size) => Buffer.alloc(size, 1));
  const names = [...'abcdefgh'];
  await Promise.all(names.map((name) => writeJson(new Path(`${dir}/${name}`), name)));
  t.strictSame(
    fs.readdirSync(dir).map((name) => valueOf(`${dir}/${name}`)),
    names,
  );
});

t.test('a file that is deleted during a save is made anew', async (t) => {
  const dir = tempFolder(t);
  const file = new Path(`${dir}/f`);
  for (const isInPlace of [false, true]) {
    for (let deleteAt = 1, step = 1; deleteAt <= step; deleteAt++) {
      fs.writeFileSync(`${dir}/f`, '0');
      step = 0;
      function open(...args) {
        if (++step === deleteAt) fs.rmSync(`${dir}/f`);
        return fs.promises.open(...args);
      }
      const rename = isInPlace ? () => Promise.reject(fault('EXDEV')) : fs.promises.rename;
      await withMethods({ open, rename }).writeJson(file, 1);
      t.strictSame([valueOf(`${dir}/f`), fs.readdirSync(dir)], [1, ['f']]);
    }
  }
});

const hasAcls = has('proc') && spawnSync('setfacl', ['--version']).status === 0;

t.test('a save lets no new reader in', { skip: !hasAcls && 'it needs setfacl' }, async (t) => {
  const dir = tempFolder(t, { shared: '0', plain: '0', written: '0' });
  const aclOf = (file) => String(execFileSync('getfacl', ['-cnp', file]));
  fs.chmodSync(`${dir}/shared`, 0o600);
  fs.chmodSync(`${dir}/plain`, 0o640);
  execFileSync('setfacl', ['-m', `u:${NOBODY}:r`, `${dir}/shared`]);
  // It shows as 0664, though its group may not write.
  fs.chmodSync(`${dir}/written`, 0o644);
  execFileSync('setfacl', ['-m', `u:${NOBODY}:rw`, `${dir}/written`]);
  // The temporary file inherits this.
  execFileSync('setfacl', ['-dm', 'u:1234:r', dir]);
  t.match(aclOf(`${dir}/shared`), `user:${NOBODY}:r--\ngroup::---`);
  for (const [i, save] of [writeJson, (await rootAt(t, dir)).writeJson].entries()) {
    for (const file of [`${dir}/shared`, `${dir}/plain`, `${dir}/written`]) {
      const [acl, { ino }] = [aclOf(file), fs.statSync(file)];
      await save(new Path(file), i + 1);
      t.strictSame([aclOf(file), valueOf(file)], [acl, i + 1]);
      t.not(fs.statSync(file).ino, ino, 'it was replaced');
    }
  }
  if (!has('namespaces')) return;
  const [acl, { ino }] = [aclOf(`${dir}/shared`), fs.statSync(`${dir}/shared`)];
  const script = `await (await import('fs-url')).writeJson('${urlOf(dir)}/shared', 3);`;
  run('.', 'unshare', '-Ur', process.execPath, '--input-type=module', '-e', script);
  t.strictSame(
    [aclOf(`${dir}/shared`), valueOf(`${dir}/shared`), fs.statSync(`${dir}/shared`).ino],
    [acl, 3, ino],
    'an ACL with a user whom a container cannot name is kept by a write in place',
  );
});

t.test('many saves at once take few descriptors for their ACLs', needs('proc'), async (t) => {
  const names = Array.from({ length: 100 }, (_, i) => `f${i}`);
  const dir = tempFolder(t, Object.fromEntries(names.map((name) => [name, '0'])));
  for (const name of names) fs.chmodSync(`${dir}/${name}`, 0o640);
  const script = `
    const { writeJson } = await import('fs-url');
    await Promise.all(${JSON.stringify(names)}.map((name) => writeJson('${urlOf(dir)}/' + name, 1)));`;
  run('.', 'sh', '-c', 'ulimit -n 240; "$0" --input-type=module -e "$1"', process.execPath, script);
  t.strictSame(new Set(names.map((name) => valueOf(`${dir}/${name}`))), new Set([1]));
});

t.test('cp runs only where the mode may hide an ACL', needs('proc'), async (t) => {
  const file = `${tempFolder(t, { f: '0' })}/f`;
  const calls = t.capture(process.getBuiltinModule('node:child_process'), 'spawnSync');
  const before = process.umask();
  t.teardown(() => process.umask(before));
  for (const [mode, umask, runs] of [
    [0o644, 0o022, 0],
    [0o664, 0o002, 0],
    [0o664, 0o022, 1],
    [0o660, 0o002, 1],
  ]) {
    process.umask(umask);
    fs.chmodSync(file, mode);
    await writeJson(new Path(file), mode);
    t.strictSame([calls().length, valueOf(file)], [runs, mode], 'also when a test has mocked it');
  }
});

t.test('a descriptor that a backend makes up changes no real file', needs('proc'), async (t) => {
  const dir = tempFolder(t, { from: '', to: '' });
  fs.chmodSync(`${dir}/from`, 0o666);
  fs.chmodSync(`${dir}/to`, 0o600);
  const [from, to] = ['from', 'to'].map((name) => fs.openSync(`${dir}/${name}`));
  t.teardown(() => [from, to].forEach((fd) => fs.closeSync(fd)));
  await copyAcl({ fd: from }, { fd: to, stat: async () => ({ dev: 0, ino: 1 }) });
  t.equal(fs.statSync(`${dir}/to`).mode, 0o100600);
});

t.test('where cp may not run, a private file is still replaced', needs('modes'), async (t) => {
  const file = `${tempFolder(t, { f: '0' })}/f`;
  fs.chmodSync(file, 0o640);
  const { ino } = fs.statSync(file);
  const flags = [PERMISSION, '--allow-fs-read=*', '--allow-fs-write=*'];
  runScript(`await (await import('fs-url')).writeJson('${file}', 1);`, { flags });
  const now = fs.statSync(file);
  t.strictSame([valueOf(file), now.mode, now.ino === ino], [1, 0o100640, false]);
});
