// One GET, with its redirects.
import { parseURL, percentDecode } from '../syntax/index.js';
import { globalFetch } from './global-fetch.js';
import { limitCodings } from './wholeness.js';
import { dispatcherOption, type Wire } from './wire.js';

const REDIRECTS = [301, 302, 303, 307, 308];
// https://fetch.spec.whatwg.org/#http-redirect-fetch
const MAX_REDIRECTS = 20;

export function isHttp({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** Never wait for a cancel: if a wrapper has cloned the response, it waits for the clone's reader. */
export function discard(body: { cancel(): Promise<void> } | null | undefined): void {
  body?.cancel().catch(() => {});
}

/** One request. `fetch` refuses credentials in a URL, and prints them as it does, so they become a header. */
function request(
  url: URL,
  given: Headers | undefined,
  signal: AbortSignal | undefined,
  wire: Wire,
): Promise<Response> {
  const headers = new Headers(given);
  const bare = new URL(url);
  if (url.username || url.password) {
    const basic = Buffer.from(percentDecode(`${url.username}:${url.password}`)).toString('base64');
    if (!headers.has('authorization')) headers.set('authorization', `Basic ${basic}`);
    bare.username = bare.password = '';
  }
  // A wrapper of the global cannot be asked for its dispatcher, so ours takes the place of a default one.
  const dispatcher = dispatcherOption(wire);
  limitCodings(headers, wire);
  return globalFetch(bare, { headers, signal, redirect: 'manual', ...dispatcher });
}

/** Follows redirects by hand, because `fetch` would carry custom headers to another origin. */
export async function follow(
  start: URL,
  given: Headers | undefined,
  signal: AbortSignal | undefined,
  wire: Wire,
): Promise<{ response: Response; sent: Headers | undefined }> {
  let url = start;
  let headers = given;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await request(url, headers, signal, wire);
    const location = response.headers.get('location');
    if (!REDIRECTS.includes(response.status) || location === null)
      return { response, sent: headers };
    discard(response.body);
    // Header values arrive as Latin-1, and servers mean UTF-8.
    const next = parseURL(Buffer.from(location, 'latin1').toString(), url.href);
    if (!isHttp(next)) throw new Error(`a redirect to "${next.protocol}" is not followed`);
    if (next.origin !== url.origin) headers = undefined;
    else if (!next.username && !next.password)
      [next.username, next.password] = [url.username, url.password];
    url = next;
  }
  throw new Error(`more than ${MAX_REDIRECTS} redirects`);
}
