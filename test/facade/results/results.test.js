import { EventEmitter } from 'node:events';
import nodeFs from 'node:fs';
import t from 'tap';
import { fullFs } from '../../../build/facade/create-fs.js';
import { readSettings } from '../../../build/facade/settings.js';
import fs, { createFs, Path } from '../../../build/fs.js';
import { eachForm, forms, inMemory, recorder } from '../../support/backends.js';
import { enter, referenceTo, tempFolder, urlOf } from '../../support/folders.js';
import { needs } from '../../support/needs.js';
import { touchUntil } from '../../support/watching.js';

const ifNodeHas = (feature) => ({ skip: !feature && 'this Node lacks it' });

eachForm(t, 'names and locations', needs('posix'), async (t, call) => {
  const { fs } = inMemory({ '/C#/a b?': '', '/C#/sub/x:y': '' });
  t.strictSame(await call(fs, 'readdir', '/C%23', { recursive: true }).then((all) => all.sort()), [
    'a b%3F',
    'sub',
    'sub/x:y',
  ]);
  t.strictSame(await call(fs, 'readdir', '/C%23/sub', 'buffer'), [Buffer.from('x%3Ay')]);
  t.strictSame(await call(fs, 'readdir', '/C%23/sub', 'latin1'), ['x:y']);
  for (const ref of ['/C%23/a b%3F', new Path('/C#/a b?'), new URL('file:///C%23/a%20b%3F')]) {
    t.equal(await call(fs, 'realpath', ref), '/C%23/a b%3F');
  }
  t.equal(await call(fs, 'realpath', 'file:///C%23/a b%3F'), 'file:///C%23/a%20b%3F');
  t.strictSame(await call(fs, 'realpath', 'file:///C%23', 'buffer'), Buffer.from('file:///C%23'));
  t.equal(await call(fs, 'realpath', '/C%23', 'hex'), '2f4323');
  t.match(await call(fs, 'mkdtemp', 'file:///C%23/t~'), /^file:\/\/\/C%23\/t%7E\w{6}$/);
  t.equal(await call(fs, 'mkdir', '/C%23', { recursive: true }), undefined);
});

t.test('a module can find itself', async (t) => {
  t.equal(await fs.promises.realpath(import.meta.url), import.meta.url);
  t.equal(fs.realpathSync.native(import.meta.url), import.meta.url);
  t.equal(
    await new Promise((resolve) => fs.realpath.native(import.meta.url, (_, url) => resolve(url))),
    import.meta.url,
  );
});

t.test('a location is a URL where the base would divert a bare path', needs('posix'), async (t) => {
  const { fs } = inMemory({ '/x': '' }, { base: 'file:///C:/dir/' });
  t.equal(fs.realpathSync(new Path('/x')), 'file:///x');
});

t.test('result types follow Node’s', needs('bytes'), async (t) => {
  const dir = tempFolder(t, { 'C#/a': '' });
  const parentOf = (ref) => fs.readdirSync(ref, { withFileTypes: true })[0].parentPath;
  t.strictSame(parentOf(Buffer.from(`${dir}/C%23`)), Buffer.from(`${dir}/C%23`));
  nodeFs.renameSync(`${dir}/C#`, Buffer.from(`${dir}/\xe9`, 'latin1'));
  t.equal(parentOf(`${dir}/%E9`), `${dir}/%E9`);
});

