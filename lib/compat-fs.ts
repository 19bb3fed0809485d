// `fs-url/compat/fs`. Its declarations are only the `export *`, so its types are Node's own.
import * as node from 'node:fs';
import { builtin, compatFs } from './facade/index.js';

export * from 'node:fs';

const fs = compatFs(builtin('node:fs', node));

// prettier-ignore
export const {
  access, accessSync, appendFile, appendFileSync, chmod, chmodSync, chown, chownSync, close,
  closeSync, copyFile, copyFileSync, cp, cpSync, createReadStream, createWriteStream, exists,
  existsSync, fchmod, fchmodSync, fchown, fchownSync, fdatasync, fdatasyncSync, FileReadStream,
  FileWriteStream, fstat, fstatSync, fsync, fsyncSync, ftruncate, ftruncateSync, futimes,
  futimesSync, glob, globSync, lchmod, lchmodSync, lchown, lchownSync, link, linkSync, lstat,
  lstatSync, lutimes, lutimesSync, mkdir, mkdirSync, mkdtemp, mkdtempDisposableSync, mkdtempSync,
  mkstemp, mkstempSync, open, openAsBlob, openAsBlobSync, opendir, opendirSync, openSync, promises,
  read, readdir, readdirSync, readFile, readFileSync, readlink, readlinkSync, ReadStream, readSync,
  readv, readvSync, realpath, realpathSync, rename, renameSync, rm, rmdir, rmdirSync, rmSync, stat,
  statfs, statfsSync, statSync, symlink, symlinkSync, truncate, truncateSync, unlink, unlinkSync,
  unwatchFile, Utf8Stream, utimes, utimesSync, watch, watchFile, write, writeFile, writeFileSync,
  WriteStream, writeSync, writev, writevSync,
} = fs;

export default fs;
