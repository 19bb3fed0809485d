import { isSame, isWithin, keyOf } from './path/compare.js';
import { encodeReference } from './path/encode.js';
import { join, normalize } from './path/join.js';
import { basename, dirname, extname, format, parse } from './path/parts.js';
import { isAbsolute, relative, resolve } from './path/resolve.js';
import { helpers } from './helpers/index.js';
import { WINDOWS } from './syntax/index.js';

export type { FormatInputPathObject, ParsedPath } from './path/parts.js';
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
export {
  basename,
  dirname,
  encodeReference,
  extname,
  format,
  isAbsolute,
  isSame,
  isWithin,
  join,
  keyOf,
  normalize,
  parse,
  relative,
  resolve,
};

/** References are separated by `/` on every platform. */
export const sep = '/';

/** What separates the native paths in a list such as `PATH`, as in `node:path`. */
export const delimiter: ';' | ':' = WINDOWS ? ';' : ':';

// prettier-ignore
const members = {
  basename, delimiter, dirname, encodeReference, extname, format, isAbsolute, isSame, isWithin, join,
  keyOf, normalize, parse, relative, resolve, sep,
};

type PathModule = typeof members & typeof helpers & { posix: PathModule };

function makeModule(): PathModule {
  const module = { ...members, ...helpers } as PathModule;
  module.posix = module;
  return module;
}

/** This module itself: references have one syntax. */
export const posix: PathModule = /* @__PURE__ */ makeModule();

export default posix;
