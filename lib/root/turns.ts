// Bounds the descriptors of all roots in a thread. A call takes one turn for all its steps, and runs
// none of the caller's code during it, so no call ever waits for a turn while it has one.
const AT_ONCE = 16;

let running = 0;
/** A queue: calls join the first list, and leave from the end of the second. */
let [joined, next]: (() => void)[][] = [[], []];

export async function inTurn<T>(call: () => Promise<T>): Promise<T> {
  if (running < AT_ONCE) running++;
  else await new Promise<void>((resolve) => joined.push(resolve));
  try {
    return await call();
  } finally {
    if (next.length === 0) [joined, next] = [next, joined.reverse()];
    const resume = next.pop();
    if (resume) resume();
    else running--;
  }
}
