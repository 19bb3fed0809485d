// `fs-url/compat/fs/promises`. Its declarations are only the `export *`, so its types are Node's own.
import * as node from 'node:fs/promises';
import { builtin } from './facade/builtin.js';
import { compatPromises } from './facade/compat.js';

export * from 'node:fs/promises';

const fs = compatPromises(builtin('node:fs/promises', node));

export default fs;

// `npm run generate` writes the rest of this file from the tables.

// prettier-ignore
export const {
  access, appendFile, chmod, chown, copyFile, cp, glob, lchmod, lchown, link, lstat, lutimes, mkdir,
  mkdtemp, mkdtempDisposable, mkstemp, open, opendir, readdir, readFile, readlink, realpath, rename,
  rm, rmdir, stat, statfs, symlink, truncate, unlink, utimes, watch, writeFile,
} = fs;
