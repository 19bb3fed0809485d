import { checkOptions, invalidOption, optionsOf } from '../helpers/index.js';
import { parseURL, percentDecode, refusal, traced } from '../syntax/index.js';
import { abortError, plainCause, statusError, webError } from './errors.js';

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

const REDIRECTS = [301, 302, 303, 307, 308];
// https://fetch.spec.whatwg.org/#http-redirect-fetch
const MAX_REDIRECTS = 20;

function isHttp({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** One request. `fetch` refuses credentials in a URL, and prints them as it does, so they become a header. */
function request(
  url: URL,
  given: Headers | undefined,
  signal: AbortSignal | undefined,
): Promise<Response> {
  const headers = new Headers(given);
  const bare = new URL(url);
  if (url.username || url.password) {
    const basic = Buffer.from(percentDecode(`${url.username}:${url.password}`)).toString('base64');
    if (!headers.has('authorization')) headers.set('authorization', `Basic ${basic}`);
    bare.username = bare.password = '';
  }
  return fetch(bare, { headers, signal, redirect: 'manual' });
}

/** Follows redirects by hand, because `fetch` would carry custom headers to another origin. */
async function follow(
  start: URL,
  given: Headers,
  signal: AbortSignal | undefined,
): Promise<Response> {
  let url = start;
  let headers: Headers | undefined = given;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await request(url, headers, signal);
    const location = response.headers.get('location');
    if (!REDIRECTS.includes(response.status) || location === null) return response;
    await response.body?.cancel();
    // Header values arrive as Latin-1, and servers mean UTF-8.
    url = parseURL(Buffer.from(location, 'latin1').toString(), url.href);
    if (!isHttp(url)) throw new Error(`a redirect to "${url.protocol}" is not followed`);
    if (url.origin !== start.origin) headers = undefined;
  }
  throw new Error(`more than ${MAX_REDIRECTS} redirects`);
}

/** The body, or `undefined` as soon as it is over the limit. */
async function readUpTo({ body }: Response, maxBytes: number): Promise<Buffer | undefined> {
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
    throw refusal(
      'ERR_INVALID_URL_SCHEME',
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
      const failed = (error: unknown): never => {
        if (signal?.aborted) throw abortError(signal);
        const cause = plainCause(error);
        throw webError('EIO', url, cause.message, cause);
      };
      const response = await follow(url, headers, signal).catch(failed);
      if (!response.ok) {
        // The status is the answer, whatever becomes of the body.
        await response.body?.cancel().catch(() => {});
        throw statusError(url, response);
      }
      const bytes = await readUpTo(response, maxBytes).catch(failed);
      if (bytes === undefined)
        throw webError('EFBIG', url, `the body is over maxBytes (${maxBytes})`);
      return encoding ? bytes.toString(encoding) : bytes;
    },
  };
});
