import { whenAborted } from '../system/index.js';

/** How a waiting call can be aborted. */
export interface AbortOptions {
  signal: AbortSignal | undefined;
  /** Rejects as Node would after the abort. Some calls, such as `mkdir`, ignore a signal. */
  check: () => Promise<void>;
}

/** Gives a turn to a waiting call, and answers `false` if that call has given up. */
type Resume = () => boolean;

/** Lets a few calls run at a time, and has the others wait in order. */
export class Queue {
  #free: number;
  // Calls join the first list, and leave from the end of the second.
  #joined: Resume[] = [];
  #next: Resume[] = [];

  constructor(turns: number) {
    this.#free = turns;
  }

  get hasRoom(): boolean {
    return this.#free > 0;
  }

  async run<T>(call: () => Promise<T>, abort?: AbortOptions): Promise<T> {
    if (this.hasRoom) this.#free--;
    else await this.#wait(abort);
    try {
      return await call();
    } finally {
      this.#passOn();
    }
  }

  #wait(abort: AbortOptions | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      let waits = true;
      const stopListening = whenAborted(abort?.signal, () => {
        abort!.check().catch((error: Error) => {
          waits = false;
          reject(error);
        });
      });
      this.#joined.push(() => {
        stopListening();
        if (waits) resolve();
        return waits;
      });
    });
  }

  #passOn(): void {
    for (;;) {
      if (this.#next.length === 0)
        [this.#joined, this.#next] = [this.#next, this.#joined.reverse()];
      const resume = this.#next.pop();
      if (resume === undefined) this.#free++;
      if (resume === undefined || resume()) return;
    }
  }
}
