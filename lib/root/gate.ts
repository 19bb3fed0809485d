import type { Callable } from '../helpers/index.js';
import { codeOf, fromCaller, systemError } from '../syntax/index.js';

/** Keeps count of calls, so that it can be closed. A closed gate refuses with `EBADF`. */
export class Gate {
  readonly #inFlight = new Set<unknown>();
  #closed = false;

  /** @param read prepares the arguments. A wrapper would stand between a refusal and its caller. */
  guard(name: string, method: Callable, read = (args: unknown[]): unknown[] => args): Callable {
    const call = async (...args: unknown[]): Promise<unknown> => {
      if (this.#closed) throw fromCaller(systemError('EBADF', name), call);
      const result = method(...read(args));
      this.#inFlight.add(result);
      try {
        return await result;
      } catch (error) {
        const leaves = error instanceof Error && codeOf(error) === 'ERR_FS_URL_OUTSIDE_ROOT';
        throw leaves ? fromCaller(error, call) : error;
      } finally {
        this.#inFlight.delete(result);
      }
    };
    return call;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#inFlight);
  }
}
