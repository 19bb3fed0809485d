// A result names the file that the system reached, where Node's own text would name another.
import nodeFs from 'node:fs';
import t from 'tap';
import fs, { createFs, Path, toPath } from '../../../build/fs.js';
import promises from '../../../build/index.js';
import { openRoot } from '../../../build/root.js';
import { eachForm, recorder } from '../../support/backends.js';
import { enter, tempFolder, urlOf } from '../../support/folders.js';
import { needs } from '../../support/needs.js';
import { touchUntil } from '../../support/watching.js';

/** As pnpm lays it out: `p/link/..` is `store`, and `p` has a file of each name too. */
function layout(t) {
  const dir = tempFolder(t, {
    'store/pkg/': '',
    'store/d/sub/f': 'store',
    'p/d/other': '',
    'p/new/': '',
  });
  nodeFs.symlinkSync('../store/pkg', `${dir}/p/link`);
  return dir;
}

eachForm(t, 'a Path with ".." after a link', needs('links', 'posix'), async (t, call) => {
  const dir = layout(t);
  enter(t, `${dir}/p`);
  const [store, up] = [`${dir}/store`, (rest) => new Path(`${dir}/p/link/../${rest}`)];
  const recursive = true;
  t.equal(toPath(await call(fs, 'mkdir', up('new'), { recursive })), `${store}/new`);
  t.equal(toPath(await call(fs, 'mkdir', up('gone/../b'), { recursive })), `${store}/gone`);
  t.equal(toPath(await call(fs, 'mkdir', new Path('link/../c/d'), { recursive })), `${store}/c`);
  const inLink = createFs({ cwd: 'link' });
  t.equal(toPath(await call(inLink, 'mkdir', new Path('../e'), { recursive })), `${store}/e`);
  t.equal(toPath(await call(fs, 'mkdtemp', up('t-'))).slice(0, -6), `${store}/t-`);
  t.equal(toPath(await call(fs, 'mkdtemp', new Path('link/..'))).slice(0, -6), `${dir}/p/link/..`);
  t.equal(toPath(await call(fs, 'realpath', up('d'))), `${store}/d`);

  const entries = await call(fs, 'readdir', up('d'), { recursive, withFileTypes: true });
  t.strictSame(
    entries.map(({ parentPath }) => toPath(parentPath)),
    [`${store}/d`, `${store}/d/sub`],
  );
  const opened = await call(fs, 'opendir', up('d'));
  t.strictSame([opened.path, opened.readSync().parentPath], [`${store}/d`, `${store}/d`]);
  opened.closeSync();

  const seen = [];
  await call(fs, 'cp', up('d'), up('copy'), {
    recursive,
    filter: (...both) => seen.push(both.map((ref) => toPath(ref))) > 0,
  });
  t.strictSame(seen.at(-1), [`${store}/d/sub/f`, `${store}/copy/sub/f`]);
  t.equal(
    await call(fs, 'mkdir', new Path('d/../plain'), { recursive }),
    'd/../plain',
    'with no link, it is Node’s',
  );
});

t.test(
  'such a Path as the start of an instance, and in a root',
  needs('links', 'posix'),
  async (t) => {
    const dir = layout(t);
    for (const make of [createFs, promises.createFs])
      for (const key of ['cwd', 'base'])
        t.equal(make({ [key]: new Path(`${dir}/p/link/..`) }).toPath('x'), `${dir}/store/x`);
    const root = await openRoot(new Path(dir));
    t.teardown(root.close);
    t.equal(await root.mkdir(new Path('p/link/../new'), { recursive: true }), `${dir}/store/new`);
  },
);

t.test('no other call pays for a realpath', needs('posix'), async (t) => {
  const { backend, calls } = recorder();
  const here = createFs({ backend, cwd: new Path('/a/b') });
  for (const ref of ['x/../y', '../y', new Path('/a/..b/c'), new Path('/../a')])
    here.mkdirSync(ref);
  createFs({ backend }).mkdirSync(new Path('../../a'));
  here.statSync(new Path('x/../y'));
  t.strictSame(
    calls.filter(([name]) => name.startsWith('realpath')),
    [],
  );
});

const latin1 = (text) => Buffer.from(text, 'latin1');

eachForm(t, 'a name that is not UTF-8', needs('bytes', 'links'), async (t, call, form) => {
  const dir = tempFolder(t, { 'é #/': '' });
  const url = urlOf(dir);
  t.equal(await call(fs, 'mkdir', `${url}/caf%E9/a`, { recursive: true }), `${url}/caf%E9`);
  t.equal(
    await call(fs, 'mkdir', new Path(latin1(`${dir}/caf\xe9/\xe8/b`)), { recursive: true }),
    `${dir}/caf%E9/%E8`,
  );
  t.equal((await call(fs, 'mkdtemp', `${url}/caf%E9/%E9`)).slice(0, -6), `${url}/caf%E9/%E9`);

  nodeFs.symlinkSync(latin1('caf\xe9'), `${dir}/link`);
  // Node's other forms cannot go through such a name.
  const real = { ...fs, realpath: fs.realpath.native, realpathSync: fs.realpathSync.native };
  t.equal(await call(real, 'realpath', `${url}/link/a`), `${url}/caf%E9/a`, form);

  const names = [];
  for await (const { name } of await call(fs, 'opendir', url)) names.push(name);
  t.strictSame(names.sort(), ['caf%E9', 'link', 'é %23']);
  if (parseInt(process.versions.node) >= 26) {
    t.ok((await call(fs, 'readdir', url, { recursive: true })).includes('caf%E9/%E8/b'));
    const all = await call(fs, 'readdir', url, { recursive: true, withFileTypes: true });
    t.equal(all.find(({ name }) => name === 'b').parentPath, `${url}/caf%E9/%E8`);
  }
});

t.test('such a name in the events of watch', needs('bytes'), async (t) => {
  const url = urlOf(tempFolder(t));
  const [listened, iterated] = [new Set(), new Set()];
  const watcher = fs.watch(url, (_, name) => listened.add(name));
  t.teardown(() => watcher.close());
  const iterating = (async () => {
    for await (const { filename } of fs.promises.watch(url))
      if (iterated.add(filename).size === 2) return;
  })();
  const names = ['caf%E9', 'é'];
  await touchUntil(
    () => names.forEach((name) => fs.writeFileSync(`${url}/${name}`, '')),
    () => listened.size === 2 && iterated.size === 2,
  );
  await iterating;
  t.strictSame([[...listened].sort(), [...iterated].sort()], [names, names]);
});

t.test(
  'names that read alike in a Dir, which is opened as the caller asks',
  needs('bytes'),
  async (t) => {
    const dir = tempFolder(t, { '\ufffd': '' });
    for (const name of ['\xe7', '\xe9']) nodeFs.writeFileSync(latin1(`${dir}/${name}`), '');
    nodeFs.mkdirSync(latin1(`${dir}/\xe8`));
    const opened = t.capture(nodeFs, 'opendirSync', nodeFs.opendirSync);
    const entries = [];
    for await (const entry of fs.opendirSync(dir, null))
      entries.push(`${entry.name} ${entry.isFile()}`);
    t.strictSame(entries.sort(), ['%E7 true', '%E8 false', '%E9 true', '\ufffd true']);
    t.strictSame(opened()[0].args, [dir, null]);
  },
);
