import {
  absoluteNative,
  absoluteURL,
  describe,
  fastAgainst,
  fastURL,
  requireInput,
  requireText,
} from '../resolver/index.js';
import { fromCaller, traced, WINDOWS } from '../syntax/index.js';
import type { ConvertOptions, FileRef } from './path.js';
import { rulesOf } from './start.js';

function fastToPath(ref: string, options: ConvertOptions | undefined): string | undefined {
  if (options === undefined) return fastURL(ref, WINDOWS);
  if (options?.constructor !== Object) return undefined;
  const { windows = WINDOWS } = options;
  if (typeof windows !== 'boolean') return undefined;
  let name: 'base' | 'cwd' | undefined;
  for (const key in options) {
    if (key === 'windows') continue;
    if (name !== undefined || (key !== 'base' && key !== 'cwd')) return undefined;
    name = key;
  }
  if (name === undefined) return fastURL(ref, windows);
  const isFolder = name === 'cwd';
  const start = isFolder ? options.cwd : options.base;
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
    const text = ref instanceof URL ? ref.href : ref;
    const fast = typeof text === 'string' ? fastToPath(text, options) : undefined;
    if (fast !== undefined) return fast;
    const input = requireInput(ref);
    return requireText(describe(input), absoluteNative(input, rulesOf(options)));
  } catch (error) {
    throw fromCaller(error, toPath);
  }
}

/**
 * The absolute `URL` of a reference or `Path`, of any scheme, with its query and fragment. {@references}
 */
export const toURL = /* @__PURE__ */ traced(function toURL(
  ref: FileRef,
  options?: ConvertOptions,
): URL {
  return absoluteURL(requireInput(ref), rulesOf(options));
});
