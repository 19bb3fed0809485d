import type disk from 'node:fs';
import { defaultFs, type Fs } from './facade/create-fs.js';
import type { TwinOf } from './facade/index.js';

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
export type { FsOptions, TwinOf } from './facade/index.js';
export type { Fs };

const fs: Fs = defaultFs();

/** {@inheritDoc Fs.createFs} */
export const createFs: Fs['createFs'] = fs.createFs;
/** {@inheritDoc Fs.promises} */
export const promises: Fs['promises'] = fs.promises;

/** {@inheritDoc Fs.ReadStream} */
export const ReadStream: Fs['ReadStream'] = fs.ReadStream;
export type ReadStream = disk.ReadStream;
/** {@inheritDoc Fs.WriteStream} */
export const WriteStream: Fs['WriteStream'] = fs.WriteStream;
export type WriteStream = disk.WriteStream;
/** {@inheritDoc Fs.Utf8Stream} */
export const Utf8Stream: Fs['Utf8Stream'] = fs.Utf8Stream;
export type Utf8Stream = Fs['Utf8Stream'] extends new (options: never) => infer Stream
  ? Stream
  : never;

// @types/node has this as a class, which Node does not export.
export type StatsFs = disk.StatsFs;

// Node exports these too, and @types/node does not declare them.
export const { _toUnixTimestamp, F_OK, FileReadStream, FileWriteStream, R_OK, W_OK, X_OK } = fs;

export default fs;

// `npm run generate` writes the rest of this file from the tables.

// prettier-ignore
export const {
  close, closeSync, fchmod, fchmodSync, fchown, fchownSync, fdatasync, fdatasyncSync, fstat,
  fstatSync, fsync, fsyncSync, ftruncate, ftruncateSync, futimes, futimesSync, read, readSync,
  readv, readvSync, write, writeSync, writev, writevSync,
} = fs;

/** {@inheritDoc FsFunctions.access} */
export const access: TwinOf<'node:fs', 'access'> = fs.access;

/** {@inheritDoc FsFunctions.accessSync} */
export const accessSync: TwinOf<'node:fs', 'accessSync'> = fs.accessSync;

/** {@inheritDoc FsFunctions.appendFile} */
export const appendFile: TwinOf<'node:fs', 'appendFile'> = fs.appendFile;

/** {@inheritDoc FsFunctions.appendFileSync} */
export const appendFileSync: TwinOf<'node:fs', 'appendFileSync'> = fs.appendFileSync;

/** {@inheritDoc FsFunctions.chmod} */
export const chmod: TwinOf<'node:fs', 'chmod'> = fs.chmod;

/** {@inheritDoc FsFunctions.chmodSync} */
export const chmodSync: TwinOf<'node:fs', 'chmodSync'> = fs.chmodSync;

/** {@inheritDoc FsFunctions.chown} */
export const chown: TwinOf<'node:fs', 'chown'> = fs.chown;

/** {@inheritDoc FsFunctions.chownSync} */
export const chownSync: TwinOf<'node:fs', 'chownSync'> = fs.chownSync;

/** {@inheritDoc FsFunctions.copyFile} */
export const copyFile: TwinOf<'node:fs', 'copyFile'> = fs.copyFile;

/** {@inheritDoc FsFunctions.copyFileSync} */
export const copyFileSync: TwinOf<'node:fs', 'copyFileSync'> = fs.copyFileSync;

/** {@inheritDoc FsFunctions.cp} */
export const cp: TwinOf<'node:fs', 'cp'> = fs.cp;

/** {@inheritDoc FsFunctions.cpSync} */
export const cpSync: TwinOf<'node:fs', 'cpSync'> = fs.cpSync;

/** {@inheritDoc FsFunctions.createReadStream} */
export const createReadStream: TwinOf<'node:fs', 'createReadStream'> = fs.createReadStream;

/** {@inheritDoc FsFunctions.createWriteStream} */
export const createWriteStream: TwinOf<'node:fs', 'createWriteStream'> = fs.createWriteStream;

/** {@inheritDoc FsFunctions.exists} */
export const exists: TwinOf<'node:fs', 'exists'> = fs.exists;

/** {@inheritDoc FsFunctions.existsSync} */
export const existsSync: TwinOf<'node:fs', 'existsSync'> = fs.existsSync;

