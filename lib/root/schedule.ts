// Which queue a call waits in. The queues bound the descriptors of all roots in a thread, and calls have
// three so that no short call waits for a long one. A step has one turn, and runs none
// of the caller's code during it, so it never waits for a turn while it has one. A save does, but no
// call waits in the queue of saves.
import type { Stats } from 'node:fs';
import { optionsOf } from '../helpers/index.js';
import { joinBytes, type ByteString } from '../syntax/index.js';
import { toNodePath } from '../system/index.js';
import { amongNeighbours } from './by-path.js';
import type { Confinement } from './cursor.js';
import type { StepName } from './methods.js';
import { namesBelow } from './names.js';
import { CHUNK } from './pins.js';
import { Queue, type AbortOptions } from './queue.js';
import { checkStaysInside } from './visit.js';

export const shortCalls = new Queue(16);
const transfers = new Queue(8);
const trees = new Queue(12);
/** A save keeps its temporary file open across several calls, each of which takes its turn above. */
export const saves = new Queue(8);

const PLACE_LINKS = new Set<StepName>(['link', 'rename', 'symlink']);
/** Once a root of this thread has gone by path, a race-safe one must not redirect it either. */
let hasGoneByPath = false;

interface Length {
  queue: Queue;
  /** Whether the call is short after all, given its file. Without this it is long. */
  isShort?: (file: Stats) => boolean;
}

const BY_SIZE: Length = {
  queue: transfers,
  isShort: (file) => (file.isFile() || file.isDirectory()) && file.size <= CHUNK,
};
const TREE: Length = { queue: trees, isShort: (file) => !file.isDirectory() };

/** `undefined` for a call that is always short. */
function lengthOf(name: StepName, [first]: unknown[]): Length | undefined {
  switch (name) {
    case 'copyFile':
    case 'readdir':
    case 'readFile':
      return BY_SIZE;
    case 'list':
      return { queue: trees };
    case 'rm':
    case 'rmdir':
      return optionsOf(first).recursive ? TREE : undefined;
    case 'appendFile':
    case 'writeFile': {
      const size = typeof first === 'string' ? first.length : optionsOf(first).byteLength;
      return Number(size) > CHUNK ? { queue: transfers } : undefined;
    }
    default:
      return undefined;
  }
}

/** It may follow a link to the outside, so its answer decides nothing but the queue. */
async function statUnconfined(root: Confinement, path: ByteString): Promise<Stats | undefined> {
  const names = namesBelow(root.spellings, path, root.windows);
  return root.fs.stat(toNodePath(joinBytes([root.top.path, ...names], '/'))).catch(() => undefined);
}

/** Runs the `steps` of a call in their turn. */
export function schedule<T>(
  root: Confinement,
  [name, path, rest]: [name: StepName, path: ByteString, rest: unknown[]],
  steps: () => Promise<T>,
  abort: AbortOptions | undefined,
): Promise<T> {
  const placesLink = PLACE_LINKS.has(name);
  hasGoneByPath ||= !root.pins.raceSafe;
  if (!root.pins.raceSafe) return amongNeighbours(root, steps, abort, placesLink);
  if (placesLink && hasGoneByPath)
    return amongNeighbours(root, () => shortCalls.run(steps, abort), abort, true);
  const length = lengthOf(name, rest);
  if (length === undefined) return shortCalls.run(steps, abort);
  const { queue, isShort } = length;
  // To look at the file costs a trip to the thread pool, which is worth it only to save a wait.
  if (queue.hasRoom() || isShort === undefined) return queue.run(steps, abort);

  // The result is in a list, so that the short turn does not wait for the long one.
  async function tryAsShort(): Promise<[Promise<T> | T]> {
    if (queue.hasRoom()) return [queue.run(steps)];
    const file = await statUnconfined(root, path);
    if (!file || isShort!(file)) return [await steps()];
    // A refusal must not take longer because a large file is outside.
    const isInside = await checkStaysInside(root, path).then(
      () => true,
      () => false,
    );
    return [isInside ? queue.run(steps, abort) : await steps()];
  }
  return shortCalls.run(tryAsShort, abort).then(([result]) => result);
}
