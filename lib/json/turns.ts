// Writes to one file take turns, in the order of their calls.
let lastJoined: Promise<unknown> = Promise.resolve();
const lastOf = new Map<unknown, Promise<unknown>>();

/**
 * Runs `write` after every earlier call that shares a key with it. Keys may be found in any order,
 * so the calls join their queues one by one.
 */
export async function inTurn(found: Promise<unknown[]>, write: () => Promise<void>): Promise<void> {
  const joined = lastJoined.then(async () => {
    const keys = await found;
    const done = Promise.allSettled(keys.flatMap((key) => lastOf.get(key) ?? [])).then(write);
    const leave = (): void => keys.forEach((key) => lastOf.get(key) === done && lastOf.delete(key));
    for (const key of keys) lastOf.set(key, done);
    done.then(leave, leave);
    return { done };
  });
  lastJoined = joined;
  return (await joined).done;
}
