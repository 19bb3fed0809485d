import type { AsyncLocalStorage } from 'node:async_hooks';
import { nodeModule } from '../syntax/index.js';

/** The global `fetch` from before any of ours could take its place. */
const firstFetch = globalThis.fetch;
/** Ours that hand other schemes to the global, and so must not be handed them back. */
export const ourFetches = new WeakSet<object>();

/** A request that we have handed to the global `fetch`. */
interface Call {
  isInFlight: boolean;
  /** How many calls it has led to that are in flight. */
  nested: number;
  /** It stays set, or a wrapper that tries again would do so at every depth. */
  isLoop: boolean;
}

const MAX_DEPTH = 100;
/** A wrapper that makes two calls at once would fill the memory before it got that deep. */
const MAX_CALLS = 10_000;

/** The calls that led here, outermost first. It slows every promise, so it is made only at need. */
let calling: AsyncLocalStorage<Call[]> | undefined;
let unwatched = 0;

/** Calls `send`, and rejects if that keeps calling us back. */
async function watched(send: () => Promise<Response>): Promise<Response> {
  calling ??= new (nodeModule('node:async_hooks').AsyncLocalStorage)();
  const call: Call = { isInFlight: true, nested: 0, isLoop: false };
  const chain = [...(calling.getStore() ?? []), call].filter((each) => each.isInFlight);
  const [outermost] = chain;
  outermost.isLoop ||= chain.length > MAX_DEPTH || outermost.nested > MAX_CALLS;
  if (outermost.isLoop)
    throw new TypeError(
      'The global fetch calls fs-url/fetch without end. Have it call createFetch({ fetch }), with the fetch that it replaced.',
    );
  outermost.nested++;
  try {
    return await calling.run(chain, send);
  } finally {
    call.isInFlight = false;
    outermost.nested--;
  }
}

/** The global `fetch` as it is now, so that a mock or a wrapper sees every call. */
export async function globalFetch(...args: Parameters<typeof fetch>): Promise<Response> {
  const send = ourFetches.has(globalThis.fetch) ? firstFetch : globalThis.fetch;
  // The first one is a wrapper too, if that was set before it loaded us.
  if (send !== firstFetch || unwatched > MAX_CALLS) return watched(() => send(...args));
  unwatched++;
  try {
    return await send(...args);
  } finally {
    unwatched--;
  }
}
