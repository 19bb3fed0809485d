// Dot segments are resolved here and not by the platform's URL. Node 20 leaves `/a/.b/../c`
// unresolved and takes `C:x` for a drive, and browsers have drive rules of their own.
import { isDriveLetter } from './windows.js';

/** True when URL rules and POSIX rules can disagree: a `..` follows a name or an empty segment. */
export function backtracks(segments: readonly string[]): boolean {
  const name = segments.findIndex((segment) => segment !== '.' && segment !== '..');
  return name >= 0 && segments.includes('..', name);
}

/** How a walk treats the top of the path: stop there, stop at a drive too, or keep the `..`. */
export type Top = 'root' | 'drive' | 'open';

/** https://url.spec.whatwg.org/#shorten-a-urls-path */
export function shorten(path: string[], top: Top): void {
  if (top === 'open' && (path.length === 0 || path.at(-1) === '..')) path.push('..');
  else if (!(top === 'drive' && path.length === 1 && isDriveLetter(path[0]))) path.pop();
}

/** https://url.spec.whatwg.org/#path-state: appends `segments` to `path`, resolving dots. */
export function appendSegments(path: string[], segments: readonly string[], top: Top): string[] {
  for (const segment of segments) {
    if (segment === '..') shorten(path, top);
    else if (segment !== '.') path.push(segment);
  }
  const last = segments.at(-1);
  if (last === '.' || last === '..') path.push('');
  return path;
}

/** The names that remain when POSIX rules resolve dots as text: empty segments do not count. */
export function normalizeNames(segments: readonly string[], top: Top): string[] {
  const names = appendSegments([], segments.filter(Boolean), top);
  if (names.at(-1) === '') names.pop();
  return names;
}
