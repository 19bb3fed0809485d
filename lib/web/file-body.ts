import type { Stats } from 'node:fs';
import type disk from 'node:fs/promises';

export type Disk = Pick<typeof disk, 'open' | 'stat'> &
  Partial<Pick<typeof disk, 'access' | 'readFile'>>;

const CHUNK = 64 * 1024;

// A reader can walk away halfway through a body without cancelling it.
const abandoned = new FinalizationRegistry<() => Promise<void>>((close) => void close());

export function readFailure(cause: unknown): TypeError {
  return new TypeError(`fetch failed: ${(cause as Error).message}`, { cause });
}

interface Source {
  stat(): Promise<Stats>;
  read(into: Uint8Array, at: 0, length: number, position: number): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** Bun can read a file that is embedded in its executable, but only whole: it cannot open one. */
async function openSource(fs: Disk, path: string | Buffer): Promise<Source> {
  try {
    return await fs.open(path, 'r');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || !fs.readFile) throw error;
    const bytes = await fs.readFile(path);
    return {
      stat: () => fs.stat(path),
      read: (into, at, _, position) =>
        Promise.resolve({ bytesRead: bytes.copy(into, at, position) }),
      close: () => Promise.resolve(),
    };
  }
}

interface LazyFile {
  open: () => Promise<Source>;
  close: () => Promise<void>;
}

/** A descriptor that opens at the first read, and that an abort closes. */
function lazyFile(fs: Disk, path: string | Buffer, signal: AbortSignal): LazyFile {
  let opening: Promise<Source> | undefined;
  let closing: Promise<void> | undefined;
  const onAbort = (): void => void close();
  function close(): Promise<void> {
    signal.removeEventListener('abort', onAbort);
    // The file was only read, so a failure to close it loses nothing.
    return (
      (closing ??= opening?.then((handle) => handle.close()).catch(() => {})) ?? Promise.resolve()
    );
  }
  function open(): Promise<Source> {
    if (opening === undefined) signal.addEventListener('abort', onAbort);
    return (opening ??= openSource(fs, path));
  }
  return { open, close };
}

/**
 * The contents of the file that `stats` describes. Nothing is opened until the body is read, so a
 * response that is dropped holds no descriptor.
 */
export function fileBody(
  fs: Disk,
  path: string | Buffer,
  stats: Stats,
  request: Request,
): ReadableStream<Uint8Array> {
  const file = lazyFile(fs, path, request.signal);
  // Files under /proc claim to be empty, so an empty file is read to its end.
  const size = stats.size || Infinity;
  let position = 0;

  async function next(): Promise<Uint8Array<ArrayBuffer>> {
    const handle = await file.open();
    if (position === 0) {
      const now = await handle.stat();
      // `content-length` is out already, and part of another file must not pass for the whole.
      if (now.ino !== stats.ino || (stats.size > 0 && now.size !== stats.size)) {
        throw new Error('the file changed after the response was made');
      }
    }
    const chunk = new Uint8Array(Math.min(CHUNK, size - position));
    const { bytesRead } = await handle.read(chunk, 0, chunk.length, position);
    if (bytesRead === 0 && stats.size > 0) throw new Error('the file shrank while it was read');
    position += bytesRead;
    return chunk.subarray(0, bytesRead);
  }

  const body = new ReadableStream({
    type: 'bytes',
    async pull(controller): Promise<void> {
      // `request` stays referenced here, since its signal stops following the caller's once it is collected.
      const { signal } = request;
      signal.throwIfAborted();
      const chunk = await next().catch(async (cause: unknown) => {
        await file.close();
        signal.throwIfAborted();
        throw readFailure(cause);
      });
      const done = chunk.length === 0 || position === size;
      if (done) await file.close();
      signal.throwIfAborted();
      if (chunk.length > 0) controller.enqueue(chunk);
      if (!done) return;
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel: file.close,
  });
  abandoned.register(body, file.close);
  return body;
}
