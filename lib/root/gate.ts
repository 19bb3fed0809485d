import type { Callable } from '../helpers/index.js';
import { fromCaller } from '../syntax/index.js';
import { systemError } from '../system/index.js';

/** What to do around a method. A wrapper would stand between a refusal and its caller. */
interface Hooks {
  /** Gives the arguments to use. */
  before?: (args: unknown[]) => unknown[];
  /** Gives the error to throw. A new one gets the caller's stack. */
  afterFailure?: (error: unknown, args: unknown[]) => unknown;
}

/** Keeps count of calls, so that it can be closed. A closed gate refuses with `EBADF`. */
export class Gate {
  readonly #inFlight = new Set<unknown>();
  #closed = false;

  guard(name: string, method: Callable, { before, afterFailure }: Hooks = {}): Callable {
    const call = async (...args: unknown[]): Promise<unknown> => {
      if (this.#closed) throw fromCaller(systemError('EBADF', name), call);
      const result = method(...(before?.(args) ?? args));
      this.#inFlight.add(result);
      try {
        return await result;
      } catch (error) {
        const better = afterFailure?.(error, args) ?? error;
        throw better === error ? error : fromCaller(better, call);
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
