import { fromCaller, traced } from './trace.js';
import { absolutePath, absoluteURL, parseBase, urlOf } from './absolute.js';
import { wrongType } from './errors.js';
import { fastAgainst, fastURL } from './fast.js';
import { foreignScheme, foreignURL } from './foreign.js';
import { isRefObject, isURL, nativeOf, textOf, type FileRef } from './input.js';
import { locate, type Scope } from './locate.js';
import { preferText, readable, type Native } from './percent.js';
import { WINDOWS } from './platform.js';
import { parseURL } from './scheme.js';
import { requireText, toNative } from './to-native.js';

export type ConvertOptions = {
  /** What a relative reference starts from. Default: the working directory. */
  base?: FileRef | undefined;
  /** Whether Windows rules apply. Default: the platform's, and `false` in a browser. */
  windows?: boolean | undefined;
};

export function scopeOf(options: ConvertOptions | undefined): Scope {
  // A number is the index that `refs.map(toPath)` passes.
  if (options === undefined || typeof options === 'number') return { windows: WINDOWS };
  if (typeof options !== 'object' || options === null || isRefObject(options)) {
    throw wrongType('options', 'an object such as { base: import.meta.url }', options);
  }
  const { base, windows = WINDOWS } = options;
  if (typeof windows !== 'boolean') throw wrongType('options.windows', 'a boolean', windows);
  return { windows, base: base === undefined ? undefined : parseBase(base, windows) };
}

/** The absolute native path that a reading call would open, as text where it is UTF-8. */
export function absoluteNative(ref: FileRef, scope: Scope): Native {
  // Only `locate` knows how to refuse a reference that a foreign base makes foreign.
  if (scope.base?.foreign !== undefined) locate(ref, scope, 'read');
  const path = nativeOf(ref);
  if (path !== undefined) return preferText(absolutePath(path, scope));
  const native = toNative(absoluteURL(ref, scope, 'read'), scope.windows);
  return typeof native === 'string' ? native.toWellFormed() : native;
}

function fastPath(ref: string, options: ConvertOptions | undefined): string | undefined {
  if (options === undefined) return fastURL(ref, WINDOWS);
  if (options?.constructor !== Object) return undefined;
  const { base, windows = WINDOWS } = options;
  if (typeof windows !== 'boolean') return undefined;
  if (base === undefined) return fastURL(ref, windows);
  return typeof base === 'string' ? fastAgainst(ref, base, windows) : undefined;
}

/** A `FileRef` as text for a message. */
export function describe(ref: unknown): string {
  const path = nativeOf(ref);
  if (path !== undefined) return readable(path);
  return isURL(ref) ? ref.href : (textOf(ref, true) ?? 'the open file');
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

export function urlIn(ref: FileRef, scope: Scope): URL {
  if (isURL(ref)) return parseURL(ref.href);
  if (foreignScheme(ref, scope) !== undefined) return foreignURL(ref, scope, 'url');
  return urlOf(absoluteURL(ref, scope, 'url'));
}
