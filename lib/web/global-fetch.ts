import type { AsyncLocalStorage } from 'node:async_hooks';
import { nodeModule } from '../syntax/index.js';

/** The global `fetch` from before any of ours could take its place. */
export const firstFetch = globalThis.fetch;
export const ourFetches = new WeakSet<object>();

/** Has a value during a call of the global `fetch`. It slows every promise, so it is made only at need. */
let calling: AsyncLocalStorage<true> | undefined;

/**
 * The global `fetch` as it is now, so that a mock sees the call. If that leads back here, at once
 * or after an `await`, it is the first one.
 */
export function globalFetch(...args: Parameters<typeof fetch>): Promise<Response> {
  const current = globalThis.fetch;
  if (current === firstFetch || ourFetches.has(current) || calling?.getStore())
    return firstFetch(...args);
  calling ??= new (nodeModule('node:async_hooks').AsyncLocalStorage)();
  return calling.run(true, current, ...args);
}
