// No call removes or moves more than it names. Each goes to a recorder, or stays in a temporary folder.
import nodeFs from 'node:fs';
import t from 'tap';
import compat from '../../build/compat-fs.js';
import fs, { createFs, Path } from '../../build/fs.js';
import { eachForm, inMemory, recorder, settle } from '../support/backends.js';
import { tempFolder, urlOf } from '../support/folders.js';
import { needs } from '../support/needs.js';

async function expectUntouchable(t, call, fs, ref) {
  const isParent = /\.\.\/*$/.test(ref);
  const invalid = { code: 'EINVAL', errno: -22, syscall: 'rmdir' };
  await t.rejects(call(fs, 'rm', ref, { recursive: true, force: true }), invalid, String(ref));
  await t.rejects(call(fs, 'rmdir', ref), isParent ? { code: 'ENOTEMPTY' } : invalid);
  await t.rejects(call(fs, 'rename', ref, 'b'), { code: 'EBUSY', syscall: 'rename' });
  await t.rejects(call(fs, 'rename', 'b', ref), { code: 'EBUSY' });
}

eachForm(t, 'a last name of dots fails before any I/O', needs('posix'), async (t, call) => {
  const { backend, calls } = recorder();
  const based = createFs({ backend, base: 'file:///base/dir/' });
  const texts = ['.', './', 'a/.', 'a/.//', '/x/.', 'a/../.', '..', '../', 'p/a/..', '/p/a/../'];
  const refs = [
    ...texts.flatMap((text) => [text, Buffer.from(text), new Path(text)]),
    ...['file:.', 'file:..', 'file:a/.', 'file:///p/a/.', 'file:///p/a/..'],
  ];
  for (const instance of [based, createFs({ backend })])
    for (const ref of refs) await expectUntouchable(t, call, instance, ref);
  const handler = { rm: async () => calls.push('handler') };
  const remote = createFs({ backend, base: 'app://h/d/', schemes: { 'app:': handler } });
  for (const ref of ['.', 'app://h/d/..'])
    await t.rejects(remote.promises.rm(ref, { recursive: true }), { code: 'EINVAL' });
  t.strictSame(calls, []);

  for (const ref of ['a.', 'a..', '...', 'a/', '../a', 'file:///base/dir/', based.toURL('..')])
    await call(based, 'rmdir', ref);
  t.strictSame(
    calls.map(([, path]) => path),
    ['dir/a.', 'dir/a..', 'dir/...', 'dir/a/', 'a', 'dir/', ''].map((end) => `/base/${end}`),
  );
});

eachForm(t, 'so does that of a URL string in fs-url/compat', needs('posix'), async (t, call) => {
  const got = ['rm', 'rmdir', 'rename'].flatMap((name) => [
    t.capture(nodeFs, name, (...args) => args.at(-1)()),
    t.capture(nodeFs, `${name}Sync`),
    t.capture(nodeFs.promises, name),
  ]);
  for (const ref of ['file:///no/such/.', 'file:///no/such/../'])
    await expectUntouchable(t, call, compat, ref);
  t.strictSame(
    got.flatMap((each) => each()),
    [],
  );

  await call(compat, 'rename', '/no/such/..', 'file:///no/b');
  t.strictSame(got.flatMap((each) => each())[0].args.slice(0, 2), ['/no/such/..', '/no/b']);
});

eachForm(
  t,
  'a final slash does not remove what a link leads to',
  needs('links', 'posix'),
  async (t, call) => {
    const dir = tempFolder(t, { 'shared/f': 'kept', file: '' });
    const links = { out: 'shared', dangling: 'none', toFile: 'file' };
    for (const [name, target] of Object.entries(links))
      nodeFs.symlinkSync(target, `${dir}/${name}`);
    const url = `${urlOf(dir)}/out/`;
    const attempts = [
      [fs, url],
      [fs, `${url}/`],
      [fs, new URL(url)],
      [fs, new Path(`${dir}/out/`)],
      [compat, url],
    ];
    const options = { recursive: true, force: true };
    for (const [module, ref] of attempts) {
      const { error } = await settle(() => call(module, 'rm', ref, options));
      t.equal(error.code, 'ENOTDIR');
      t.equal(nodeFs.readFileSync(`${dir}/out/f`, 'utf8'), 'kept');
    }

    for (const name of ['dangling/', 'toFile/', 'missing/']) {
      const ours = await settle(() => call(fs, 'rm', `${urlOf(dir)}/${name}`, options));
      const nodes = await settle(() => call(nodeFs, 'rm', `${dir}/${name}`, options));
      t.equal(ours.error?.code, nodes.error?.code, name);
    }
    await call(fs, 'rm', `${urlOf(dir)}/out`, options);
    t.ok(nodeFs.existsSync(`${dir}/shared/f`) && !nodeFs.existsSync(`${dir}/out`));
    await call(fs, 'rm', `${urlOf(dir)}/shared/`, options);
    t.notOk(nodeFs.existsSync(`${dir}/shared`));
  },
);

eachForm(t, 'nor on memfs, which would empty it', needs('posix'), async (t, call) => {
  const { fs, backend, vol } = inMemory({ '/shared/f': 'kept' });
  backend.symlinkSync('/shared', '/out');
  await t.rejects(call(fs, 'rm', '/out/', { recursive: true }), { code: 'ENOTDIR' });
  t.strictSame(vol.toJSON(), { '/shared/f': 'kept' });
});
