// A root and a path, as `fs-url/path` has them, put together as a reference.
import { encodeAsFileURL, escapeByPosition, percentEncode } from '../escaper/index.js';
import { percentDecode } from '../syntax/index.js';

export function isRemote(root: string): boolean {
  return root !== '' && !root.startsWith('file:');
}

/** Keeps only the escapes that are needed wherever the text stands. A remote URL keeps its `%2F`. */
export function minimizeEscapes(path: string): string {
  if (!/[%\0-\x1f\x7f]/.test(path)) return path;
  return path
    .split(/%2f/i)
    .map((part) => percentEncode(percentDecode(part)))
    .join('%2F');
}

/** The result for a path under a root: a canonical URL, or a reference escaped only as needed. */
export function serialize(root: string, path: string): string {
  if (root === '') return escapeByPosition(minimizeEscapes(path));
  if (!isRemote(root)) return root + encodeAsFileURL(path);
  // A server may tell `%2B` from `+`, so escapes stay as written. `#` shields a final space.
  return new URL(`${root}${path}#`).href.slice(0, -1);
}
