import type disk from 'node:fs';
import { defaultFs, type Fs } from './facade/create-fs.js';

export type * from 'node:fs';
export { constants, Dir, Dirent, Stats } from 'node:fs';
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
export type { Fs };

const fs: Fs = defaultFs();

export const createFs: Fs['createFs'] = fs.createFs;
export const promises: Fs['promises'] = fs.promises;

// prettier-ignore
export const {
  access, accessSync, appendFile, appendFileSync, chmod, chmodSync, chown, chownSync, close,
  closeSync, copyFile, copyFileSync, cp, cpSync, createReadStream, createWriteStream, exists,
  existsSync, fchmod, fchmodSync, fchown, fchownSync, fdatasync, fdatasyncSync, fstat, fstatSync,
  fsync, fsyncSync, ftruncate, ftruncateSync, futimes, futimesSync, lchmod, lchmodSync, lchown,
  lchownSync, link, linkSync, lstat, lstatSync, lutimes, lutimesSync, mkdir, mkdirSync, mkdtemp,
  mkdtempSync, open, openAsBlob, opendir, opendirSync, openSync, read, readdir, readdirSync,
  readFile, readFileSync, readlink, readlinkSync, readSync, readv, readvSync, realpath,
  realpathSync, rename, renameSync, rm, rmdir, rmdirSync, rmSync, stat, statfs, statfsSync,
  statSync, symlink, symlinkSync, truncate, truncateSync, unlink, unlinkSync, unwatchFile, utimes,
  utimesSync, watch, watchFile, write, writeFile, writeFileSync, writeSync, writev, writevSync,
} = fs;

export const ReadStream: Fs['ReadStream'] = fs.ReadStream;
export type ReadStream = disk.ReadStream;
export const WriteStream: Fs['WriteStream'] = fs.WriteStream;
export type WriteStream = disk.WriteStream;

// @types/node has this as a class, which Node does not export.
export type StatsFs = disk.StatsFs;

// Older Nodes lack these. The annotations leave their types to the user's @types/node.
export const glob: Fs['glob'] = fs.glob;
export const globSync: Fs['globSync'] = fs.globSync;
export const mkdtempDisposableSync: Fs['mkdtempDisposableSync'] = fs.mkdtempDisposableSync;
export const mkstemp: Fs['mkstemp'] = fs.mkstemp;
export const mkstempSync: Fs['mkstempSync'] = fs.mkstempSync;
export const openAsBlobSync: Fs['openAsBlobSync'] = fs.openAsBlobSync;
export const Utf8Stream: Fs['Utf8Stream'] = fs.Utf8Stream;
export type Utf8Stream = Fs['Utf8Stream'] extends new (options: never) => infer Stream
  ? Stream
  : never;

// Node exports these too, and @types/node does not declare them.
export const { _toUnixTimestamp, F_OK, FileReadStream, FileWriteStream, R_OK, W_OK, X_OK } = fs;

export default fs;
