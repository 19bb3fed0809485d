// A root and a path, as `fs-url/path` has them, put together as a reference.
import { decode } from '../syntax/index.js';
import { canonical, guard, quote } from './escape.js';

export function isRemote(root: string): boolean {
  return root !== '' && !root.startsWith('file:');
}

/** Keeps only the escapes that are needed wherever the text stands. A remote URL keeps its `%2F`. */
export function simplify(path: string): string {
  if (!/[%\0-\x1f\x7f]/.test(path)) return path;
  return path
    .split(/%2f/i)
    .map((part) => quote(decode(part)))
    .join('%2F');
}

/** The result for a path under a root: a canonical URL, or a reference escaped only as needed. */
export function say(root: string, path: string): string {
  if (root === '') return guard(simplify(path));
  if (!isRemote(root)) return root + canonical(path);
  // A server may tell `%2B` from `+`, so escapes stay as written. `#` shields a final space.
  return new URL(`${root}${path}#`).href.slice(0, -1);
}
