// The one walk of a tree, for `readdir`, `glob` and `cp`. Node's own go by path inside, so they cannot be used.

/** More would only make other calls wait for the thread pool. */
const AT_ONCE = 12;

/**
 * Works on several of `pending` at a time, and gives each result in the order of that list, to which the caller
 * adds what it finds. No work outlives the loop over this, and none that is done holds anything during a pause.
 */
export async function* walkTree<Place, Result>(
  pending: Place[],
  work: (place: Place) => Promise<Result>,
): AsyncGenerator<[Place, Result]> {
  const started: Promise<Result>[] = [];
  try {
    for (let done = 0; done < pending.length; done++) {
      while (started.length < AT_ONCE && done + started.length < pending.length) {
        const result = work(pending[done + started.length]);
        // A failure is thrown when its turn comes.
        result.catch(() => {});
        started.push(result);
      }
      yield [pending[done], await started.shift()!];
    }
  } finally {
    await Promise.allSettled(started);
  }
}
