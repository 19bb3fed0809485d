import * as node from 'node:fs/promises';
import { builtin } from './facade/builtin.js';
import { functionsOf, promisesOf } from './facade/create-promises.js';
import type { PromiseFs, TwinOf } from './facade/index.js';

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
export type { FsOptions, TwinOf } from './facade/index.js';
export type { PromiseFs };

const disk = builtin('node:fs/promises', node);
const functions = functionsOf(disk);

// A bundler leaves out what is marked as pure, unless it is imported.
const fs: PromiseFs = /* @__PURE__ */ promisesOf(disk);
const member = <Name extends keyof PromiseFs>(name: Name): PromiseFs[Name] => fs[name];

/** {@inheritDoc PromiseFs.createFs} */
export const createFs: PromiseFs['createFs'] = /* @__PURE__ */ member('createFs');
/** {@inheritDoc JsonMethods.readJson} */
export const readJson: PromiseFs['readJson'] = /* @__PURE__ */ member('readJson');
/** {@inheritDoc JsonMethods.writeJson} */
export const writeJson: PromiseFs['writeJson'] = /* @__PURE__ */ member('writeJson');

export const { constants } = functions;
export default fs;

// `npm run generate` writes the rest of this file from the tables.

/** {@inheritDoc PromiseFunctions.access} */
export const access: TwinOf<'node:fs/promises', 'access'> = functions.access;

/** {@inheritDoc PromiseFunctions.appendFile} */
export const appendFile: TwinOf<'node:fs/promises', 'appendFile'> = functions.appendFile;

/** {@inheritDoc PromiseFunctions.chmod} */
export const chmod: TwinOf<'node:fs/promises', 'chmod'> = functions.chmod;

/** {@inheritDoc PromiseFunctions.chown} */
export const chown: TwinOf<'node:fs/promises', 'chown'> = functions.chown;

/** {@inheritDoc PromiseFunctions.copyFile} */
export const copyFile: TwinOf<'node:fs/promises', 'copyFile'> = functions.copyFile;

/** {@inheritDoc PromiseFunctions.cp} */
export const cp: TwinOf<'node:fs/promises', 'cp'> = functions.cp;

/** {@inheritDoc PromiseFunctions.glob} */
export const glob: PromiseFs['glob'] = functions.glob;

/** {@inheritDoc PromiseFunctions.lchmod} */
export const lchmod: TwinOf<'node:fs/promises', 'lchmod'> = functions.lchmod;

/** {@inheritDoc PromiseFunctions.lchown} */
export const lchown: TwinOf<'node:fs/promises', 'lchown'> = functions.lchown;

/** {@inheritDoc PromiseFunctions.link} */
export const link: TwinOf<'node:fs/promises', 'link'> = functions.link;

/** {@inheritDoc PromiseFunctions.lstat} */
export const lstat: TwinOf<'node:fs/promises', 'lstat'> = functions.lstat;

/** {@inheritDoc PromiseFunctions.lutimes} */
export const lutimes: TwinOf<'node:fs/promises', 'lutimes'> = functions.lutimes;

/** {@inheritDoc PromiseFunctions.mkdir} */
export const mkdir: TwinOf<'node:fs/promises', 'mkdir'> = functions.mkdir;

/** {@inheritDoc PromiseFunctions.mkdtemp} */
export const mkdtemp: TwinOf<'node:fs/promises', 'mkdtemp'> = functions.mkdtemp;

/** {@inheritDoc PromiseFunctions.mkdtempDisposable} */
export const mkdtempDisposable: PromiseFs['mkdtempDisposable'] = functions.mkdtempDisposable;

/** {@inheritDoc PromiseFunctions.mkstemp} */
export const mkstemp: PromiseFs['mkstemp'] = functions.mkstemp;

/** {@inheritDoc PromiseFunctions.open} */
export const open: TwinOf<'node:fs/promises', 'open'> = functions.open;

/** {@inheritDoc PromiseFunctions.opendir} */
export const opendir: TwinOf<'node:fs/promises', 'opendir'> = functions.opendir;

/** {@inheritDoc PromiseFunctions.readdir} */
export const readdir: TwinOf<'node:fs/promises', 'readdir'> = functions.readdir;

/** {@inheritDoc PromiseFunctions.readFile} */
export const readFile: TwinOf<'node:fs/promises', 'readFile'> = functions.readFile;

/** {@inheritDoc PromiseFunctions.readlink} */
export const readlink: TwinOf<'node:fs/promises', 'readlink'> = functions.readlink;

/** {@inheritDoc PromiseFunctions.realpath} */
export const realpath: TwinOf<'node:fs/promises', 'realpath'> = functions.realpath;

/** {@inheritDoc PromiseFunctions.rename} */
export const rename: TwinOf<'node:fs/promises', 'rename'> = functions.rename;

/** {@inheritDoc PromiseFunctions.rm} */
export const rm: TwinOf<'node:fs/promises', 'rm'> = functions.rm;

/** {@inheritDoc PromiseFunctions.rmdir} */
export const rmdir: TwinOf<'node:fs/promises', 'rmdir'> = functions.rmdir;

/** {@inheritDoc PromiseFunctions.stat} */
export const stat: TwinOf<'node:fs/promises', 'stat'> = functions.stat;

/** {@inheritDoc PromiseFunctions.statfs} */
export const statfs: TwinOf<'node:fs/promises', 'statfs'> = functions.statfs;

/** {@inheritDoc PromiseFunctions.symlink} */
export const symlink: TwinOf<'node:fs/promises', 'symlink'> = functions.symlink;

/** {@inheritDoc PromiseFunctions.truncate} */
export const truncate: TwinOf<'node:fs/promises', 'truncate'> = functions.truncate;

/** {@inheritDoc PromiseFunctions.unlink} */
export const unlink: TwinOf<'node:fs/promises', 'unlink'> = functions.unlink;

/** {@inheritDoc PromiseFunctions.utimes} */
export const utimes: TwinOf<'node:fs/promises', 'utimes'> = functions.utimes;

/** {@inheritDoc PromiseFunctions.watch} */
export const watch: TwinOf<'node:fs/promises', 'watch'> = functions.watch;

/** {@inheritDoc PromiseFunctions.writeFile} */
export const writeFile: TwinOf<'node:fs/promises', 'writeFile'> = functions.writeFile;