/** {@inheritDoc FsFunctions.glob} */
export const glob: Fs['glob'] = fs.glob;

/** {@inheritDoc FsFunctions.globSync} */
export const globSync: Fs['globSync'] = fs.globSync;

/** {@inheritDoc FsFunctions.lchmod} */
export const lchmod: TwinOf<'node:fs', 'lchmod'> = fs.lchmod;

/** {@inheritDoc FsFunctions.lchmodSync} */
export const lchmodSync: TwinOf<'node:fs', 'lchmodSync'> = fs.lchmodSync;

/** {@inheritDoc FsFunctions.lchown} */
export const lchown: TwinOf<'node:fs', 'lchown'> = fs.lchown;

/** {@inheritDoc FsFunctions.lchownSync} */
export const lchownSync: TwinOf<'node:fs', 'lchownSync'> = fs.lchownSync;

/** {@inheritDoc FsFunctions.link} */
export const link: TwinOf<'node:fs', 'link'> = fs.link;

/** {@inheritDoc FsFunctions.linkSync} */
export const linkSync: TwinOf<'node:fs', 'linkSync'> = fs.linkSync;

/** {@inheritDoc FsFunctions.lstat} */
export const lstat: TwinOf<'node:fs', 'lstat'> = fs.lstat;

/** {@inheritDoc FsFunctions.lstatSync} */
export const lstatSync: Fs['lstatSync'] = fs.lstatSync;

/** {@inheritDoc FsFunctions.lutimes} */
export const lutimes: TwinOf<'node:fs', 'lutimes'> = fs.lutimes;

/** {@inheritDoc FsFunctions.lutimesSync} */
export const lutimesSync: TwinOf<'node:fs', 'lutimesSync'> = fs.lutimesSync;

/** {@inheritDoc FsFunctions.mkdir} */
export const mkdir: TwinOf<'node:fs', 'mkdir'> = fs.mkdir;

/** {@inheritDoc FsFunctions.mkdirSync} */
export const mkdirSync: TwinOf<'node:fs', 'mkdirSync'> = fs.mkdirSync;

/** {@inheritDoc FsFunctions.mkdtemp} */
export const mkdtemp: TwinOf<'node:fs', 'mkdtemp'> = fs.mkdtemp;

/** {@inheritDoc FsFunctions.mkdtempSync} */
export const mkdtempSync: TwinOf<'node:fs', 'mkdtempSync'> = fs.mkdtempSync;

/** {@inheritDoc FsFunctions.mkdtempDisposableSync} */
export const mkdtempDisposableSync: Fs['mkdtempDisposableSync'] = fs.mkdtempDisposableSync;

/** {@inheritDoc FsFunctions.mkstemp} */
export const mkstemp: Fs['mkstemp'] = fs.mkstemp;

/** {@inheritDoc FsFunctions.mkstempSync} */
export const mkstempSync: Fs['mkstempSync'] = fs.mkstempSync;

/** {@inheritDoc FsFunctions.open} */
export const open: TwinOf<'node:fs', 'open'> = fs.open;

/** {@inheritDoc FsFunctions.openSync} */
export const openSync: TwinOf<'node:fs', 'openSync'> = fs.openSync;

/** {@inheritDoc FsFunctions.openAsBlob} */
export const openAsBlob: TwinOf<'node:fs', 'openAsBlob'> = fs.openAsBlob;

/** {@inheritDoc FsFunctions.openAsBlobSync} */
export const openAsBlobSync: Fs['openAsBlobSync'] = fs.openAsBlobSync;

/** {@inheritDoc FsFunctions.opendir} */
export const opendir: TwinOf<'node:fs', 'opendir'> = fs.opendir;

/** {@inheritDoc FsFunctions.opendirSync} */
export const opendirSync: TwinOf<'node:fs', 'opendirSync'> = fs.opendirSync;

/** {@inheritDoc FsFunctions.readdir} */
export const readdir: TwinOf<'node:fs', 'readdir'> = fs.readdir;

/** {@inheritDoc FsFunctions.readdirSync} */
export const readdirSync: TwinOf<'node:fs', 'readdirSync'> = fs.readdirSync;

/** {@inheritDoc FsFunctions.readFile} */
export const readFile: TwinOf<'node:fs', 'readFile'> = fs.readFile;

