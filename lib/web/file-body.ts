import type { Stats } from 'node:fs';
import type disk from 'node:fs/promises';

export type Disk = Pick<typeof disk, 'open' | 'stat'> &
  Partial<Pick<typeof disk, 'access' | 'readFile' | 'statfs'>>;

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

/** Bun can read a file that is embedded in its executable, but only whole: it cannot open one.
 * The fallback can go when Bun's `open` finds such a file. */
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

/** A descriptor that opens at the first read. It must not refer to the body, or that is never collected. */
function lazyFile(fs: Disk, path: string | Buffer): LazyFile {
  let opening: Promise<Source> | undefined;
  let closing: Promise<void> | undefined;
  return {
    open: () => (opening ??= openSource(fs, path)),
    // The file was only read, so a failure to close it loses nothing.
    close: async () => (closing ??= opening?.then((source) => source.close()).catch(() => {})),
  };
}

/** An inode's number is used again at once, so its times count too. Under /proc they mean nothing. */
function isUnchanged(before: Stats, now: Stats): boolean {
  const times = before.size > 0 ? (['mtimeMs', 'birthtimeMs'] as const) : [];
  return (['ino', 'size', ...times] as const).every((key) => now[key] === before[key]);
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
  const file = lazyFile(fs, path);
  // Files under /proc claim to be empty, so an empty file is read to its end.
  const size = stats.size || Infinity;
  let position = 0;

  async function next(): Promise<Uint8Array<ArrayBuffer>> {
    const handle = await file.open();
    const chunk = new Uint8Array(Math.min(CHUNK, size - position));
    const { bytesRead } = await handle.read(chunk, 0, chunk.length, position);
    // `content-length` is out already, and part of another file must not pass for the whole.
    if (position === 0 && !isUnchanged(stats, await handle.stat()))
      throw new Error('the file changed after the response was made');
    // Files under /sys are shorter than they claim, and go on claiming it.
    if (bytesRead === 0 && stats.size > 0 && !isUnchanged(stats, await handle.stat()))
      throw new Error('the file shrank while it was read');
    position += bytesRead;
    return chunk.subarray(0, bytesRead);
  }

  const body = new ReadableStream({
    type: 'bytes',
    // `request` stays referenced here, since its signal stops following the caller's once it is collected.
    start(controller): void {
      request.signal.addEventListener('abort', () => {
        controller.error(request.signal.reason);
        void file.close();
      });
    },
    async pull(controller): Promise<void> {
      const chunk = await next().catch(async (cause: unknown) => {
        await file.close();
        throw readFailure(cause);
      });
      const done = chunk.length === 0 || position === size;
      if (done) await file.close();
      if (request.signal.aborted) return;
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
