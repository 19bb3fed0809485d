import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionsOf } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** The global `fetch` from before any of ours could take its place. */
export const firstFetch = globalThis.fetch;
/** Ours that hand other schemes to the global, and so must not be handed them back. */
export const ourFetches = new WeakSet<object>();

type Arguments = Parameters<typeof fetch>;

/** A request that we have handed to the global `fetch`. */
interface Call {
  identity: string;
  /** Its arguments, for as long as it is in flight. */
  args: Arguments | undefined;
  isSent?: true;
}

/** The calls that led here, outermost first. It slows every promise, so it is made only at need. */
let calling: AsyncLocalStorage<Call[]> | undefined;

/**
 * How many calls of each identity are in flight that no other call led to. A wrapper with a queue, such
 * as p-queue, starts each job as the one before it ends, and so in the async context of another request.
 */
const outermost = new Map<string, number>();

/** A wrapper that calls back this often, with none of the calls finished, changes the path each time. */
const MAX_DEPTH = 10;

/** Wrappers commonly change the rest of a URL, as for a key or to get past a cache. */
function hostAndPath(url: string): string {
  try {
    // Not `URL.parse`, which the `URL` of older jsdom lacks.
    const { host, pathname } = new URL(url);
    return host + pathname;
  } catch {
    return url;
  }
}

function identityOf([input, init]: Arguments): string {
  const { method = 'GET', url = input } = optionsOf(input);
  return `${String(init?.method ?? method).toUpperCase()} ${hostAndPath(String(url))}`;
}

/** A finished call still counts, since a wrapper may repeat its request from a timer. */
function hasComeBack(identity: string, outer: readonly Call[]): boolean {
  return (
    outer.some((call) => call.identity === identity) ||
    (outer.length > 0 && outermost.has(identity))
  );
}

function countOutermost({ identity }: Call, change: 1 | -1): void {
  const count = (outermost.get(identity) ?? 0) + change;
  if (count === 0) outermost.delete(identity);
  else outermost.set(identity, count);
}

/** Each of the passes in between may try again, which would multiply the requests. */
function sendOnce(call: Call): Promise<Response> {
  if (call.isSent)
    throw new TypeError(
      'The global fetch calls fs-url/fetch without end. Have it call createFetch({ fetch }), with the fetch that it replaced.',
    );
  call.isSent = true;
  return firstFetch(...call.args!);
}

/**
 * The global `fetch` as it is now, so that a mock sees the call. If the same request comes back here,
 * at once or after an `await`, the global is a wrapper of ours, and the first one is called.
 *
 * A wrapper that changes the method, host or path looks just like a mock that asks for another URL, so
 * no rule can serve both. `createFetch({ fetch })` needs none.
 */
export async function globalFetch(...args: Arguments): Promise<Response> {
  const current = globalThis.fetch;
  if (current === firstFetch || ourFetches.has(current)) return firstFetch(...args);
  calling ??= new (nodeModule('node:async_hooks').AsyncLocalStorage)();
  const outer = calling.getStore() ?? [];
  const call: Call = { args, identity: identityOf(args) };
  if (hasComeBack(call.identity, outer)) return firstFetch(...args);

  const inFlight = outer.filter((each) => each.args !== undefined);
  // The caller's own request comes first. The next has the wrapper's changes once, as was meant.
  const [, changedOnce] = inFlight as (Call | undefined)[];
  if (changedOnce && (inFlight.length === MAX_DEPTH || changedOnce.isSent))
    return sendOnce(changedOnce);

  if (outer.length === 0) countOutermost(call, 1);
  try {
    return await calling.run([...outer, call], current, ...args);
  } finally {
    call.args = undefined;
    if (outer.length === 0) countOutermost(call, -1);
  }
}