/** {@inheritDoc FsFunctions.readFileSync} */
export const readFileSync: TwinOf<'node:fs', 'readFileSync'> = fs.readFileSync;

/** {@inheritDoc FsFunctions.readlink} */
export const readlink: TwinOf<'node:fs', 'readlink'> = fs.readlink;

/** {@inheritDoc FsFunctions.readlinkSync} */
export const readlinkSync: TwinOf<'node:fs', 'readlinkSync'> = fs.readlinkSync;

/** {@inheritDoc FsFunctions.realpath} */
export const realpath: TwinOf<'node:fs', 'realpath'> = fs.realpath;

/** {@inheritDoc FsFunctions.realpathSync} */
export const realpathSync: TwinOf<'node:fs', 'realpathSync'> = fs.realpathSync;

/** {@inheritDoc FsFunctions.rename} */
export const rename: TwinOf<'node:fs', 'rename'> = fs.rename;

/** {@inheritDoc FsFunctions.renameSync} */
export const renameSync: TwinOf<'node:fs', 'renameSync'> = fs.renameSync;

/** {@inheritDoc FsFunctions.rm} */
export const rm: TwinOf<'node:fs', 'rm'> = fs.rm;

/** {@inheritDoc FsFunctions.rmSync} */
export const rmSync: TwinOf<'node:fs', 'rmSync'> = fs.rmSync;

/** {@inheritDoc FsFunctions.rmdir} */
export const rmdir: TwinOf<'node:fs', 'rmdir'> = fs.rmdir;

/** {@inheritDoc FsFunctions.rmdirSync} */
export const rmdirSync: TwinOf<'node:fs', 'rmdirSync'> = fs.rmdirSync;

/** {@inheritDoc FsFunctions.stat} */
export const stat: TwinOf<'node:fs', 'stat'> = fs.stat;

/** {@inheritDoc FsFunctions.statSync} */
export const statSync: Fs['statSync'] = fs.statSync;

/** {@inheritDoc FsFunctions.statfs} */
export const statfs: TwinOf<'node:fs', 'statfs'> = fs.statfs;

/** {@inheritDoc FsFunctions.statfsSync} */
export const statfsSync: TwinOf<'node:fs', 'statfsSync'> = fs.statfsSync;

/** {@inheritDoc FsFunctions.symlink} */
export const symlink: TwinOf<'node:fs', 'symlink'> = fs.symlink;

/** {@inheritDoc FsFunctions.symlinkSync} */
export const symlinkSync: TwinOf<'node:fs', 'symlinkSync'> = fs.symlinkSync;

/** {@inheritDoc FsFunctions.truncate} */
export const truncate: TwinOf<'node:fs', 'truncate'> = fs.truncate;

/** {@inheritDoc FsFunctions.truncateSync} */
export const truncateSync: TwinOf<'node:fs', 'truncateSync'> = fs.truncateSync;

/** {@inheritDoc FsFunctions.unlink} */
export const unlink: TwinOf<'node:fs', 'unlink'> = fs.unlink;

/** {@inheritDoc FsFunctions.unlinkSync} */
export const unlinkSync: TwinOf<'node:fs', 'unlinkSync'> = fs.unlinkSync;

/** {@inheritDoc FsFunctions.unwatchFile} */
export const unwatchFile: TwinOf<'node:fs', 'unwatchFile'> = fs.unwatchFile;

/** {@inheritDoc FsFunctions.utimes} */
export const utimes: TwinOf<'node:fs', 'utimes'> = fs.utimes;

/** {@inheritDoc FsFunctions.utimesSync} */
export const utimesSync: TwinOf<'node:fs', 'utimesSync'> = fs.utimesSync;

/** {@inheritDoc FsFunctions.watch} */
export const watch: TwinOf<'node:fs', 'watch'> = fs.watch;

/** {@inheritDoc FsFunctions.watchFile} */
export const watchFile: TwinOf<'node:fs', 'watchFile'> = fs.watchFile;

/** {@inheritDoc FsFunctions.writeFile} */
export const writeFile: TwinOf<'node:fs', 'writeFile'> = fs.writeFile;

/** {@inheritDoc FsFunctions.writeFileSync} */
export const writeFileSync: TwinOf<'node:fs', 'writeFileSync'> = fs.writeFileSync;
