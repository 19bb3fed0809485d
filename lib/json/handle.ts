// Writes through a `FileHandle`, which shows neither its position nor whether it appends.
import type { FileHandle } from 'node:fs/promises';
import { invalidOption } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';
import { isAppending, positionOf, unlessFault } from '../system/index.js';
import { asBytes } from './encoding.js';
import { writeAt } from './in-place.js';
import type { WriteOptions } from './replace.js';

/** @param write writes `data` at the handle's position, and so moves that on for the caller's own writes */
export async function writeThrough(
  handle: FileHandle,
  data: string | Buffer,
  { flag }: WriteOptions,
  write: () => Promise<unknown>,
): Promise<unknown> {
  const { O_APPEND } = nodeModule('node:fs').constants;
  const appends = typeof flag === 'number' ? flag & O_APPEND : flag?.includes('a');
  if (appends && isAppending(handle.fd)) return write();
  const stats = await handle.stat();
  if (!stats.isFile()) return write();
  if (!appends && stats.size > 0)
    throw invalidOption(
      "Cannot write JSON to a FileHandle whose file is not empty. Give the file's name to replace it, or { flag: 'a' } to append.",
    );
  // A child may share the descriptor. An empty write waits for one of its writes that has moved the end, but not yet the position.
  if (appends) await handle.write('');
  // Linux tells the position, and has a handle that appends ignore the one of a write.
  const position = positionOf(handle.fd);
  if (position !== undefined) {
    // The child may also have moved both since the `stat`.
    const isAtEnd =
      position === stats.size || (position > stats.size && position <= (await handle.stat()).size);
    return isAtEnd ? write() : writeAt(handle, asBytes(data), stats.size);
  }

  // Only a read can move the position to the end.
  while (appends && (await handle.read().catch(unlessFault))?.bytesRead);
  await write();
  if (appends) return;
  const bytes = asBytes(data);
  if ((await handle.stat()).size <= bytes.length) return;
  // After a `truncate`, the position has stayed where it was.
  await writeAt(handle, bytes, 0);
  return handle.truncate(bytes.length);
}
