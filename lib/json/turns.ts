// Writes to one file take turns, in the order of their calls.
import { abortError } from '../syntax/index.js';

/** The calls on one backend. Another's wait for none of them. */
interface Queues {
  lastJoined: Promise<unknown>;
  lastOf: Map<unknown, Promise<unknown>>;
}

const queues = new WeakMap<object, Queues>();

function queuesOf(backend: object): Queues {
  if (!queues.has(backend))
    queues.set(backend, { lastJoined: Promise.resolve(), lastOf: new Map() });
  return queues.get(backend)!;
}

/** For a backend that has the same files as another, as a root does. */
export function shareTurns(backend: object, other: object): void {
  queues.set(backend, queuesOf(other));
}

/**
 * Runs `write` after every earlier call on `backend` that shares a key with it. Keys that must be
 * looked up may be found in any order, so those calls join their queues one by one.
 */
export function inTurn(
  backend: object,
  found: unknown[] | Promise<unknown[]>,
  signal: AbortSignal | undefined,
  write: () => Promise<void>,
): Promise<void> {
  const own = queuesOf(backend);
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal!));
    const stopListening = (): void => signal?.removeEventListener?.('abort', abort);
    async function start(): Promise<void> {
      // From here on the write answers for itself, since it may get through despite the signal.
      stopListening();
      await (signal?.aborted ? abort() : write().then(resolve, reject));
    }
    function join(keys: unknown[]): void {
      const done = Promise.all(keys.map((key) => own.lastOf.get(key)!)).then(start);
      for (const key of keys) own.lastOf.set(key, done);
      void done.then(() =>
        keys.forEach((key) => own.lastOf.get(key) === done && own.lastOf.delete(key)),
      );
    }
    if (signal?.aborted) abort();
    else signal?.addEventListener?.('abort', abort);
    if (Array.isArray(found)) return join(found);
    const keys = found.catch((error: Error) => (stopListening(), reject(error)));
    own.lastJoined = own.lastJoined.then(() => keys).then((all) => all && join(all));
  });
}
