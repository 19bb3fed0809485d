// A root's race test, and its errors, for Bun and Deno on Linux.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { Path, rm } from 'fs-url';
import { openRoot } from 'fs-url/root';
import { attempts, race } from '../support/race.js';
import { check, report } from './harness.js';

const open = (dir) => openRoot(new Path(dir));

for (const [name, attempt] of Object.entries(attempts)) {
  await check(`a raced ${name} stays inside`, async (dir) => {
    const { escaped, raceSafe, worked } = await race(dir, open, attempt, 1000);
    assert.deepEqual([raceSafe, escaped, worked > 0], [true, false, true]);
  });
}

await check('access, and errors that name the caller’s path', async (dir) => {
  fs.mkdirSync(`${dir}/a`);
  fs.writeFileSync(`${dir}/a/f`, '');
  fs.symlinkSync('f', `${dir}/a/link`);
  const root = await open(dir);
  for (const ref of ['a/f', 'a/link', '.']) await root.access(ref, fs.constants.R_OK);
  const failing = {
    ENOENT: [
      ...[
        'access',
        'lstat',
        'readdir',
        'readFile',
        'readlink',
        'realpath',
        'rm',
        'rmdir',
        'stat',
        'truncate',
        'unlink',
      ].map((name) => [name, 'a/no']),
      ...['chown', 'lchown', 'lutimes', 'utimes'].map((name) => [name, 'a/no', 1, 1]),
      ...['copyFile', 'link', 'rename'].map((name) => [name, 'a/no', 'a/new']),
    ],
    EEXIST: [
      ['mkdir', 'a/f'],
      ['symlink', 'x', 'a/f'],
      ['link', 'a/f', 'a/link'],
      ['copyFile', 'a/f', 'a/link', 1],
      ['open', 'a/f', 'wx'],
    ],
    EISDIR: [
      ['copyFile', 'a/f', 'a'],
      ['writeFile', 'a', ''],
      ['truncate', 'a'],
    ],
    ENOTDIR: [
      ['readdir', 'a/f'],
      ['rmdir', 'a/f'],
    ],
    ENOTEMPTY: [['rmdir', 'a']],
  };
  for (const [expected, calls] of Object.entries(failing)) {
    for (const [name, ...args] of calls) {
      const { code, message } = await root[name](...args).catch((error) => error);
      assert.deepEqual(
        [
          name,
          code,
          message.includes(`'${args[0]}'`),
          message.includes(dir) || message.includes('/proc'),
        ],
        [name, expected, true, false],
      );
    }
  }
  await root.close();
});

await check('glob, cp and a pipe', async (dir) => {
  fs.mkdirSync(`${dir}/a/b`, { recursive: true });
  fs.writeFileSync(`${dir}/a/b/C#.md`, 'text');
  fs.symlinkSync('b', `${dir}/a/link`);
  const root = await open(dir);
  await root.cp('a', 'copy', { recursive: true, preserveTimestamps: true });
  assert.deepEqual(await Array.fromAsync(root.glob('copy/**/*.md')), ['copy/b/C%23.md']);
  const [entry] = await Array.fromAsync(root.glob('copy/link/C#.md', { withFileTypes: true }));
  assert.deepEqual([entry.name, entry.isFile()], ['C%23.md', true]);
  assert.equal((await root.stat(await root.mkdtemp('a/t-'), { bigint: true })).nlink > 0n, true);
  execFileSync('mkfifo', [`${dir}/a/pipe`]);
  for (const name of ['readFile', 'writeFile'])
    await assert.rejects(root[name]('a/pipe', 'utf8'), { code: 'EFTYPE' });
  await root.close();
});

await check('a final slash does not remove what a link leads to', async (dir) => {
  fs.mkdirSync(`${dir}/shared/kept`, { recursive: true });
  fs.symlinkSync('shared', `${dir}/out`);
  await assert.rejects(rm(new Path(`${dir}/out/`), { recursive: true }), { code: 'ENOTDIR' });
  assert.deepEqual(fs.readdirSync(`${dir}/shared`), ['kept']);
});

report();
