// What a root and a save do about Plug'n'Play, on a stand-in for it. test/toolchains/hosts.js runs Yarn itself.
import fs from 'node:fs';
import t from 'tap';
import { createFs, Path } from '../../build/index.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { calls, layOut, modes, OUTSIDE, rootAt, snapshot } from '../support/roots.js';

const underYarn = (t) => t.intercept(process.versions, 'pnp', { value: '3' });

for (const [mode, options] of Object.entries(modes)) {
  for (const name of ['__virtual__', '$$virtual']) {
    t.test(`${name}, ${mode}`, needs('links'), async (t) => {
      const dir = `${tempFolder(t)}/${name}/hash-0/0/site`;
      layOut(dir, { file: '1', 'a/': '', [`a/${name}/`]: '', link: `-> a/${name}` });
      const root = await rootAt(t, dir, options);
      t.strictSame(await root.readdir('link'), [], 'elsewhere it is a name like any other');

      underYarn(t);
      const before = snapshot(dir);
      for (const [title, call] of Object.entries(calls)) {
        for (const at of [`a/${name}/0/1/x`, 'link/0/1/x'])
          await t.rejects(call(root, new Path(at)), { code: OUTSIDE }, `${title} ${at}`);
      }
      const refusal = { code: OUTSIDE, message: /Plug'n'Play/ };
      await t.rejects(root.symlink(`${name}/0/1`, 'new'), refusal);
      await t.rejects(root.openRoot(`a/${name}`), refusal);
      await t.rejects(root.readdir('a', { recursive: true }), refusal);
      await t.rejects(root.rm('a', { recursive: true }), refusal);
      t.strictSame(snapshot(dir), before);
      t.equal(await root.readFile('file', 'utf8'), '1', 'the root’s own folder may be below one');
    });
  }
}

t.test('a save syncs by the descriptor where a handle cannot', needs('posix'), async (t) => {
  const dir = tempFolder(t);
  function sync() {
    throw new Error('Method not implemented.');
  }
  const open = async (...args) => Object.assign(await fs.promises.open(...args), { sync });
  const here = createFs({ cwd: new Path(dir), backend: { promises: { ...fs.promises, open } } });
  await t.rejects(here.writeJson('f', 1), /not implemented/);

  underYarn(t);
  const syncs = t.capture(fs, 'fsync', fs.fsync);
  await here.writeJson('f', 2);
  t.strictSame([await here.readJson('f'), fs.readdirSync(dir)], [2, ['f']]);
  t.equal(syncs().length, 2, 'the file and its folder');
});

t.test('a target that Yarn would rewrite is refused', needs('proc'), async (t) => {
  const dir = tempFolder(t, { 'a/b/c/d/e/': '' });
  const root = await rootAt(t, dir);
  underYarn(t);
  for (const target of ['../../../../../x', '../../fd/x', 'l/../x'])
    await t.rejects(root.symlink(target, 'a/b/c/d/e/l'), {
      code: 'ERR_INVALID_ARG_VALUE',
      message: `Refused "${target}": Yarn`,
    });
  t.strictSame(fs.readdirSync(`${dir}/a/b/c/d/e`), []);
  for (const [i, target] of ['../../../../x', './x', 'x/y/'].entries())
    await root.symlink(target, `a/b/c/d/e/${i}`);
  t.equal(fs.readlinkSync(`${dir}/a/b/c/d/e/0`), '../../../../x');
});
