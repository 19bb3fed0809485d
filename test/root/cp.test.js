// Every copy is inside the temporary folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { toPath } from '../../build/index.js';
import { settle } from '../support/backends.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { layOut, modes, OUTSIDE, rootAt, snapshot } from '../support/roots.js';

const FILES = {
  file: 'new',
  old: 'old',
  'a/': '',
  'a/C#': '1',
  'a/b/': '',
  'a/b/f': '2',
  'a/empty/': '',
  'c/': '',
  'c/C#': 'old',
  'c/own': '',
  'd/': '',
  'd/b': '',
};
const recursive = true;

const beside = [
  ['file', 'copy'],
  ['file', 'new/folders/copy'],
  ['file', 'old'],
  ['file', 'old', { force: false }],
  ['file', 'old', { force: false, errorOnExist: true }],
  ['file', 'old', { mode: fs.constants.COPYFILE_EXCL }],
  ['file', 'file'],
  ['file', 'a'],
  ['file', 'old/x'],
  ['missing', 'copy'],
  ['a', 'copy'],
  ['a', 'copy', { recursive }],
  ['a/', 'new/copy/', { recursive }],
  ['a', 'c', { recursive }],
  ['a', 'c', { recursive, force: false }],
  ['a/b', '.', { recursive }],
  ['a', 'copy', { recursive, filter: async (from) => !from.endsWith('/b') }],
  ['a', 'copy', { recursive, filter: () => false }],
  ['a', 'old', { recursive }],
  ['a', 'a/b/new/copy', { recursive }],
  ['a', 'a', { recursive }],
  ['a', 'copy', { recursive: 1 }],
  ['a', 'copy', { filter: 1 }],
  ['a', 'copy', 'utf8'],
];

for (const [mode, options] of Object.entries(modes)) {
  t.test(`beside Node’s cp, ${mode}`, needs('modes'), async (t) => {
    async function outcomeOf(copy) {
      const dir = tempFolder(t);
      layOut(dir, FILES);
      fs.chmodSync(`${dir}/a/C#`, 0o640);
      fs.chmodSync(`${dir}/a/b`, 0o750);
      const { error } = await settle(() => copy(dir));
      return [error?.code, snapshot(dir)];
    }
    for (const [from, to, given] of beside) {
      t.strictSame(
        await outcomeOf(async (dir) => (await rootAt(t, dir, options)).cp(from, to, given)),
        await outcomeOf((dir) => fs.promises.cp(`${dir}/${from}`, `${dir}/${to}`, given)),
        JSON.stringify([from, to, given]),
      );
    }
  });

  t.test(`links, ${mode}`, needs('links', 'posix'), async (t) => {
    const top = tempFolder(t, { secret: 'outside' });
    const dir = `${top}/root`;
    layOut(dir, {
      ...FILES,
      'a/b/up': '-> ../C#',
      'a/gone': '-> ./no/',
      'c/far': '-> ../file',
      out: '-> ../secret',
      in: '-> a/b',
      top: '-> ..',
    });
    const root = await rootAt(t, dir, options);
    for (let i = 0; i < 2; i++) await root.cp('a', 'copy', { recursive });
    t.strictSame(snapshot(`${dir}/copy`), snapshot(`${dir}/a`));

    const before = snapshot(top);
    for (const to of ['far', 'in'])
      await t.rejects(root.cp('c/far', to), { code: OUTSIDE, message: `"${to}"` });
    for (const [from, to] of [
      ['out', 'x'],
      ['top/secret', 'x'],
      ['file', 'top/x'],
      ['file', '../x'],
    ])
      await t.rejects(root.cp(from, to), { code: OUTSIDE });
    for (const to of ['in/copy', 'in/new/copy', 'in/'])
      await t.rejects(root.cp('a', to, { recursive }), { code: 'ERR_FS_CP_EINVAL' }, to);
    await t.rejects(root.cp('.', 'copy2', { recursive }), { code: 'ERR_FS_CP_EINVAL' });
    await t.rejects(root.cp('in', 'old'), { code: 'EEXIST' });
    await t.rejects(root.cp('in', 'x', { dereference: true }), { code: 'ERR_INVALID_ARG_VALUE' });
    t.strictSame(snapshot(top), before);

    await root.cp('file', 'out');
    t.strictSame(
      [`${top}/secret`, `${dir}/out`].map((path) => fs.readFileSync(path, 'utf8')),
      ['outside', 'new'],
    );

    layOut(`${dir}/s/d`, { a: '-> z/..', z: '-> ..' });
    await t.rejects(root.cp('s/d', 'e', { recursive }), { code: OUTSIDE, message: '"e/a"' });
    t.strictSame(fs.readdirSync(`${dir}/e`), ['z'], 'a link that leads out through a later one');
  });
}

t.test('the options that differ between Nodes', async (t) => {
  const dir = tempFolder(t);
  layOut(dir, FILES);
  const root = await rootAt(t, dir);
  for (const name of ['a/b/f', 'a/b']) fs.utimesSync(`${dir}/${name}`, 1e6, 2e6);
  await root.cp('a', 'copy', { recursive, preserveTimestamps: true });
  t.strictSame(
    ['copy/b/f', 'copy/b'].map((name) => fs.statSync(`${dir}/${name}`).mtimeMs),
    [2e9, 2e9],
  );
  await t.rejects(root.cp('a', 'c', { recursive, force: false, errorOnExist: true }), {
    code: 'ERR_FS_CP_EEXIST',
    path: 'c',
  });
  await t.rejects(root.cp('a', 'd', { recursive }), {
    code: 'ERR_FS_CP_DIR_TO_NON_DIR',
    path: 'd/b',
  });
});

t.test('a filter gets references, in a fixed order', needs('posix'), async (t) => {
  const dir = tempFolder(t);
  layOut(dir, FILES);
  const seen = [];
  await (
    await rootAt(t, dir)
  ).cp('a', 'x', {
    recursive,
    filter: (...both) => seen.push(both.map((ref) => toPath(ref).slice(dir.length + 1)).join()),
  });
  t.strictSame(seen, ['a,x', 'a/C#,x/C#', 'a/b,x/b', 'a/empty,x/empty', 'a/b/f,x/b/f']);
});

t.test('a copy that would write into its own source, and a pipe', needs('shell'), async (t) => {
  const dir = tempFolder(t, { 'p/p/f': 'inner', 'p/f': 'outer', 'q/': '' });
  const root = await rootAt(t, dir);
  await t.rejects(root.cp('p', '.', { recursive }), { code: 'ERR_FS_CP_EINVAL' });
  t.equal(fs.readFileSync(`${dir}/p/f`, 'utf8'), 'outer');
  execFileSync('mkfifo', [`${dir}/q/pipe`]);
  await t.rejects(root.cp('q', 'r', { recursive }), {
    code: 'ERR_FS_CP_FIFO_PIPE',
    path: 'q/pipe',
  });
});