for (const disk of ['real', 'memfs']) {
  const options = disk === 'memfs' ? needs('posix') : {};
  const setUp = (t, files) => {
    if (disk === 'real') {
      const dir = tempFolder(t, files);
      return { fs, dir: referenceTo(dir), url: urlOf(dir) };
    }
    const inside = Object.entries(files).map(([name, text]) => [`/d/${name}`, text]);
    return { fs: inMemory(Object.fromEntries(inside)).fs, dir: '/d', url: 'file:///d' };
  };

  eachForm(t, `Dir, however it is read, on ${disk}`, options, async (t, call) => {
    const { fs, dir, url } = setUp(t, { '%41/%42': '' });
    const readers = [
      async (opened) => opened.read(),
      async (opened) => opened.readSync(),
      (opened) => new Promise((resolve) => opened.read((_, entry) => resolve(entry))),
      async (opened) => (await opened.entries().next()).value,
    ];
    for (const read of readers) {
      const opened = await call(fs, 'opendir', `${url}/%2541`);
      t.type(opened, fs.Dir);
      t.equal(opened.path, `${url}/%2541`);
      t.has(await read(opened), { name: '%2542', parentPath: opened.path });
      t.equal(await opened.read(), null);
      await opened.close();
      t.throws(() => opened.readSync(), { code: 'ERR_DIR_CLOSED' });
      await t.rejects(opened.close(), { code: 'ERR_DIR_CLOSED' });
      await t.rejects(opened.entries().next(), { code: 'ERR_DIR_CLOSED' });
    }
    const all = [];
    for await (const entry of await call(fs, 'opendir', dir, { recursive: true }))
      all.push(`${entry.parentPath}/${entry.name}`);
    t.strictSame(all, [`${dir}/%2541`, `${dir}/%2541/%2542`]);
  });

  t.test(`watch, on ${disk}`, options, async (t) => {
    const { fs, url } = setUp(t, { 'C#/old': '' });
    const ref = `${url}/C%23`;
    const [listened, emitted, iterated] = [[], [], []];
    const listener = (_, name) => listened.push(name);
    const watcher = fs.watch(ref, listener).on('change', (_, name) => emitted.push(name));
    const iterating = (async () => {
      for await (const { filename } of fs.promises.watch(ref))
        if (iterated.push(filename) && filename.startsWith('a')) return;
    })();
    const firstSeen = () =>
      [listened, emitted, iterated].map((names) => names.find((name) => name.startsWith('a')));
    await touchUntil(
      () => fs.writeFileSync(new URL(`${ref}/a%23`), 'text'),
      () => firstSeen().every(Boolean),
    );
    t.strictSame(firstSeen(), ['a%23', 'a%23', 'a%23']);
    t.equal(watcher.off('change', listener).listenerCount('change'), 1);
    watcher.close();
    await iterating;
  });
}

t.test('a listener that the backend calls itself gets escaped names', async (t) => {
  const names = [];
  function watch(_, listener) {
    listener('rename', 'a%20b');
    return new EventEmitter();
  }
  createFs({ backend: { watch } }).watch('.', (_, name) => names.push(name));
  t.strictSame(names, ['a%2520b']);
});

t.test('the ignore callbacks of watch get escaped names', async (t) => {
  const { backend, calls } = recorder({ emit() {} });
  const ignore = Object.freeze([/x/, (name) => name]);
  createFs({ backend }).watch('.', Object.freeze({ ignore }));
  const given = calls[0][2].ignore;
  t.strictSame([given[0], given[1]('C#')], [/x/, 'C%23']);
});

