// Nothing here is written through a reference, except on the recording backend.
import fs from 'node:fs';
import t from 'tap';
import { createFs, Path, toPath, toURL } from '../../build/fs.js';
import { join, resolve } from '../../build/path.js';
import { eachForm, recorder } from '../support/backends.js';
import { enter, tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';

const NATIVE = { name: 'TypeError', code: 'ERR_FS_URL_NATIVE_PATH' };
const top = tempFolder(t, { 'My%20P/deep%41/': '', 'C%23/': '', 'a%2Fb/': '', 'gone%20/': '' });
const project = `${top}/My%20P`;

eachForm(t, 'a native path through the working directory', needs('posix'), async (t, call) => {
  enter(t, `${project}/deep%41`);
  const { backend, calls } = recorder();
  for (const twin of [createFs({ backend }), createFs({ backend, base: 'file:///base/' })]) {
    for (const ref of [project, `${project}/out`, `${process.cwd()}/`, Buffer.from(project)]) {
      await t.rejects(call(twin, 'mkdir', ref, { recursive: true }), NATIVE);
      await t.rejects(call(twin, 'symlink', ref, 'link'), NATIVE);
    }
  }
  t.strictSame(calls, []);
});

t.test('wherever a reference is read, with both fixes', needs('posix'), async (t) => {
  enter(t, project);
  const native = `${project}/x`;
  for (const read of [toPath, toURL, join, resolve, (base) => createFs({ base: `${base}/` })])
    t.throws(() => read(native), { ...NATIVE, message: /the working directory/ });
  t.throws(() => toURL(native, { base: 'https://example.com/' }), NATIVE);
  t.throws(() => toPath(native), { message: `new Path("${native}")` });
  t.throws(() => toPath(native), { message: `"file://${native}"` });

  t.equal(toPath(new Path(native)), native);
  t.equal(toPath(join(new Path(native))), native);
  t.equal(toPath(`file://${native}`), `${top}/My P/x`);
  t.equal(toPath(`${project}x`), `${top}/My Px`);
  t.equal(toPath(`${top}/My%20`), `${top}/My `);
});

t.test('the other sources', needs('posix'), async (t) => {
  const sources = [
    [process.env, 'TMPDIR', /temporary folder/],
    [process.env, 'HOME', /home folder/],
    [process.argv, 1, /main script/],
    [process, 'execPath', /executable/],
  ];
  for (const [owner, key, message] of sources) {
    const before = owner[key];
    owner[key] = '/ci/My%20P/bin/';
    t.throws(() => toPath('/ci/My%20P/x'), { ...NATIVE, message });
    if (before === undefined) delete owner[key];
    else owner[key] = before;
    t.equal(toPath('/ci/My%20P/x'), '/ci/My P/x');
  }
});

t.test('a deleted working directory', needs('posix'), async (t) => {
  enter(t, `${top}/gone%20`);
  fs.rmdirSync(`${top}/gone%20`);
  t.throws(() => process.cwd(), { code: 'ENOENT' });
  t.equal(toPath('/a%20b'), '/a b');
});

t.test('C# beside a working directory called C%23', needs('posix'), async (t) => {
  enter(t, `${top}/C%23`);
  const result = join(new Path(`${top}/C#`));
  t.equal(result, `${top}/C%23`);
  t.throws(() => toPath(result), NATIVE);
  t.equal(toPath(`file://${result}`), `${top}/C#`);
});

t.test('what is refused for another reason keeps its code', needs('posix'), async (t) => {
  enter(t, `${top}/a%2Fb`);
  t.throws(() => toPath(process.cwd()), { code: 'ERR_INVALID_FILE_URL_PATH', message: /new Path/ });
  process.chdir(project);
  t.throws(() => toPath(`${project}/C#`), { code: 'ERR_FS_URL_LOSSY' });
});

t.test('a URL that node:path has mangled', async (t) => {
  const mangled = { code: 'ERR_INVALID_FILE_URL_PATH', message: /node:path.*fs-url\/path/ };
  for (const ref of ['.\\file:\\C:\\tmp\\x', 'out/FILE:/C:/x', 'file:///C:/app/file:/C:/x']) {
    for (const start of [{}, { base: 'file:///C:/' }])
      t.throws(() => toPath(ref, { ...start, windows: true }), mangled);
  }
  for (const ref of ['/a/file:/x', './file:/x'])
    t.throws(() => toPath(ref, { windows: false }), mangled);
  for (const ref of ['/a/file%3A/x', 'file:///a/file:/x'])
    t.equal(toPath(ref, { windows: false }), '/a/file:/x');
});
