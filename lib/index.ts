import { createFs } from './facade/create-promises.js';
import { defaultPromises as fs, type PromiseFs } from './facade/index.js';

export type * from 'node:fs/promises';
export { decodeName, Path, toPath, toURL, url, type FileRef } from './helpers/index.js';
export type { Twin } from './facade/index.js';
export { createFs, type PromiseFs };

// prettier-ignore
export const {
  access, appendFile, chmod, chown, constants, copyFile, cp, lchmod, lchown, link, lstat, lutimes,
  mkdir, mkdtemp, open, opendir, readdir, readFile, readJson, readlink, realpath, rename, rm, rmdir,
  stat, statfs, symlink, truncate, unlink, utimes, watch, writeFile, writeJson,
} = fs;

// Older Nodes lack these. The annotations leave their types to the user's @types/node.
export const glob: PromiseFs['glob'] = fs.glob;
export const mkdtempDisposable: PromiseFs['mkdtempDisposable'] = fs.mkdtempDisposable;
export const mkstemp: PromiseFs['mkstemp'] = fs.mkstemp;

export default fs;
