import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** Fills a folder from `{ 'a/b.txt': 'text', 'empty/': '' }`, by native paths. */
export function fill(dir, files) {
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(dir, name);
    assert.ok(file.startsWith(path.join(dir, '/')));
    fs.mkdirSync(name.endsWith('/') ? file : path.dirname(file), { recursive: true });
    if (!name.endsWith('/')) fs.writeFileSync(file, contents);
  }
  return dir;
}

/** The native path of a real temporary folder, which goes when `t` ends. */
export function tempFolder(t, files = {}) {
  const dir = fs.mkdtempSync(path.join(fs.realpathSync.native(os.tmpdir()), 'fs-url-'));
  t.teardown(() => fs.rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  return fill(dir, files);
}

/** The URL of a native path, as a string. */
export const urlOf = (native) => pathToFileURL(native).href;

/** How fs-url spells a native path that needs no escapes: as it is, or on Windows as a URL. */
export const referenceTo = (native) => (process.platform === 'win32' ? urlOf(native) : native);

/** The URL of the folder that memfs takes for `/`. On Windows a URL needs a drive, which memfs drops. */
export const TOP = process.platform === 'win32' ? 'file:///C:/' : 'file:///';

/** Lets the modules below `dir` import this package, and `others` of its development dependencies. */
export function installInto(dir, others = []) {
  fs.mkdirSync(`${dir}/node_modules`, { recursive: true });
  fs.symlinkSync(root, `${dir}/node_modules/fs-url`, 'junction');
  for (const name of others)
    fs.symlinkSync(`${root}node_modules/${name}`, `${dir}/node_modules/${name}`, 'junction');
}

/** Works in `dir` until `t` ends. */
export function enter(t, dir) {
  process.chdir(dir);
  t.teardown(() => process.chdir(root));
}

export const cases = JSON.parse(fs.readFileSync(`${root}test/cases.json`, 'utf8'));

/** Test data from outside the project. A clone without that folder skips those tests. */
export function shared(name) {
  const file = path.join(root, '../shared', name);
  if (fs.existsSync(file)) return JSON.parse(fs.readFileSync(file, 'utf8'));
  assert.ok(!process.env.FS_URL_REQUIRE_SHARED, `../shared/${name} is missing`);
  return undefined;
}
