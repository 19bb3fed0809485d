import { whenAborted } from '../system/index.js';

/** How a waiting call can be aborted. */
export interface AbortOptions {
  signal: AbortSignal | undefined;
  /** Rejects as Node would after the abort. Some calls, such as `mkdir`, ignore a signal. */
  check: () => Promise<void>;
}

interface Waiting {
  /** None, once the call has given up. */
  turns: number;
  resume: () => void;
}

/** Lets a few calls run at a time, and has the others wait in order. */
export class Queue {
  #free: number;
  // Calls join the first list, and leave from the end of the second.
  #joined: Waiting[] = [];
  #next: Waiting[] = [];

  constructor(turns: number) {
    this.#free = turns;
  }

  hasRoom(turns = 1): boolean {
    return this.#free >= turns && this.#joined.length + this.#next.length === 0;
  }

  /** @param turns how many the call takes. With all of them, it runs alone */
  async run<T>(call: () => Promise<T>, abort?: AbortOptions, turns = 1): Promise<T> {
    if (this.hasRoom(turns)) this.#free -= turns;
    else await this.#wait(turns, abort);
    try {
      return await call();
    } finally {
      this.#free += turns;
      this.#passOn();
    }
  }

  #wait(turns: number, abort: AbortOptions | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopListening = whenAborted(abort?.signal, () => {
        abort!.check().catch((error: Error) => {
          waiting.turns = 0;
          reject(error);
        });
      });
      function resume(): void {
        stopListening();
        resolve();
      }
      const waiting = { turns, resume };
      this.#joined.push(waiting);
    });
  }

  #passOn(): void {
    while (this.#joined.length + this.#next.length > 0) {
      if (this.#next.length === 0)
        [this.#joined, this.#next] = [this.#next, this.#joined.reverse()];
      const { turns, resume } = this.#next.at(-1)!;
      if (turns > this.#free) return;
      this.#free -= turns;
      this.#next.pop();
      resume();
    }
  }
}
