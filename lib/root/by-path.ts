// By path, a file is checked and then used, and a link that arrives in between redirects the call. So a step
// that can put a link somewhere runs alone among those of all roots that could have the same files.
import { folded } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { Queue, type AbortOptions } from './queue.js';

const ALL_TURNS = 2 ** 30;

/** The folders with steps in flight, oldest first. Every step joins their queues in that order, so none can lock another out. */
const busy = new Map<string, { queue: Queue; steps: number }>();

/** An inner root can come to be anywhere in its parent. */
function reachOf({ parent, real, separator }: Confinement): string {
  return parent ? reachOf(parent) : folded(real) + separator;
}

/** Runs `step` in its turn, in the queue of its own folder and of each that is above or below that. */
export async function amongNeighbours<T>(
  root: Confinement,
  step: () => Promise<T>,
  abort?: AbortOptions,
  isAlone = false,
): Promise<T> {
  const own = reachOf(root);
  if (!busy.has(own)) busy.set(own, { queue: new Queue(ALL_TURNS), steps: 0 });
  const joined = [...busy].filter(([other]) => other.startsWith(own) || own.startsWith(other));
  const from = (i: number): Promise<T> =>
    joined[i]?.[1].queue.run(() => from(i + 1), abort, isAlone ? ALL_TURNS : 1) ?? step();
  for (const [, folder] of joined) folder.steps++;
  try {
    return await from(0);
  } finally {
    for (const [name, folder] of joined) if (--folder.steps === 0) busy.delete(name);
  }
}
