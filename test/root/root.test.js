import fs from 'node:fs';
import { memfs } from 'memfs';
import t from 'tap';
import promises, { Path } from '../../build/index.js';
import { openRoot } from '../../build/root.js';
import { namesBelow, namesOfTarget } from '../../build/root/names.js';
import { referenceTo, tempFolder, TOP, urlOf } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { calls, layOut, modes, OUTSIDE, rootAt } from '../support/roots.js';
import { runScript } from '../support/run.js';

// Some Nodes warn of `rmdir` with `recursive`.
process.noDeprecation = true;
const refused = { name: 'TypeError', code: OUTSIDE };

for (const [mode, options] of Object.entries(modes)) {
  async function setUp(t, entries = {}) {
    const top = tempFolder(t, { 'out/f': 'secret' });
    layOut(`${top}/C#`, entries);
    if (has('links')) fs.symlinkSync('C#', `${top}/alias`);
    const root = await rootAt(t, has('links') ? `${top}/alias` : `${top}/C#`, options);
    return { top: referenceTo(top), dir: `${top}/C#`, root };
  }

  t.test(`results go back in, ${mode}`, needs('links', 'posix'), async (t) => {
    const { top, dir, root } = await setUp(t, { 'a?/': '', 'a?/%41': 'text' });
    const [entry] = await root.readdir('a%3F', { withFileTypes: true });
    t.equal(entry.parentPath, `${top}/alias/a%3F`);
    const real = await root.realpath(`${entry.parentPath}/${entry.name}`);
    t.equal(real, `${top}/C%23/a%3F/%2541`);
    for (const ref of [
      real,
      `file://${real}`,
      new URL(`file://${real}`),
      Buffer.from(real),
      new Path(`${dir}/a?/%41`),
    ])
      t.equal(await root.readFile(ref, 'utf8'), 'text');
    const name = has('bytes') ? 'caf%E9' : 'café';
    await root.writeFile(`${await root.mkdtemp('t%23')}/${name}`, 'bytes');
    const [, made] = await root.readdir('.');
    t.strictSame(await root.readdir(made), [name]);
    await root.rm(made, { recursive: true });
    await t.rejects(root.rm('a?'), { code: 'ERR_FS_URL_LOSSY' });
    for (const ref of ['../out/f', '/', `file://${top}/out/f`, `${top}/aliased`])
      await t.rejects(root.stat(ref), refused);
  });

  t.test(`links, ${mode}`, needs('links'), async (t) => {
    const chain = Object.fromEntries(
      Array.from({ length: 41 }, (_, i) => [`l${i + 1}`, `-> l${i}`]),
    );
    const { dir, root } = await setUp(t, { l0: 'end', 'a/': '', 'a/up': '-> ..', ...chain });
    t.equal(await root.readFile('l40', 'utf8'), 'end');
    await t.rejects(root.readFile('l41'), { code: 'ELOOP' });
    await root.symlink('../l0', 'a/ok');
    t.equal(await root.readFile('a/ok', 'utf8'), 'end');
    for (const target of ['../..', 'no/../../..', 'up/..', new Path(`${dir}/l0`), TOP])
      await t.rejects(root.symlink(target, 'a/bad'), refused);
    await t.rejects(root.symlink('..', 'a/up/bad'), refused);
  });

  t.test(`a recursive listing, ${mode}`, needs('links'), async (t) => {
    const { top, root } = await setUp(t, {
      'a/': '',
      'a/f': '',
      'a/up': '-> ..',
      in: '-> a',
      out: '-> ../out',
    });
    const names = await root.readdir('.', { recursive: true });
    t.strictSame(names.sort(), ['a', 'a/f', 'a/up', 'in', 'in/f', 'in/up', 'out']);
    const entries = await root.readdir('.', { recursive: true, withFileTypes: true });
    t.has(entries.slice(3), [{ name: 'f', parentPath: `${top}/alias/a` }, { name: 'up' }]);
  });

  t.test(`the root cannot remove or rename itself, ${mode}`, needs('links', 'posix'), async (t) => {
    const { top, dir, root } = await setUp(t, { 'a/': '', self: '-> .' });
    for (const ref of [
      '.',
      'a/..',
      `${top}/alias`,
      new Path(dir),
      new Path('a/..'),
      new Path(`${dir}/self/.`),
    ]) {
      await t.rejects(root.rm(ref, { recursive: true, force: true }), { code: 'EINVAL' });
      const { code } = await root.rmdir(ref, { recursive: true }).catch((error) => error);
      t.ok(['EINVAL', 'ERR_INVALID_ARG_VALUE'].includes(code), code);
      await t.rejects(root.rename(ref, 'b'), { code: 'EBUSY' });
      await t.rejects(root.rename('a', ref), { code: 'EBUSY' });
      await t.rejects(root.unlink(ref), { code: 'EISDIR' });
    }
    t.strictSame(fs.readdirSync(`${top}/alias`), ['a', 'self']);
  });

  t.test(`a root inside a root, ${mode}`, needs('links'), async (t) => {
    const { top, dir, root } = await setUp(t, {
      f: '',
      'a/': '',
      'a/f': 'text',
      'a/up': '-> ..',
      in: '-> a',
      out: '-> ../out',
    });
    for (const ref of ['..', 'out', `${top}/out`]) await t.rejects(root.openRoot(ref), refused);
    await t.rejects(root.openRoot('f'), { code: 'ENOTDIR', path: 'f' });
    await t.rejects(root.openRoot('no'), { code: 'ENOENT' });
    await t.rejects(root.openRoot('C#'), { code: 'ERR_FS_URL_LOSSY' });
    const [inner, same] = [await root.openRoot('in'), await root.openRoot('.')];
    await same.close();
    await root.close();
    await t.rejects(root.openRoot('a'), { code: 'EBADF' });
    t.equal(inner.raceSafe, root.raceSafe);
    t.equal(await inner.realpath('f'), `${top}/C%23/a/f`);
    for (const ref of ['f', `${top}/alias/in/f`, new Path(`${dir}/a/f`)])
      t.equal(await inner.readFile(ref, 'utf8'), 'text');
    for (const ref of ['../f', 'up/f']) await t.rejects(inner.stat(ref), refused);
    await inner.close();
  });

  t.test(`a folder that is gone, ${mode}`, async (t) => {
    const { dir, root } = await setUp(t);
    await t.rejects(root.stat('f'), { message: /f'$/ });
    fs.rmdirSync(dir);
    for (const write of [root.writeFile, root.writeJson])
      await t.rejects(write('a/f', ''), { code: 'ENOENT', message: /own folder is gone/ });
    fs.mkdirSync(dir);
    fs.writeFileSync(`${dir}/f`, '');
    t.equal(
      await root.stat('f').then(
        () => false,
        () => true,
      ),
      root.raceSafe,
    );
  });

  t.test(`a folder is not copied over a file, ${mode}`, async (t) => {
    const { root } = await setUp(t, { 'dir/': '', keep: 'text' });
    await t.rejects(root.copyFile('dir', 'keep'), { code: 'EISDIR' });
    await root.copyFile('keep', 'keep');
    t.equal(await root.readFile('keep', 'utf8'), 'text');
    // Most file systems cannot clone, and then no empty file may stay.
    const cloned = await root.copyFile('keep', 'new', fs.constants.COPYFILE_FICLONE_FORCE).then(
      () => true,
      () => false,
    );
    t.equal((await root.readdir('.')).includes('new'), cloned);
  });

  t.test(`calls at once, ${mode}`, async (t) => {
    const { root } = await setUp(t, { f: 'text' });
    const eight = (call) => Promise.all(Array.from({ length: 8 }, (_, i) => call(i)));
    await eight(() => root.mkdir('a/b/c/', { recursive: true }));
    // Each has a destination of its own, since Windows gives EBUSY for a file that another copy has open.
    await eight((i) => root.copyFile('f', `a/b/copy${i}`));
    await eight((i) => root.writeJson('a/b/c/json', i));
    t.strictSame([await root.readJson('a/b/c/json'), await root.readdir('a/b/c')], [7, ['json']]);
    t.strictSame(await eight((i) => root.readFile(`a/b/copy${i}`, 'utf8')), Array(8).fill('text'));
    await eight(() => root.rm('a', { recursive: true, force: true, maxRetries: 3, retryDelay: 1 }));
    t.strictSame(await root.readdir('.'), ['f']);
  });

  t.test(`rm succeeds when another program removes the folders first, ${mode}`, async (t) => {
    const { dir, root } = await setUp(t);
    let stepsLeft;
    for (const name of ['lstat', 'readdir', 'rmdir', 'unlink']) {
      const original = fs.promises[name];
      t.teardown(() => (fs.promises[name] = original));
      fs.promises[name] = async (...args) => {
        const result = await original(...args);
        if (--stepsLeft === 0) fs.rmSync(`${dir}/a`, { recursive: true, force: true });
        return result;
      };
    }
    for (const [ref, recursive] of [
      ['a', true],
      ['a/b', true],
      ['a/b/c/f', false],
    ]) {
      const failures = [];
      let after = 0;
      do {
        layOut(`${dir}/a/b/c`, { f: '', '../g': '' });
        stepsLeft = ++after;
        await root.rm(ref, { recursive, force: true }).catch(({ code }) => failures.push(code));
        if (fs.existsSync(`${dir}/${ref}`)) failures.push('left');
      } while (stepsLeft <= 0);
      t.strictSame([failures, after > 2], [[], true], `${ref}, after each of its steps`);
    }
  });

  t.test(`handles, bad arguments and close, ${mode}`, async (t) => {
    const { top, dir, root } = await setUp(t, { f: 'text' });
    const handle = await root.open('f');
    t.equal(await root.readFile(handle, 'utf8'), 'text');
    const posing = {
      href: 'x',
      protocol: 'file:',
      hostname: '',
      pathname: new String(`${top}/out/f`),
    };
    for (const bad of [posing, 0, undefined])
      await t.rejects(root.readFile(bad), { code: 'ERR_INVALID_ARG_TYPE' });
    await t.rejects(root.rm('f', { force: 1 }), { code: 'ERR_INVALID_ARG_TYPE' });
    await t.rejects(root.readFile('f', 1), { code: 'ERR_INVALID_ARG_TYPE' });
    await t.rejects(root.open('f', 'rw'), { code: 'ERR_INVALID_ARG_VALUE' });
    const tooLong = 'a/'.repeat(has('posix') ? 3000 : 50_000);
    await t.rejects(root.mkdir(tooLong, { recursive: true }), { code: 'ENAMETOOLONG' });

    const writing = root.writeJson('late', 1);
    const closing = root[Symbol.asyncDispose]();
    await t.rejects(root.stat('f'), { code: 'EBADF' });
    await closing;
    t.equal(fs.readFileSync(`${dir}/late`, 'utf8'), '1\n');
    await Promise.all([writing, root.close()]);
    t.strictSame(await handle.createReadStream({ start: 0, encoding: 'utf8' }).toArray(), ['text']);
  });
}

t.test('a root keeps the folder, and not its name', needs('proc'), async (t) => {
  const dir = tempFolder(t, { 'in/f': 'text' });
  for (const ref of [`file://${dir}/in`, `${dir}/in`, new URL(`file://${dir}/in/`)]) {
    const root = await openRoot(ref);
    fs.renameSync(`${dir}/in`, `${dir}/moved`);
    t.equal(await root.readFile('f', 'utf8'), 'text');
    fs.renameSync(`${dir}/moved`, `${dir}/in`);
    await root.close();
  }
});

t.test('openRoot', async (t) => {
  const dir = tempFolder(t, { 'in/f': 'text' });
  const methods = new Set([
    ...Object.keys(calls).map((call) => call.split(' ')[0]),
    'close',
    'cp',
    'glob',
    'openRoot',
    'raceSafe',
  ]);
  t.strictSame(Object.keys(await rootAt(t, dir)).sort(), [...methods].sort());
  await t.rejects(openRoot(urlOf(`${dir}/in/f`)), { code: 'ENOTDIR' });
  await t.rejects(openRoot(urlOf(`${dir}/no`)), { code: 'ENOENT' });
  for (const options of [
    { base: '/' },
    { backend: {} },
    { backend: undefined },
    { backend: { promises } },
  ])
    await t.rejects(openRoot(urlOf(dir), options), { code: 'ERR_INVALID_ARG_VALUE' });
});

t.test('a root on memfs', needs('posix'), async (t) => {
  const memory = await openRoot('file:///', { backend: memfs({ '/a/b': '{}' }).fs });
  await memory.writeJson('a/c', [1]);
  t.strictSame(
    [memory.raceSafe, await memory.realpath('.'), await memory.readJson('/a/c')],
    [false, '/', [1]],
  );
  t.strictSame(await memory.readdir('.', { recursive: true }), ['a', 'a/b', 'a/c']);
});

t.test('a deep tree exhausts no descriptors', needs('proc'), async (t) => {
  const script = `
    import { openRoot } from ${JSON.stringify(import.meta.resolve('fs-url/root'))};
    const root = await openRoot('${tempFolder(t)}');
    await root.mkdir('d/'.repeat(300), { recursive: true });
    await root.symlink('../'.repeat(300) + 'f', 'd/'.repeat(300) + 'link');
    await root.writeFile('d/'.repeat(300) + 'link', 'text');
    const { length } = await root.readdir('d', { recursive: true });
    await root.rm('d', { recursive: true });
    console.log(root.raceSafe, length, await root.readdir('.'));`;
  t.equal(runScript(script, { descriptors: 64 }), "true 300 [ 'f' ]\n");
});

t.test('under Windows rules', async (t) => {
  const below = (path) => namesBelow([['C:', 'Site']], Buffer.from(path).toString('latin1'), true);
  t.strictSame(below('c:\\site/a\\console.log'), ['a', 'console.log']);
  for (const name of ['nul.tar.gz', 'COM¹', 'aux .txt', 'a\\CONIN$', 'f:stream', '.. ', 'lpt1\\x'])
    t.throws(() => below(`C:\\Site\\${name}`), refused);
  for (const path of ['D:\\Site', '\\\\host\\C:\\Site', '\\\\C:\\Site\\x', 'C:\\Sites'])
    t.throws(() => below(path), refused);
  for (const target of ['C:x', '\\x', 'nul'])
    t.throws(() => namesOfTarget(target, '', true), refused);
});

t.test('mkdtemp where the system replaces every final X, as macOS does', async (t) => {
  const dir = tempFolder(t, { 'a/': '' });
  const mkdtemp = (prefix, options) =>
    fs.promises.mkdtemp(
      prefix.replace(/X+$/, (xs) => 'q'.repeat(xs.length)),
      options,
    );
  const root = await rootAt(t, dir, { backend: { promises: { ...fs.promises, mkdtemp } } });
  const made = await root.mkdtemp('a/tmp-XX');
  t.match(made, /a\/tmp-qq\w{6}$/);
  t.ok((await root.stat(made)).isDirectory());
});
