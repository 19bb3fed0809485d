import { systemError } from '../system/index.js';

/** Keeps count of calls, so that it can be closed. A closed gate refuses with `EBADF`. */
export class Gate {
  #inFlight = 0;
  #whenEmpty: (() => void) | undefined;

  enter(name: string): void {
    if (this.#whenEmpty) throw systemError('EBADF', name);
    this.#inFlight++;
  }

  leave(): void {
    if (--this.#inFlight === 0) this.#whenEmpty?.();
  }

  /** Waits for the calls in flight. */
  close(): Promise<void> {
    return new Promise((resolve) => {
      this.#whenEmpty = resolve;
      if (this.#inFlight === 0) resolve();
    });
  }
}
