import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionsOf } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** The global `fetch` from before any of ours could take its place. */
export const firstFetch = globalThis.fetch;
export const ourFetches = new WeakSet<object>();

type Arguments = Parameters<typeof fetch>;

/** A request that is on its way through the global `fetch`. */
interface Call {
  args: Arguments;
  identity: string;
  isSent?: true;
}

/** The calls that led here, outermost first. It slows every promise, so it is made only at need. */
let calling: AsyncLocalStorage<Call[]> | undefined;

/** A mock that calls back this often is a wrapper which changes the URL each time. */
const MAX_DEPTH = 10;

/** The method, host and path. Wrappers commonly change the rest, as for a key or to get past a cache. */
function identityOf([input, init]: Arguments): string {
  const { method = 'GET', url = input } = optionsOf(input);
  const parsed = URL.parse(String(url));
  const place = parsed ? parsed.host + parsed.pathname : String(url);
  return `${String(init?.method ?? method).toUpperCase()} ${place}`;
}

/** Each of the passes in between may try again, which would multiply the requests. */
function sendOnce(call: Call): Promise<Response> {
  if (call.isSent)
    throw new TypeError(
      'The global fetch calls fs-url/fetch without end. Have it call the fetch that it replaced.',
    );
  call.isSent = true;
  return firstFetch(...call.args);
}

/**
 * The global `fetch` as it is now, so that a mock sees the call. If the same request comes back here,
 * at once or after an `await`, the global is a wrapper of ours, and the first one is called.
 */
export function globalFetch(...args: Arguments): Promise<Response> {
  const current = globalThis.fetch;
  if (current === firstFetch || ourFetches.has(current)) return firstFetch(...args);
  calling ??= new (nodeModule('node:async_hooks').AsyncLocalStorage)();
  const outer = calling.getStore() ?? [];
  const call = { args, identity: identityOf(args) };
  if (outer.some(({ identity }) => identity === call.identity)) return firstFetch(...args);
  if (outer.length === MAX_DEPTH || outer.at(1)?.isSent) return sendOnce(outer[1]);
  return calling.run([...outer, call], current, ...args);
}
