import type { BigIntStats } from 'node:fs';
import type { ByteString, Punctuation } from '../syntax/index.js';
import { ignoring, toNodePath } from '../system/index.js';
import { failed } from './errors.js';
import type { Gate } from './gate.js';
import { isSame, type Pin, type Pins, type Promises } from './pins.js';

/** An open root, as its methods see it. */
export interface Confinement {
  fs: Promises;
  /** Whether `fs` is Node's own. */
  isOnRealDisk: boolean;
  pins: Pins;
  /** A descriptor's number is used again, so `top` stays until no step can reach it. */
  steps: Gate;
  top: Pin;
  /** The root's real path, without a final separator. */
  real: ByteString;
  /** The names of the root as it was opened, and as it really is. */
  spellings: ByteString[][];
  /** The root that this one was opened from, if they go by path. */
  parent?: Confinement | undefined;
  /** Why its parent cannot find its folder, if that is so. Each call then fails with this. */
  lost?: Error;
  windows: boolean;
  separator: Punctuation;
}

/** A place among the folders of a root. However deep it goes, it holds one descriptor. */
export class Cursor {
  readonly #root: Confinement;
  readonly #trail: { name: ByteString; stats: BigIntStats }[] = [];
  #pin: Pin;

  constructor(root: Confinement) {
    this.#root = root;
    this.#pin = root.top;
  }

  /** The real names from the root to here. */
  get names(): ByteString[] {
    return this.#trail.map(({ name }) => name);
  }

  get atTop(): boolean {
    return this.#trail.length === 0;
  }

  /** The path of a name here. With `''`, it is this folder. */
  pathOf(name: ByteString | ''): ByteString {
    return this.#pin.path.concat(this.#root.separator, name);
  }

  async enter(name: ByteString, stats: BigIntStats): Promise<void> {
    this.#moveTo(await this.#root.pins.pin(this.pathOf(name), true));
    this.#trail.push({ name, stats });
  }

  /** Goes back to the folder that it came from, and to no other. */
  async leave(): Promise<void> {
    const { fs, pins, top } = this.#root;
    this.#trail.pop();
    const expected = this.#trail.at(-1);
    if (expected === undefined) return this.#moveTo(top);
    this.#moveTo(await pins.pin(pins.above(this.#pin), true));
    // Another process may have moved the folder away. If it is gone, the next step finds nothing.
    const now = await fs
      .lstat(toNodePath(this.pathOf('')), { bigint: true })
      .catch(ignoring('ENOENT'));
    if (now && !isSame(expected.stats, now)) throw failed('ENOENT');
  }

  close(): void {
    this.#moveTo(this.#root.top);
  }

  #moveTo(pin: Pin): void {
    if (this.#pin !== this.#root.top) this.#pin.release();
    this.#pin = pin;
  }
}
