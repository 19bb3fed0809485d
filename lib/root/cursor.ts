import type { BigIntStats } from 'node:fs';
import { systemError } from '../syntax/index.js';
import { isSame, type Pin, type Pins, type Promises } from './pins.js';

/** An open root, as its methods see it. Paths are byte strings. */
export interface Confinement {
  fs: Promises;
  /** Whether `fs` is Node's own. */
  isNodes: boolean;
  pins: Pins;
  top: Pin;
  /** The root's real path, without a final separator. */
  real: string;
  /** The names of the root as it was opened, and as it really is. */
  spellings: string[][];
  windows: boolean;
  separator: string;
}

/** A place among the folders of a root. However deep it goes, it holds one descriptor. */
export class Cursor {
  readonly #root: Confinement;
  readonly #trail: { name: string; stats: BigIntStats }[] = [];
  #pin: Pin;

  constructor(root: Confinement) {
    this.#root = root;
    this.#pin = root.top;
  }

  /** The real names from the root to here. */
  get names(): string[] {
    return this.#trail.map(({ name }) => name);
  }

  get atTop(): boolean {
    return this.#trail.length === 0;
  }

  /** The path of a name here. With `''`, it is this folder. */
  pathOf(name: string): string {
    return this.#pin.path + this.#root.separator + name;
  }

  /** Goes into a folder, and takes over its pin. */
  enter(name: string, folder: Pin): void {
    this.#trail.push({ name, stats: folder.stats });
    this.#moveTo(folder);
  }

  /** Goes back to the folder that it came from, and to no other. */
  async leave(): Promise<void> {
    const { pins, top } = this.#root;
    this.#trail.pop();
    const expected = this.#trail.at(-1);
    this.#moveTo(expected ? await pins.pin(pins.above(this.#pin)) : top);
    // Another process has moved the folder away.
    if (expected && !isSame(expected.stats, this.#pin.stats))
      throw systemError('ENOENT', 'open', '..');
  }

  close(): void {
    this.#moveTo(this.#root.top);
  }

  #moveTo(pin: Pin): void {
    if (this.#pin !== this.#root.top) this.#pin.release();
    this.#pin = pin;
  }
}
