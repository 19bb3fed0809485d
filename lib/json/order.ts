// Writes to one file happen in the order of their calls.
import { nodeModule } from '../syntax/index.js';
import { abortError, whenAborted } from '../system/index.js';
import { STEPS, type Backend } from './target.js';

/** The calls on one disk. Those on another wait for none of them. */
interface Pending {
  lastJoined: Promise<unknown>;
  lastOf: Map<unknown, Promise<unknown>>;
}

const pending = new WeakMap<object, Pending>();

/** What a backend that has the same files as another, as a root does, says of its saves. */
interface Layer {
  underneath: object;
  /** Runs a save whose turn among those of its file has come, and may first have it wait for others. */
  admit: (save: () => Promise<void>) => Promise<void>;
}

const layers = new WeakMap<object, Layer>();

export function declareLayer(backend: object, layer: Layer): void {
  layers.set(backend, layer);
}

/** All backends whose functions are Node's own are one disk. */
function diskOf(given: object): object {
  const backend: Partial<Backend> = layers.get(given)?.underneath ?? given;
  const node = nodeModule('node:fs').promises;
  return STEPS.every((name) => backend[name] === node[name]) ? node : backend;
}

function pendingOn(disk: object): Pending {
  if (!pending.has(disk)) pending.set(disk, { lastJoined: Promise.resolve(), lastOf: new Map() });
  return pending.get(disk)!;
}

/**
 * Runs `write` after every earlier call on the disk that shares a key with it. Keys that must be
 * looked up may be found in any order, so those calls join one by one.
 */
export function afterEarlierWrites(
  backend: object,
  found: unknown[] | Promise<unknown[]>,
  signal: AbortSignal | undefined,
  write: () => Promise<void>,
): Promise<void> {
  const own = pendingOn(diskOf(backend));
  const admit = layers.get(backend)?.admit ?? ((save) => save());
  return new Promise((resolve, reject) => {
    const stopListening = whenAborted(signal, () => reject(abortError(signal!)));
    async function start(): Promise<void> {
      // From here on the write answers for itself, since it may get through despite the signal.
      stopListening();
      if (signal?.aborted) reject(abortError(signal));
      else await write().then(resolve, reject);
    }
    function join(keys: unknown[]): void {
      const done = Promise.all(keys.map((key) => own.lastOf.get(key)!)).then(() => admit(start));
      for (const key of keys) own.lastOf.set(key, done);
      void done.then(() => {
        for (const key of keys) if (own.lastOf.get(key) === done) own.lastOf.delete(key);
      });
    }
    if (Array.isArray(found)) return join(found);
    const keys = found.catch((error: Error) => {
      stopListening();
      reject(error);
    });
    own.lastJoined = own.lastJoined.then(() => keys).then((all) => all && join(all));
  });
}
