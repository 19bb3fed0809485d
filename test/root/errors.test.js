// No error of a root shows where the root is.
import fs from 'node:fs';
import { inspect } from 'node:util';
import t from 'tap';
import { Path } from '../../build/index.js';
import { settle } from '../support/backends.js';
import { tempFolder, urlOf } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { calls, collect, layOut, modes, rootAt } from '../support/roots.js';
import { PERMISSION, runScript } from '../support/run.js';

const shown = (error) => inspect(error, { showHidden: true, depth: 5 }) + JSON.stringify(error);
const SECRET = /private-place|\/proc\/|\.json\.tmp/;
const all = {
  ...calls,
  'cp from': (io, at) => io.cp(at, 'new'),
  'cp to': (io, at) => io.cp('a', at, { recursive: true, force: false, errorOnExist: true }),
  glob: (io, cwd) => collect(io.glob('*', { cwd })),
  openRoot: (io, at) => io.openRoot(at).then((root) => root.close()),
};

for (const [mode, options] of Object.entries(modes)) {
  t.test(`every method, ${mode}`, needs('links', 'posix'), async (t) => {
    const dir = `${tempFolder(t)}/private-place`;
    const refs = [
      'no/no',
      'file/no',
      'a',
      'loop',
      'out/x',
      '../x',
      'a/..',
      'x'.repeat(300),
      'a\0b',
    ];
    const leaks = [];
    let failures = 0;
    for (const [name, call] of Object.entries(all)) {
      for (const ref of refs) {
        fs.rmSync(dir, { recursive: true, force: true });
        layOut(dir, { file: '1', 'a/': '', 'a/f': '', loop: '-> loop', out: '-> ..' });
        const root = await rootAt(t, dir, options);
        const { error } = await settle(() => call(root, name === 'mkdtemp' ? ref : Path.wrap(ref)));
        await root.close();
        failures += Number(error !== undefined);
        if (error && SECRET.test(shown(error))) leaks.push([name, ref, shown(error)]);
      }
    }
    t.strictSame(leaks, []);
    t.ok(failures > 250, `${failures} failures`);
  });
}

t.test('what is quoted', async (t) => {
  const dir = tempFolder(t, { 'a/f': '' });
  const root = await rootAt(t, dir);
  const url = `${urlOf(dir)}/no`;
  for (const [ref, path] of [
    ['./C%23', './C%23'],
    [new Path('C#'), 'C#'],
    [url, url],
    [new URL(url), url],
  ]) {
    const message = `ENOENT: no such file or directory, open '${path}'`;
    const { error } = await settle(async () => await root.readFile(ref));
    t.has(error, { code: 'ENOENT', syscall: 'open', path, message });
    t.match(error.stack.split('\n').slice(0, 2), [`Error: ${message}`, /errors\.test\.js/]);
  }
  await t.rejects(root.rename('no', 'a/b'), { code: 'ENOENT', path: 'no', dest: 'a/b' });
  await t.rejects(root.rm('./a'), { code: 'ERR_FS_EISDIR', path: './a', info: { path: './a' } });
});

t.test('a step on the way, and an entry below the argument', needs('posix'), async (t) => {
  const dir = tempFolder(t, { 'a/C#/f': '' });
  const failing =
    (name, where, code, errno) =>
    async (path, ...rest) => {
      if (!where.test(path)) return fs.promises[name](path, ...rest);
      throw Object.assign(new Error(`${code}: ${name} '${path}'`), {
        code,
        errno,
        syscall: name,
        path,
      });
    };
  const promises = {
    ...fs.promises,
    readdir: failing('readdir', /C#\/?$/, 'EACCES', -13),
    open: failing('open', /\.tmp$/, 'Unknown system error -122', -122),
  };
  const root = await rootAt(t, dir, { backend: { promises } });
  const recursive = true;
  await t.rejects(root.readdir('./a/', { recursive }), { code: 'EACCES', path: './a/C%23' });
  await t.rejects(root.rm(new Path('a'), { recursive }), { code: 'EACCES', path: 'a/C#' });
  await t.rejects(root.cp('a', 'b', { recursive }), { code: 'EACCES', path: 'a/C%23' });
  await t.rejects(collect(root.glob('**', { cwd: 'a' })), { code: 'EACCES', path: 'a/C%23' });
  const { error } = await settle(() => root.writeJson('a/x.json', 1));
  t.has(error, { errno: -122, path: 'a/x.json' });
  t.notMatch(shown(error), dir);
});

t.test('an error of the caller’s own code stays as it is', async (t) => {
  const dir = tempFolder(t, { f: '' });
  const own = Object.assign(new Error("ENOENT: open '/theirs'"), {
    code: 'ENOENT',
    path: '/theirs',
  });
  function fail() {
    throw own;
  }
  for (const options of Object.values(modes)) {
    const root = await rootAt(t, dir, options);
    const attempts = [
      () => root.writeFile('g', { [Symbol.iterator]: fail }),
      () => root.cp('f', 'h', { filter: fail }),
      () => collect(root.glob('*', { exclude: fail })),
    ];
    for (const attempt of attempts) t.equal((await settle(attempt)).error, own);
  }
});

t.test('under the permission model', needs('proc'), async (t) => {
  const dir = tempFolder(t, { 'private-place/a/f': '' });
  const script = `
    import { openRoot } from ${JSON.stringify(import.meta.resolve('fs-url/root'))};
    const root = await openRoot(${JSON.stringify(`${dir}/private-place`)});
    await root.writeFile('a/f', '').catch((error) => console.log(error));`;
  const output = runScript(script, { flags: [PERMISSION, '--allow-fs-read=*'] });
  t.match(output, /ERR_ACCESS_DENIED.*'a\/f'/);
  t.notMatch(output, SECRET);
});
