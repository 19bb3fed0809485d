// What everyday.js adds on Windows.
import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import { pathToFileURL } from 'node:url';
import fs, { createFs, Path, toPath } from 'fs-url/fs';
import { dirname, join, relative } from 'fs-url/path';
import { check, report } from './harness.js';

await check('drive URLs and Path', async (dir) => {
  const native = `${dir}\\x.txt`;
  nodeFs.writeFileSync(native, 'text');
  const { href } = pathToFileURL(native);
  const editor = href.replace(
    /^file:\/\/\/(.):/,
    (_, drive) => `file:///${drive.toLowerCase()}%3A`,
  );
  const refs = [
    href,
    editor,
    href.slice('file://'.length),
    new URL(href),
    new Path(native),
    new Path(`\\\\?\\${native}`),
  ];
  for (const ref of refs) assert.equal(fs.readFileSync(ref, 'utf8'), 'text');
  assert.equal(createFs({ base: editor }).readFileSync('sub\\..\\x.txt', 'utf8'), 'text');
  assert.equal(
    createFs({ base: new Path(dir) }).readFileSync(new Path('.\\x.txt'), 'utf8'),
    'text',
  );
  assert.equal(toPath(href), native);
  assert.equal(join(new Path(dir), 'x.txt'), href);
  assert.equal(relative(dirname(editor), href), 'x.txt');
});

await check('native strings are refused', async (dir) => {
  assert.throws(() => fs.readdirSync(dir), { code: 'ERR_INVALID_URL_SCHEME' });
  for (const ref of ['./C:x', 'C%3Ax', 'a%5Cb', 'file:///x']) {
    assert.throws(() => fs.statSync(ref), { code: 'ERR_INVALID_FILE_URL_PATH' });
  }
});

await check('results use slashes, and absolute ones are URLs', async (dir) => {
  const { href } = pathToFileURL(dir);
  assert.equal(fs.mkdirSync(new Path(`${dir}\\a\\b`), { recursive: true }), `${href}/a`);
  assert.deepEqual(fs.readdirSync(new Path(dir), { recursive: true }), ['a', 'a/b']);
  assert.equal(fs.realpathSync(new Path(dir)), href);
  assert.equal(fs.realpathSync.native(new Path(dir)), href);
});

report();
