// `fs-url/compat/fs`. Its declarations are only the `export *`, so its types are Node's own.
import * as node from 'node:fs';
import { builtin } from './facade/builtin.js';
import { compatFs } from './facade/compat.js';

export * from 'node:fs';

const fs = compatFs(builtin('node:fs', node));

export const { promises } = fs;
export default fs;

// `npm run generate` writes the rest of this file from the tables.

// prettier-ignore
export const {
  access, accessSync, appendFile, appendFileSync, chmod, chmodSync, chown, chownSync, copyFile,
  copyFileSync, cp, cpSync, createReadStream, createWriteStream, exists, existsSync, FileReadStream,
  FileWriteStream, glob, globSync, lchmod, lchmodSync, lchown, lchownSync, link, linkSync, lstat,
  lstatSync, lutimes, lutimesSync, mkdir, mkdirSync, mkdtemp, mkdtempSync, mkdtempDisposableSync,
  mkstemp, mkstempSync, open, openSync, openAsBlob, openAsBlobSync, opendir, opendirSync, readdir,
  readdirSync, readFile, readFileSync, readlink, readlinkSync, ReadStream, realpath, realpathSync,
  rename, renameSync, rm, rmSync, rmdir, rmdirSync, stat, statSync, statfs, statfsSync, symlink,
  symlinkSync, truncate, truncateSync, unlink, unlinkSync, unwatchFile, Utf8Stream, utimes,
  utimesSync, watch, watchFile, writeFile, writeFileSync, WriteStream, close, closeSync, fchmod,
  fchmodSync, fchown, fchownSync, fdatasync, fdatasyncSync, fstat, fstatSync, fsync, fsyncSync,
  ftruncate, ftruncateSync, futimes, futimesSync, read, readSync, readv, readvSync, write,
  writeSync, writev, writevSync,
} = fs;
