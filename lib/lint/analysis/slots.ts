import type { Node } from 'estree';
import { hasRawText, identityOf, TEXT, UNKNOWN, type Value } from './values.js';

type Slot = Map<string, Value>;

/** What has been stored in each variable, property and result. A slot only ever grows. */
export class Slots {
  readonly #owners = new Map<Node, Map<string, Slot>>();
  readonly #exits = new Map<Node, Slot>();
  readonly #capacity: number;
  /** How many values have been stored, by which a pass knows that it found nothing new. */
  size = 0;
  /** The node that is being run. */
  at!: Node;

  /** @param capacity how many values a slot tells apart, which bounds the work on a large file */
  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  add(owner: Node, key: string, values: readonly Value[]): void {
    if (values.length === 0) return;
    const slots = this.#owners.get(owner) ?? new Map<string, Slot>();
    const slot = slots.get(key) ?? new Map<string, Value>();
    this.#owners.set(owner, slots.set(key, slot));
    for (const value of values) {
      const fits = slot.size < this.#capacity || slot.has(identityOf(value));
      this.#put(slot, fits ? value : this.#blur(value));
    }
  }

  get(owner: Node, key: string): Value[] {
    return [...(this.#owners.get(owner)?.get(key)?.values() ?? [])];
  }

  keys(owner: Node): string[] {
    return [...(this.#owners.get(owner)?.keys() ?? [])];
  }

  /** Marks values as given, by the node that is being run, to code that this file does not show. */
  expose(values: readonly Value[]): void {
    for (const value of values.filter((each) => isUsable(each) || each.from)) {
      if (!this.#exits.has(this.at)) this.#exits.set(this.at, new Map());
      this.#put(this.#exits.get(this.at)!, value);
    }
  }

  get exits(): [at: Node, values: Value[]][] {
    return [...this.#exits].map(([at, slot]) => [at, [...slot.values()]]);
  }

  /** A vaguer value, of which there are only a few. What is lost from sight is exposed. */
  #blur(value: Value): Value {
    if (value.kind === 'literal') return { ...TEXT, raw: hasRawText([value]) };
    if (!isUsable(value)) return value;
    this.expose([value]);
    return UNKNOWN;
  }

  #put(slot: Slot, value: Value): void {
    const identity = identityOf(value);
    if (slot.has(identity)) return;
    slot.set(identity, value);
    this.size++;
  }
}

/** Whether other code could call it or look inside it. */
function isUsable(value: Value): boolean {
  return 'node' in value || value.kind === 'member';
}
