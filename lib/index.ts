import * as node from 'node:fs/promises';
import { builtin, promisesOf, type PromiseFs } from './facade/index.js';

export type * from 'node:fs/promises';
export {
  decodeName,
  Path,
  toPath,
  toURL,
  url,
  type FileRef,
  type Reference,
} from './helpers/index.js';
export type { Twin } from './facade/index.js';
export type { PromiseFs };

const fs: PromiseFs = promisesOf(builtin('node:fs/promises', node));

/**
 * A twin of `node:fs/promises` with its own base, backend or scheme handlers.
 *
 * @example
 * const here = createFs({ base: import.meta.url });
 * await here.readFile('./config.json', 'utf8');
 */
export const createFs: PromiseFs['createFs'] = fs.createFs;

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
