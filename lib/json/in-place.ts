// Writes to a file that cannot be replaced.
import type { FileHandle } from 'node:fs/promises';
import { invalidOption } from '../helpers/index.js';
import { nodeModule, WINDOWS } from '../syntax/index.js';
import { abortError, syncHandle, unlessFault, type NodePath } from '../system/index.js';
import { asBytes, encode, encodingOf } from './encoding.js';
import type { WriteOptions } from './replace.js';
import type { Backend } from './target.js';

/** The flags with which a file that exists is written from its start. */
const OVERWRITING = new Set<unknown>(['w', 'w+', 'r+']);

/** A write may stop short, and only the next one says why. Some volumes say that they are full only at a sync. */
async function writeAt(handle: FileHandle, bytes: Uint8Array, start: number): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await handle.write(bytes, done, bytes.length - done, start + done)).bytesWritten;
  await syncHandle(handle).catch(unlessFault);
}

/** White space in the encoding of a file that starts with `start`. */
function padding(start: Uint8Array, length: number): Buffer {
  return Buffer.alloc(length, encode(' ', encodingOf(start)));
}

/**
 * JSON may end in white space, so the file holds a whole value after each step here.
 * It gives `false`, with nothing changed, where there is no value to keep or `writeFile` must say why it fails.
 */
export async function overwrite(
  fs: Backend,
  path: NodePath,
  data: string | Buffer,
  { flag, signal }: WriteOptions,
): Promise<boolean> {
  const stats = OVERWRITING.has(flag || 'w') && (await fs.stat(path).catch(unlessFault));
  // A file of /proc or /sys has no blocks, and takes a write as a command.
  if (!stats || !stats.isFile() || (stats.blocks === 0 && !WINDOWS)) return false;
  const handle = await fs.open(path, 'r+').catch(unlessFault);
  if (handle === undefined) return false;
  try {
    const bytes = asBytes(data);
    const { size } = await handle.stat();
    const { buffer: mark } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    if (signal?.aborted) throw abortError(signal);
    // A space in UTF-16 takes two bytes.
    const length = Math.max(size, bytes.length + (bytes.length % 2));
    await writeAt(handle, padding(mark, length - size), size).catch(async (error: unknown) => {
      await handle.truncate(size);
      throw error;
    });
    await writeAt(handle, Buffer.concat([bytes, padding(bytes, length - bytes.length)]), 0);
    await handle.truncate(bytes.length);
    return true;
  } finally {
    await handle.close();
  }
}

/**
 * A handle shows neither its position nor whether it appends. `write` writes `data` at that position, and so
 * moves it on for the caller's own writes.
 */
export async function writeThrough(
  handle: FileHandle,
  data: string | Buffer,
  { flag }: WriteOptions,
  write: () => Promise<unknown>,
): Promise<unknown> {
  const stats = await handle.stat();
  if (!stats.isFile()) return write();
  const { O_APPEND } = nodeModule('node:fs').constants;
  if (typeof flag === 'number' ? flag & O_APPEND : flag?.includes('a')) {
    // Only a read can move the position to the end.
    const buffer = Buffer.allocUnsafe(Math.min(stats.size, 2 ** 20));
    while ((await handle.read({ buffer }).catch(unlessFault))?.bytesRead);
    return write();
  }
  if (stats.size > 0)
    throw invalidOption(
      "Cannot write JSON to a FileHandle whose file is not empty. Give the file's name to replace it, or { flag: 'a' } to append.",
    );
  await write();
  const bytes = asBytes(data);
  const { size } = await handle.stat();
  if (size <= bytes.length) return;
  // Either the position has stayed where it was before a `truncate`, or another process has appended.
  // A handle that appends ignores a position, so its file grows when the last line end is written again.
  await writeAt(handle, bytes.subarray(-1), size - 1);
  if ((await handle.stat()).size > size) return;
  await writeAt(handle, bytes, 0);
  return handle.truncate(bytes.length);
}
