import { checkOptions, invalidOption, optionsOf } from '../helpers/index.js';
import { badScheme, traced } from '../syntax/index.js';
import { abortError } from '../system/index.js';
import { plainCause, statusError, webError } from './errors.js';
import { follow, isHttp } from './request.js';
import { wholenessCheck } from './wholeness.js';
import type { Wire } from './wire.js';

export type WebOptions = {
  /** Sent with each request, and dropped once a redirect leaves the origin. */
  headers?: RequestInit['headers'];
  /** The largest body to read, after decompression. Default: 256 MiB. */
  maxBytes?: number | undefined;
};

type ReadOptions = {
  encoding?: BufferEncoding | null | undefined;
  signal?: AbortSignal | undefined;
};

export type WebHandler = {
  readFile(url: URL, options?: ReadOptions | BufferEncoding | null): Promise<Buffer | string>;
};

/** What compression can add to a body that it cannot shrink. */
const OVERHEAD = 2 ** 16;

/** The body, or `undefined` as soon as it is over the limit. */
async function readUpTo(
  { body, headers }: Response,
  maxBytes: number,
): Promise<Buffer | undefined> {
  if (!headers.has('content-encoding') && Number(headers.get('content-length')) > maxBytes) {
    await body?.cancel();
    return undefined;
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

function readHeaders(headers: WebOptions['headers']): Headers {
  try {
    return new Headers(headers);
  } catch {
    // The platform's message would quote the value, which is often a secret.
    throw invalidOption('The "headers" option has a name or value that HTTP does not allow.');
  }
}

function checkRead(url: URL, options: unknown): ReadOptions {
  if (!isHttp(url) && url.protocol !== 'data:') {
    throw badScheme(
      url.href,
      'web() reads only http:, https: and data:',
      'Give this scheme a handler of its own',
    );
  }
  const { encoding, flag, signal } = optionsOf(options);
  if (encoding && (typeof encoding !== 'string' || !Buffer.isEncoding(encoding))) {
    throw invalidOption('The "encoding" option is not an encoding, such as "utf8".');
  }
  if (flag && flag !== 'r')
    throw invalidOption('web() is read-only, so the "flag" option can only be "r".');
  return { encoding, signal } as ReadOptions;
}

/**
 * A read-only handler for `http:`, `https:` and `data:`.
 *
 * @example createFs({ base: import.meta.url, schemes: { 'https:': web() } })
 */
export const web = /* @__PURE__ */ traced(function web(options: WebOptions = {}): WebHandler {
  const { maxBytes = 256 * 1024 * 1024, headers: given } = options ?? {};
  checkOptions(options, ['headers', 'maxBytes']);
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    throw invalidOption('The "maxBytes" option must be a number of bytes, zero or more.');
  }
  const headers = readHeaders(given);

  return {
    async readFile(url, readOptions) {
      const { encoding, signal } = checkRead(url, readOptions);
      const wire: Wire = { limit: Math.min(Math.floor(maxBytes) + OVERHEAD, 2 ** 32 - 1) };
      const failed = (error: unknown): never => {
        if (signal?.aborted) throw abortError(signal);
        if (wire.status === 407)
          throw statusError(url, { status: 407, statusText: 'Proxy Authentication Required' });
        const cause = plainCause(error);
        throw webError('EIO', url, cause.message, cause);
      };
      const response = await follow(url, headers, signal, wire).catch(failed);
      if (!response.ok || (response.status === 206 && !headers.has('range'))) {
        // The status is the answer, whatever becomes of the body.
        await response.body?.cancel().catch(() => {});
        throw statusError(url, response);
      }
      const checkWhole = wholenessCheck(wire, response);
      const bytes = await readUpTo(response, maxBytes).catch(failed);
      if (bytes === undefined)
        throw webError('EFBIG', url, `the body is over maxBytes (${maxBytes})`);
      await checkWhole(bytes).catch(failed);
      return encoding ? bytes.toString(encoding) : bytes;
    },
  };
});
