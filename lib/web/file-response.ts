import type { Stats } from 'node:fs';
import { lookup } from 'mrmime';
import { readable, show } from '../syntax/index.js';
import { fileBody, readFailure, type Disk } from './file-body.js';

const R_OK = 4;

function mediaType(path: string): string {
  const extension = /\.([^./\\]+)$/.exec(path)?.[1];
  // mrmime looks names up on a plain object, where `constructor` finds a function.
  const type: unknown = extension && lookup(extension);
  return typeof type === 'string' ? type : 'application/octet-stream';
}

/** A `Response` made by hand has no `url`, and neither have its clones. */
function withURL(response: Response, url: string): Response {
  const clone = (): Response => withURL(Response.prototype.clone.call(response), url);
  return Object.defineProperties(response, { url: { value: url }, clone: { value: clone } });
}

async function statReadable(fs: Disk, path: string | Buffer): Promise<Stats> {
  const stats = await fs.stat(path);
  if (stats.isDirectory()) {
    const message = `EISDIR: illegal operation on a directory, read '${readable(path)}'`;
    throw Object.assign(new Error(message), {
      code: 'EISDIR',
      syscall: 'read',
      path: readable(path),
    });
  }
  // A pipe or device has no length, and opening one can block for ever.
  if (!stats.isFile()) throw new Error(`${show(readable(path))} is not a regular file`);
  await fs.access?.(path, R_OK);
  return stats;
}

/** Answers a request for the file at `path`. */
export async function fileResponse(
  fs: Disk,
  path: string | Buffer,
  request: Request,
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
  signal.throwIfAborted();
  const response = new Response(method === 'GET' ? fileBody(fs, path, stats, request) : null, {
    statusText: 'OK',
    headers: { 'content-length': String(stats.size), 'content-type': mediaType(readable(path)) },
  });
  return withURL(response, url.split('#', 1)[0]);
}
