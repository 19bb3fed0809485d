// Writes to a file that cannot be replaced.
import type { FileHandle } from 'node:fs/promises';
import { WINDOWS } from '../syntax/index.js';
import { abortError, syncHandle, unlessFault, type NodePath } from '../system/index.js';
import { asBytes, encode, encodingOf } from './encoding.js';
import type { WriteOptions } from './replace.js';
import type { Backend } from './target.js';

/** The flags with which a file that exists is written from its start. */
const OVERWRITING = new Set<unknown>(['w', 'w+', 'r+']);

/** A write may stop short, and only the next one says why. */
export async function writeAt(handle: FileHandle, bytes: Uint8Array, start: number): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await handle.write(bytes, done, bytes.length - done, start + done)).bytesWritten;
}

/** Some volumes say that they are full only at a sync. */
async function storeAt(handle: FileHandle, bytes: Uint8Array, start: number): Promise<void> {
  await writeAt(handle, bytes, start);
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
    await storeAt(handle, padding(mark, length - size), size).catch(async (error: unknown) => {
      await handle.truncate(size);
      throw error;
    });
    await storeAt(handle, Buffer.concat([bytes, padding(bytes, length - bytes.length)]), 0);
    await handle.truncate(bytes.length);
    return true;
  } finally {
    await handle.close();
  }
}
