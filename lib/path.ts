import { join, normalize } from './path/join.js';
import { basename, dirname, extname, format, parse } from './path/parts.js';
import { isAbsolute, relative, resolve } from './path/resolve.js';
import { helpers } from './helpers/index.js';

export type { FormatInputPathObject, ParsedPath } from './path/parts.js';
export { decodeName, Path, toPath, toURL, url, type FileRef } from './helpers/index.js';
export {
  basename,
  dirname,
  extname,
  format,
  isAbsolute,
  join,
  normalize,
  parse,
  relative,
  resolve,
};

/** References are separated by `/` on every platform. */
export const sep = '/';

// prettier-ignore
const members = {
  basename, dirname, extname, format, isAbsolute, join, normalize, parse, relative, resolve, sep,
  ...helpers,
};

type PathModule = typeof members & { posix: PathModule };

/** This module itself: references have one syntax. */
export const posix = members as PathModule;
posix.posix = posix;

export default posix;
