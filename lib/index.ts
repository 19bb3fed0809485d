import * as node from 'node:fs/promises';
import { builtin, functionsOf, promisesOf, type PromiseFs } from './facade/index.js';

export type * from 'node:fs/promises';
export {
  decodeName,
  Path,
  toPath,
  toURL,
  url,
  type ConvertOptions,
  type FileRef,
  type Reference,
} from './helpers/index.js';
export type { FsOptions, Twin, TwinOf } from './facade/index.js';
export type { PromiseFs };

const disk = builtin('node:fs/promises', node);
const functions = functionsOf(disk);

// A bundler leaves out what is marked as pure, unless it is imported.
const fs: PromiseFs = /* @__PURE__ */ promisesOf(disk);
const member = <Name extends keyof PromiseFs>(name: Name): PromiseFs[Name] => fs[name];

export const createFs: PromiseFs['createFs'] = /* @__PURE__ */ member('createFs');
export const readJson: PromiseFs['readJson'] = /* @__PURE__ */ member('readJson');
export const writeJson: PromiseFs['writeJson'] = /* @__PURE__ */ member('writeJson');

// prettier-ignore
export const {
  access, appendFile, chmod, chown, constants, copyFile, cp, lchmod, lchown, link, lstat, lutimes,
  mkdir, mkdtemp, open, opendir, readdir, readFile, readlink, realpath, rename, rm, rmdir,
  stat, statfs, symlink, truncate, unlink, utimes, watch, writeFile,
} = functions;

// Older Nodes lack these. The annotations leave their types to the user's @types/node.
export const glob: PromiseFs['glob'] = functions.glob;
export const mkdtempDisposable: PromiseFs['mkdtempDisposable'] = functions.mkdtempDisposable;
export const mkstemp: PromiseFs['mkstemp'] = functions.mkstemp;

export default fs;