for (const [form, call] of Object.entries(forms)) {
  t.test(`glob (${form})`, needs('glob'), async (t) => {
    const dir = tempFolder(t, { 'a#/b%/c#.txt': '', 'a#/skip#/x.txt': '' });
    const cwd = `${urlOf(dir)}/a%23`;
    const here = createFs({ base: `${cwd}/` });
    t.strictSame(await call(here, 'glob', 'b%/*'), ['b%25/c%23.txt']);
    t.strictSame(await call(here, 'glob', '*', { cwd: 'b%25' }), ['c%23.txt']);
    t.strictSame(await call(fs, 'glob', `${dir}/*`), [`${referenceTo(dir)}/a%23`]);
    t.strictSame(
      await call(fs, 'glob', '**/*.txt', { cwd, exclude: (name) => name === 'skip%23' }),
      ['b%25/c%23.txt'],
    );

    enter(t, dir);
    const exclude = (entry) => entry.isDirectory() && entry.name === 'skip%23';
    const [entry, ...more] = await call(fs, 'glob', '**/*.txt', {
      cwd,
      exclude,
      withFileTypes: true,
    });
    t.has(entry, { name: 'c%23.txt', parentPath: `${cwd}/b%25` });
    t.ok(entry instanceof nodeFs.Dirent && entry.isFile() && more.length === 0);
    await t.rejects(call(fs, 'glob', '*', { cwd: 'a#' }), { code: 'ERR_FS_URL_LOSSY' });
    await t.rejects(call(fs, 'glob', '*', 'bad'), { code: 'ERR_INVALID_ARG_TYPE' });
  });

  t.test(`glob on memfs (${form})`, needs('posix'), async (t) => {
    const { fs } = inMemory({ '/a#/b%/c?.txt': '' }, { base: new Path('/a#') });
    t.strictSame(await call(fs, 'glob', '**/*.txt'), ['b%25/c%3F.txt']);
    const [entry] = await call(fs, 'glob', '*/*', { withFileTypes: true });
    t.strictSame([entry.name, entry.parentPath, entry.isFile()], ['c%3F.txt', '/a%23/b%25', true]);
    for (const args of [
      ['file:///a/*'],
      [['*', 'FILE:///a/*']],
      ['*', { exclude: ['file:///a'] }],
    ]) {
      await t.rejects(call(fs, 'glob', ...args), {
        code: 'ERR_INVALID_ARG_VALUE',
        message: args[1] ? /starting from cwd/ : /cwd: "file:\/\/\/a\/"/i,
      });
    }
  });
}

t.test('mkdtempDisposable', ifNodeHas(nodeFs.mkdtempDisposableSync), async (t) => {
  const dir = tempFolder(t);
  for (const make of [fs.promises.mkdtempDisposable, fs.mkdtempDisposableSync]) {
    const made = await make(new Path(`${dir}/C#`));
    t.ok(made.path.startsWith(`${referenceTo(dir)}/C%23`) && fs.existsSync(made.path));
    await made.remove();
    t.strictSame(nodeFs.readdirSync(dir), []);
  }
});

t.test('mkstemp', ifNodeHas(nodeFs.mkstemp), async (t) => {
  const dir = tempFolder(t);
  for (const call of Object.values(forms)) {
    const { path, handle, fd } = await call(fs, 'mkstemp', `${urlOf(dir)}/C%23`);
    t.ok(path.startsWith(`${urlOf(dir)}/C%23`) && fs.existsSync(path));
    await (handle ? handle.close() : fs.closeSync(fd));
  }
});

eachForm(t, 'results under Windows rules', async (t, call) => {
  const answering = (result) => fullFs(readSettings({}, recorder(result).backend, true));
  const table = {
    'C:\\a b\\C#': 'file:///C:/a%20b/C%23',
    '\\\\?\\C:\\x': 'file:///C:/x',
    '\\\\host\\share\\x': 'file://host/share/x',
    '\\\\localhost\\c$': 'file:////localhost/c$',
    '..\\a%\\b': '../a%25/b',
  };
  t.equal(await call(answering('\\\\host\\share\\..\\x'), 'mkdtemp', 'x'), 'file://host/share/x');
  for (const [native, reference] of Object.entries(table)) {
    for (const name of ['realpath', 'readlink', 'mkdtemp'])
      t.equal(await call(answering(native), name, 'x'), reference);
  }
  t.strictSame(await call(answering(['a', 'a\\b#']), 'readdir', '.', { recursive: true }), [
    'a',
    'a/b%23',
  ]);
  t.strictSame(
    await call(answering(Buffer.from('C:\\é')), 'realpath', 'x', 'buffer'),
    Buffer.from('file:///C:/%C3%A9'),
  );
});

t.test('a mkstemp result has its path escaped', async (t) => {
  const backend = { mkstempSync: (prefix) => ({ path: `${prefix}123456`, fd: 3 }) };
  t.strictSame(createFs({ backend }).mkstempSync('C%23'), { path: 'C%23123456', fd: 3 });
});
