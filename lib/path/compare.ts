// Comparing locations by their text. All three functions are built on one key.
import type { FileRef } from '../helpers/index.js';
import {
  describe,
  isHierarchical,
  remoteScheme,
  requireInput,
  withDotsResolved,
} from '../resolver/index.js';
import {
  fromByteString,
  isDriveScheme,
  percentDecode,
  toByteString,
  traced,
  unicodeHost,
  WINDOWS,
  withCallerStack,
} from '../syntax/index.js';
import { comparable, fastKey } from './fast/key.js';
import { resolve } from './resolve.js';

const RULES = { windows: WINDOWS };

/** The URL of `ref` if it has another scheme than `file:`, or its text if that is no good URL. */
function otherURL(ref: FileRef): URL | string | undefined {
  const input = requireInput(ref, 'path');
  const scheme = remoteScheme(input, RULES);
  // `resolve` refuses a drive.
  if (scheme === undefined || isDriveScheme(scheme)) return undefined;
  const text = describe(input);
  try {
    return withDotsResolved(new URL(text));
  } catch {
    return text;
  }
}

/** A name as raw text. One that is not UTF-8 has its escapes, after a NUL, which no name has. */
function nameKey(escaped: string): string {
  const name = percentDecode(escaped);
  if (typeof name === 'string') return name;
  return `\0${fromByteString(toByteString(name).replaceAll('%', '%25'))}`;
}

/**
 * `/a/b` for a local file, and `file://host/a/b` for one on a host. Names are decoded, and only the
 * root, `/`, ends in a slash.
 */
function fileKey(ref: FileRef): string {
  const url = resolve(ref);
  const [, , written, ...segments] = url.split('/');
  const names = segments.filter(Boolean).map(nameKey);
  let host = written;
  // To Windows, `file:////host/share` is `file://host/share`.
  if (WINDOWS) host = url.startsWith('file:////') ? names.shift()! : unicodeHost(url, host);
  const path = host === '' ? `/${names.join('/')}` : [`file://${host}`, ...names].join('/');
  return comparable(path);
}

function key(ref: FileRef): string {
  return fastKey(ref) ?? String(otherURL(ref) ?? fileKey(ref));
}

/** The key of `ref` as a place among folders: what is below it has a slash and more after that. */
function placeKey(ref: FileRef): string {
  const fast = fastKey(ref);
  if (fast !== undefined) return fast;
  const url = otherURL(ref);
  if (url === undefined) return fileKey(ref);
  if (typeof url !== 'string' && isHierarchical(url))
    return `${url.protocol}//${url.host}${url.pathname.replace(/\/$/, '')}`;
  // It has no folders. Between NULs, it goes on from no key, and none goes on from it.
  return `\0${String(url)}\0`;
}

/**
 * A string for a `Map` or `Set`. Two keys are equal exactly when `isSame` holds. Its form is not
 * promised: it is no reference, and not for storing. {@references}
 *
 * It looks at no disk. For links, and for volumes that ignore case, `await realpath(ref)` first. It is
 * no guard: for untrusted input, open a root (`fs-url/root`).
 */
export function keyOf(ref: FileRef): string {
  return fastKey(ref) ?? withCallerStack(keyOf, () => key(ref));
}

/**
 * Whether two locations name one file, by their text. URLs of other schemes are compared whole. {@references}
 *
 * It looks at no disk. For links, and for volumes that ignore case, `await realpath(ref)` first. It is
 * no guard: for untrusted input, open a root (`fs-url/root`).
 *
 * @example isSame('file:///app/[id].js', 'file:///app/%5Bid%5D.js') // true
 */
export const isSame = /* @__PURE__ */ traced(function isSame(a: FileRef, b: FileRef): boolean {
  return key(a) === key(b);
});

/**
 * Whether `ref` is `folder` or below it, name by name. Both must have the same scheme and host. {@references}
 *
 * It looks at no disk. For links, and for volumes that ignore case, `await realpath(ref)` first. It is
 * no guard: for untrusted input, open a root (`fs-url/root`).
 *
 * @example isWithin('file:///w/application', 'file:///w/app') // false
 */
export const isWithin = /* @__PURE__ */ traced(function isWithin(
  ref: FileRef,
  folder: FileRef,
): boolean {
  const inner = placeKey(ref);
  const outer = placeKey(folder);
  if (outer === '/') return inner.startsWith('/');
  const endsAtName = inner.length === outer.length || inner[outer.length] === '/';
  return endsAtName && inner.slice(0, outer.length) === outer;
});
