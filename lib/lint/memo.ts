import type { Node } from 'estree';
import { distinct, type Value } from './values.js';

/** Remembers the values of nodes, and ends cycles such as `dir = dirname(dir)`. */
export class Memo {
  readonly #known = new Map<Node, Value[]>();
  readonly #open = new Set<Node>();
  #inner: Node[] = [];
  #cutShort = false;

  get(node: Node, compute: () => Value[]): Value[] {
    if (this.#open.has(node)) {
      this.#cutShort = true;
      return [];
    }
    const known = this.#known.get(node);
    if (known !== undefined) return known;

    this.#open.add(node);
    const values = distinct(compute());
    this.#open.delete(node);
    this.#known.set(node, values);
    if (this.#open.size > 0) {
      this.#inner.push(node);
      return values;
    }
    // Once a cycle was cut, only the outermost answer has seen everything.
    if (this.#cutShort) for (const partial of this.#inner) this.#known.delete(partial);
    this.#inner = [];
    this.#cutShort = false;
    return values;
  }
}
