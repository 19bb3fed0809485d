import { nodeModule, preferText, type ByteString } from '../syntax/index.js';

/** What `node:fs` takes for a path. */
export type NodePath = string | Buffer;

/** The inverse of `toByteString`, for a call to Node. */
export function toNodePath(bytes: ByteString): NodePath {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  return preferText(nodeModule('node:buffer').Buffer.from(bytes, 'latin1')) as NodePath;
}

/** The text of a path, for a message or a comparison. */
export function textOf(bytes: ByteString): string {
  return String(toNodePath(bytes));
}

/** What two paths share if a volume that ignores case and normal form takes them for one. */
export function folded(bytes: ByteString): string {
  return textOf(bytes).normalize().toLowerCase();
}
