import type { Stats } from 'node:fs';
import mime from 'mime';
import { readable, show } from '../syntax/index.js';
import { systemError } from '../system/index.js';
import { fileBody, readFailure, type Disk } from './file-body.js';
import { matchesIntegrity } from './integrity.js';

const R_OK = 4;

function mediaType(path: string): string {
  const extension = /\.([^./\\]+)$/.exec(path)?.[1] ?? '';
  return mime.getType(extension) ?? 'application/octet-stream';
}

/** As the Fetch Standard has it, a body is read whole and checked before there is a response. */
async function verified(
  body: ReadableStream | null,
  integrity: string,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = body && new Uint8Array(await new Response(body).arrayBuffer());
  if (bytes && matchesIntegrity(bytes, integrity)) return bytes;
  throw readFailure(new Error('integrity mismatch'));
}

/** A `Response` made by hand has no `url`, and neither have its clones. */
function withURL(response: Response, url: string): Response {
  const clone = (): Response => withURL(Response.prototype.clone.call(response), url);
  return Object.defineProperties(response, { url: { value: url }, clone: { value: clone } });
}

async function statReadable(fs: Disk, path: string | Buffer): Promise<Stats> {
  const stats = await fs.stat(path);
  if (stats.isDirectory()) throw systemError('EISDIR', 'read', readable(path));
  // A pipe or device has no length, and opening one can block for ever.
  if (!stats.isFile()) throw new Error(`${show(readable(path))} is not a regular file`);
  await fs.access?.(path, R_OK);
  return stats;
}

/** The files of /proc and /sys are made as they are read. Neither they nor their file system have blocks. */
async function hasTrueSize(fs: Disk, path: string | Buffer, stats: Stats): Promise<boolean> {
  if (stats.blocks !== 0) return true;
  const system = await fs.statfs?.(path).catch(() => undefined);
  return system ? system.blocks > 0 : stats.size > 0;
}

/** Answers a request for the file at `path`. */
export async function fileResponse(
  fs: Disk,
  path: string | Buffer,
  request: Request,
  integrity: string | undefined,
): Promise<Response> {
  const { method, signal, url } = request;
  signal.throwIfAborted();
  if (method !== 'GET' && method !== 'HEAD') {
    throw new TypeError(
      `fetch failed: a file: URL answers GET and HEAD, not ${method}. To change a file, use writeFile().`,
    );
  }
  const stats = await statReadable(fs, path).catch((cause: unknown) => {
    throw readFailure(cause);
  });
  const headers = new Headers({ 'content-type': mediaType(readable(path)) });
  if (await hasTrueSize(fs, path, stats)) headers.set('content-length', String(stats.size));
  signal.throwIfAborted();
  const body = method === 'GET' ? fileBody(fs, path, stats, request) : null;
  const response = new Response(integrity ? await verified(body, integrity) : body, {
    statusText: 'OK',
    headers,
  });
  return withURL(response, url.split('#', 1)[0]);
}
