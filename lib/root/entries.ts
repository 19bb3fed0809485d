// The entries of one folder.
import type { Dirent } from 'node:fs';
import { isDirent, setParent } from '../facade/index.js';
import { isBytes, toByteString, type ByteString } from '../syntax/index.js';
import { ignoring, type NodePath } from '../system/index.js';
import type { Promises } from './pins.js';

/** Its name is text, or bytes where text would lose some. */
export type Entry = Dirent<NodePath>;

/** Has an entry name the caller's folder, and not its pin. */
export function reparent<T>(entry: T, parentPath: NodePath): T {
  if (isDirent(entry)) setParent(entry, parentPath);
  return entry;
}

export async function entriesOf(fs: Promises, at: NodePath): Promise<Entry[]> {
  // Where a file system gives no types, Node looks each name up, and misses one that has lost bytes.
  const asText = await fs.readdir(at, { withFileTypes: true }).catch(ignoring('ENOENT'));
  if (asText?.every(({ name }) => !name.includes('\ufffd'))) return asText;
  const entries = await fs.readdir(at, { encoding: 'buffer', withFileTypes: true });
  if (!isBytes(entries[0])) return entries;
  // Bun gives no `Dirent` with `buffer`. In Latin-1, each character is a byte too.
  const inLatin1 = await fs.readdir(at, { encoding: 'latin1', withFileTypes: true });
  return inLatin1.map((entry) => Object.assign(entry, { name: Buffer.from(entry.name, 'latin1') }));
}

export function nameOf({ name }: Entry): ByteString {
  return toByteString(name);
}
