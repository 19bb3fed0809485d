// A root in a process of its own: with few descriptors, few rights, or a garbage collector at hand.
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { root as checkout, tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { layOut, modes, rootAt } from '../support/roots.js';
import { PERMISSION, runScript } from '../support/run.js';

const start = (dir) => `
  import fs from 'node:fs';
  import { openRoot } from ${JSON.stringify(import.meta.resolve('fs-url/root'))};
  const dir = ${JSON.stringify(dir)};
  const many = (count, call) => Promise.all(Array.from({ length: count }, (_, i) => call(i)));
  const descriptors = () => fs.readdirSync('/proc/self/fd').length;`;

t.test('5,000 calls at once, with 128 descriptors', needs('proc'), async (t) => {
  const script = `${start(tempFolder(t, { 'a/b/f': 'text' }))}
    const roots = await many(8, () => openRoot(dir));
    const all = (call) => many(5000, (i) => call(roots[i % 8], 'a/b/' + i));
    await all((root, at) => root.mkdir(at));
    await all((root, at) => root.copyFile('a/b/f', at + '/f'));
    fs.writeFileSync(dir + '/large', Buffer.alloc(2 ** 22));
    await many(300, (i) => roots[i % 8].readFile('large').then(() => {}));
    await all((root, at) => root.readFile(at + '/f'));
    await all((root, at) => root.readdir(at, { recursive: true }));
    await many(20, (i) => roots[i % 8].cp('a/b/1', 'a/copy' + i, { recursive: true }));
    await many(4, async (i) => { for await (const match of roots[i].glob('**/g')) console.log(match); });
    await all((root, at) => root.rename(at + '/f', at + '/g'));
    await all((root, at) => root.symlink('g', at + '/l'));
    await all((root, at) => root.stat(at + '/l'));
    await all((root, at) => root.unlink(at + '/l'));
    await all((root, at) => root.rm(at, { recursive: true }));
    console.log(roots[0].raceSafe, fs.readdirSync(dir + '/a/b'));`;
  t.equal(runScript(script, { descriptors: 128 }), "true [ 'f' ]\n");
});

t.test('2,000 saves at once, with 128 descriptors', needs('proc'), async (t) => {
  const script = `${start(tempFolder(t, { 'a/f': '0' }))}
    const root = await openRoot(dir);
    const stop = new AbortController();
    const saves = many(2000, (i) => root.writeJson('a/' + i, i));
    const aborted = root.writeJson('a/aborted', 1, { signal: stop.signal }).catch(({ code }) => code);
    await many(2000, () => root.readJson('a/f'));
    stop.abort();
    console.log(await aborted, (await saves).length, fs.readdirSync(dir + '/a').length);`;
  t.equal(runScript(script, { descriptors: 128 }), 'ABORT_ERR 2000 2001\n');
});

t.test('waiting does not deadlock', async (t) => {
  const dir = tempFolder(t, { 'a/f': 'text' });
  const root = await rootAt(t, dir);
  const many = (call) => Promise.all(Array.from({ length: 100 }, (_, i) => call(i)));
  async function* twice() {
    for (let i = 0; i < 2; i++) yield root.readFile('a/f');
  }
  await many((i) => root.writeFile(`a/${i}`, twice(), { flush: true }));
  await many((i) => root.appendFile(`a/${i}`, twice()));
  t.strictSame(
    new Set(await many((i) => root.readFile(`a/${i}`, 'utf8'))),
    new Set(['text'.repeat(4)]),
  );
  const queued = [
    many((i) => root.writeJson(`a/${i % 2}`, i)),
    many((i) => root.link('a/f', `link${i}`)),
  ];
  await root.close();
  t.strictSame(
    [fs.readFileSync(`${dir}/a/1`, 'utf8'), fs.statSync(`${dir}/a/f`).nlink],
    ['99\n', 101],
  );
  await Promise.all(queued);
});

t.test('what is removed or replaced is not held open', needs('proc'), async (t) => {
  const dir = tempFolder(t, { 'a/1': '', 'a/2': '', 'a/3': '', 'a/4': '', 'a/b/5': '' });
  fs.symlinkSync('a', `${dir}/link`);
  const root = await rootAt(t, dir);
  const held = [];
  const placeOf = (fd) => fs.existsSync(fd) && fs.statSync(fd).isFile() && fs.readlinkSync(fd);
  for (const name of ['unlink', 'rename']) {
    const original = fs.promises[name];
    t.intercept(fs.promises, name, {
      value(...args) {
        const open = fs.readdirSync('/proc/self/fd').map((fd) => placeOf(`/proc/self/fd/${fd}`));
        held.push(open.filter((place) => place && place.startsWith(dir)));
        return original(...args);
      },
    });
  }
  await root.unlink('a/1');
  await root.rename('link/2', 'link/3');
  await root.rm('link/4');
  await root.rm('a/b', { recursive: true });
  t.strictSame(held, [[], [], [], []]);
});

t.test(
  'a root that is dropped lets go, but not while a method is kept',
  needs('proc'),
  async (t) => {
    const script = `${start(tempFolder(t, { f: 'text' }))}
    const { readFile } = await openRoot(dir);
    const before = descriptors();
    await many(20, async (i) => void (await (await openRoot(dir)).openRoot('.').then((root) => i % 2 && root.close())));
    for (let i = 0; i < 100 && descriptors() > before; i++) await new Promise((resolve) => setTimeout(resolve, 10, gc()));
    console.log(descriptors() - before, await readFile('f', 'utf8'));`;
    t.equal(runScript(script, { flags: ['--expose-gc'] }), '0 text\n');
  },
);

t.test('under the permission model', needs('proc'), async (t) => {
  const dir = tempFolder(t, { 'a/f': 'text' });
  const writing = `${start(dir)}
    const root = await openRoot(dir);
    await root.mkdir('a/b/c', { recursive: true });
    await root.writeFile('a/b/c/f', 'new');
    await root.copyFile('a/b/c/f', 'a/copy');
    await root.rm('a/b', { recursive: true });
    console.log(root.raceSafe, await root.readFile('a/copy', 'utf8'));`;
  const flags = [PERMISSION, '--allow-fs-read=*'];
  for (const [allowed, raceSafe] of [
    [dir, false],
    [`${dir}/a`, false],
    ['*', true],
  ])
    t.equal(
      runScript(writing, { flags: [...flags, `--allow-fs-write=${allowed}`] }),
      `${raceSafe} new\n`,
    );
  const reading = `${start(dir)}
    const root = await openRoot(dir);
    console.log(root.raceSafe, await root.readFile('a/f', 'utf8'));`;
  t.equal(runScript(reading, { flags }), 'true text\n');
  const narrow = [checkout, dir, '/proc/self/fd/*'].map((path) => `--allow-fs-read=${path}`);
  t.equal(runScript(reading, { flags: [PERMISSION, ...narrow] }), 'true text\n');
});

t.test('recursive rm among folders that are closed to the user', needs('proc'), async (t) => {
  const script = `${start(tempFolder(t))}
    if (process.getuid() === 0) {
      fs.chownSync(dir, 65534, 65534);
      process.setuid(65534);
    }
    const root = await openRoot(dir);
    const results = [];
    for (const mode of [0o644, 0o311, 0o000, 0o555]) for (const full of [false, true]) for (const io of [fs.promises, root]) {
      fs.mkdirSync(dir + '/a/b/c', { recursive: true });
      if (full) fs.writeFileSync(dir + '/a/b/c/f', '');
      fs.chmodSync(dir + '/a/b/c', mode);
      results.push(await io.rm(dir + '/a', { recursive: true }).then(() => 'removed', ({ message }) => message));
      if (!fs.existsSync(dir + '/a')) continue;
      fs.chmodSync(dir + '/a/b/c', 0o755);
      fs.rmSync(dir + '/a', { recursive: true });
    }
    console.log(JSON.stringify([root.raceSafe, ...results]));`;
  const [raceSafe, ...results] = JSON.parse(runScript(script));
  const [nodes, ours] = [0, 1].map((side) => results.filter((_, i) => i % 2 === side));
  t.strictSame([raceSafe, ours], [true, nodes]);
  t.equal(ours.filter((result) => result.startsWith('EACCES')).length, 4);
});

for (const [mode, options] of Object.entries(modes)) {
  t.test(`a ConfigMap that is being updated, ${mode}`, needs('links', 'posix'), async (t) => {
    const dir = tempFolder(t);
    layOut(dir, { '..0/': '', '..0/key': '0', '..data': '-> ..0', key: '-> ..data/key' });
    const root = await rootAt(t, dir, options);
    let [version, reads] = [0, 0];
    async function update() {
      for (; version < 60; await delay(10)) {
        layOut(dir, {
          [`..${++version}/`]: '',
          [`..${version}/key`]: `${version}`,
          next: `-> ..${version}`,
        });
        fs.renameSync(`${dir}/next`, `${dir}/..data`);
        fs.rmSync(`${dir}/..${version - 1}`, { recursive: true });
      }
    }
    async function read(call) {
      for (; version < 60; reads++) {
        const oldest = version;
        const value = Number(await call());
        if (!(value >= oldest && value <= version))
          throw new Error(`${value} is not ${oldest} or newer`);
      }
    }
    const readKey = () => root.readFile('key', 'utf8');
    await Promise.all([
      update(),
      read(readKey),
      read(readKey),
      read(() =>
        root
          .access('key')
          .then(() => root.stat('..data/key'))
          .then(readKey),
      ),
    ]);
    t.ok(reads > 60, `${reads} reads`);
  });
}

t.test('calls that share the open of a folder see what happened before them', async (t) => {
  const dir = tempFolder(t, { 'a/b/f': 'old', 'a/next/f': 'new' });
  const root = await rootAt(t, dir);
  const first = root.readFile('a/b/f', 'utf8');
  // The first call's open has happened by now, and has not come back.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  fs.renameSync(`${dir}/a/b`, `${dir}/a/gone`);
  fs.renameSync(`${dir}/a/next`, `${dir}/a/b`);
  t.equal(await root.readFile('a/b/f', 'utf8'), 'new');
  await first;
});
