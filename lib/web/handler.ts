import { checkOptions, invalidOption, optionsOf } from '../helpers/index.js';
import { badScheme, traced } from '../syntax/index.js';
import { abortError } from '../system/index.js';
import { plainCause, statusError, webError } from './errors.js';
import { discard, follow, isHttp } from './request.js';
import { wholenessCheck } from './wholeness.js';
import type { Wire } from './wire.js';

export type WebOptions = {
  /** Sent to `origin` alone, which they need. */
  headers?: RequestInit['headers'];
  /** Where `headers` go, such as `https://api.example`. Other origins are read without them. */
  origin?: string | URL | undefined;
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
  signal: AbortSignal | undefined,
): Promise<Buffer | undefined> {
  // Not `for await`, which waits for a cancel when it is left.
  const reader = (body as ReadableStream<Uint8Array> | null)?.getReader();
  const stop = (): void => discard(reader);
  // A mock's body does not end on an abort.
  signal?.addEventListener('abort', stop);
  try {
    if (!headers.has('content-encoding') && Number(headers.get('content-length')) > maxBytes)
      return undefined;
    const chunks: Uint8Array[] = [];
    for (let size = 0; size <= maxBytes;) {
      signal?.throwIfAborted();
      const chunk = (await reader?.read())?.value;
      signal?.throwIfAborted();
      if (chunk === undefined) return Buffer.concat(chunks, size);
      chunks.push(chunk);
      size += chunk.length;
    }
    return undefined;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

/** A path is refused, since it would seem to keep the headers from the rest of the origin. */
function readOrigin({ origin, headers }: WebOptions): string | undefined {
  if (origin === undefined && headers === undefined) return undefined;
  const url = URL.canParse(String(origin)) ? new URL(String(origin)) : undefined;
  if (url && isHttp(url) && url.href === `${url.origin}/`) return url.origin;
  throw invalidOption(
    origin === undefined
      ? `The "headers" option needs the one origin that may get them. Add it, as in web({ origin: 'https://api.example', headers }).`
      : `The "origin" option must be an http: or https: origin, with no path or user, such as 'https://api.example'.`,
  );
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
  checkOptions(options, ['origin', 'headers', 'maxBytes']);
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    throw invalidOption('The "maxBytes" option must be a number of bytes, zero or more.');
  }
  const headers = readHeaders(given);
  const origin = readOrigin(options);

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
      const allowed = url.origin === origin ? headers : undefined;
      const { response, sent } = await follow(url, allowed, signal, wire).catch(failed);
      if (!response.ok || (response.status === 206 && !sent?.has('range'))) {
        discard(response.body);
        throw statusError(url, response);
      }
      const checkWhole = wholenessCheck(wire, response);
      const bytes = await readUpTo(response, maxBytes, signal).catch(failed);
      if (bytes === undefined)
        throw webError('EFBIG', url, `the body is over maxBytes (${maxBytes})`);
      await checkWhole(bytes).catch(failed);
      return encoding ? bytes.toString(encoding) : bytes;
    },
  };
});
