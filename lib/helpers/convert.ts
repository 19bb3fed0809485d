import {
  absoluteNative,
  absoluteURL,
  describe,
  fastAgainst,
  fastURL,
  requireInput,
  requireText,
  rulesOf,
} from '../resolver/index.js';
import { fromCaller, traced, WINDOWS } from '../syntax/index.js';
import type { ConvertOptions, FileRef } from './path.js';

function fastToPath(ref: string, options: ConvertOptions | undefined): string | undefined {
  if (options === undefined) return fastURL(ref, WINDOWS);
  if (options?.constructor !== Object) return undefined;
  const { base, cwd, windows = WINDOWS } = options;
  if (typeof windows !== 'boolean') return undefined;
  const isFolder = base === undefined;
  const start = isFolder ? cwd : base;
  if (start === undefined) return fastURL(ref, windows);
  return typeof start === 'string' ? fastAgainst(ref, start, windows, isFolder) : undefined;
}

/**
 * The absolute native path that a reading call would open. To pass it back to this package, wrap
 * it in `new Path()`. {@references}
 *
 * @example toPath('file:///srv/a%20b.txt') // '/srv/a b.txt'
 */
export function toPath(ref: FileRef, options?: ConvertOptions): string {
  try {
    const fast = typeof ref === 'string' ? fastToPath(ref, options) : undefined;
    if (fast !== undefined) return fast;
    const input = requireInput(ref);
    return requireText(describe(input), absoluteNative(input, rulesOf(options, input)));
  } catch (error) {
    throw fromCaller(error, toPath);
  }
}

/**
 * The absolute `URL` of a reference or `Path`, of any scheme, with its query and fragment. Calls
 * ignore those on a `URL` object, so `readFile(toURL('schema.json#/defs/a'))` drops them on purpose.
 * {@references}
 */
export const toURL = /* @__PURE__ */ traced(function toURL(
  ref: FileRef,
  options?: ConvertOptions,
): URL {
  const input = requireInput(ref);
  return absoluteURL(input, rulesOf(options, input));
});
