import {
  absoluteNative,
  describe,
  fastAgainst,
  fastURL,
  requireText,
  scopeOf,
  urlIn,
} from '../resolver/index.js';
import { fromCaller, traced, WINDOWS } from '../syntax/index.js';
import type { ConvertOptions, FileRef } from './path.js';

function fastPath(ref: string, options: ConvertOptions | undefined): string | undefined {
  if (options === undefined) return fastURL(ref, WINDOWS);
  if (options?.constructor !== Object) return undefined;
  const { base, windows = WINDOWS } = options;
  if (typeof windows !== 'boolean') return undefined;
  if (base === undefined) return fastURL(ref, windows);
  return typeof base === 'string' ? fastAgainst(ref, base, windows) : undefined;
}

/**
 * The absolute native path that a reading call would open. To pass it back to this package, wrap
 * it in `new Path()`.
 *
 * @example toPath('file:///srv/a%20b.txt') // '/srv/a b.txt'
 */
export function toPath(ref: FileRef, options?: ConvertOptions): string {
  try {
    const path =
      (typeof ref === 'string' ? fastPath(ref, options) : undefined) ??
      absoluteNative(ref, scopeOf(options));
    return typeof path === 'string' ? path : requireText(describe(ref), path);
  } catch (error) {
    throw fromCaller(error, toPath);
  }
}

/**
 * The absolute `URL` of a reference or `Path`, of any scheme, with its query and fragment. Calls
 * ignore those on a `URL` object, so `readFile(toURL('schema.json#/defs/a'))` drops them on purpose.
 */
export const toURL = /* @__PURE__ */ traced(function toURL(
  ref: FileRef,
  options?: ConvertOptions,
): URL {
  return urlIn(ref, scopeOf(options));
});
