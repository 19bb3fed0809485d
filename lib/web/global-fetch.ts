import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionsOf } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** The global `fetch` from before any of ours could take its place. */
export const firstFetch = globalThis.fetch;
export const ourFetches = new WeakSet<object>();

type Arguments = Parameters<typeof fetch>;

/** The requests that are on their way through the global `fetch`. It slows every promise, so it is made only at need. */
let calling: AsyncLocalStorage<Arguments[]> | undefined;

/** A mock that calls back this often is a wrapper which changes the URL each time. */
const MAX_DEPTH = 20;

function identityOf([input, init]: Arguments): string {
  const { method = 'GET', url = input } = optionsOf(input);
  const text = String(url);
  return `${String(init?.method ?? method).toUpperCase()} ${URL.parse(text)?.href ?? text}`;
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
  if (outer.some((each) => identityOf(each) === identityOf(args))) return firstFetch(...args);
  if (outer.length === MAX_DEPTH) return firstFetch(...outer[1]);
  return calling.run([...outer, args], current, ...args);
}
