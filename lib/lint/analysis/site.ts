import type { Node } from 'estree';
import type { Flow } from './flow.js';
import type { Call, Value } from './values.js';

export interface Sink {
  node: Node;
  /** Throws what the call would throw for this text. */
  check: (text: string) => unknown;
  /**
   * A glob pattern is checked, but is no location. A program may be a command name, and a request
   * remote. Options that the file does not write out may hold a location.
   */
  role?: 'pattern' | 'program' | 'request' | 'options';
}

/** One call, with the questions that finding its sinks needs answered. */
export class Site {
  readonly flow: Flow;
  readonly args: Node[];

  constructor(flow: Flow, call: Call | undefined) {
    this.flow = flow;
    this.args = call?.arguments ?? [];
  }

  /** The argument at `index`, unless a spread before it hides which one that is. */
  at(index: number): Node | undefined {
    const hidden = this.args.slice(0, index).some(({ type }) => type === 'SpreadElement');
    return hidden ? undefined : this.args[index];
  }

  argument(index: number, check: Sink['check'], role?: Sink['role']): Sink[] {
    const node = this.at(index);
    return node ? [{ node, check, role }] : [];
  }

  option(index: number, key: string, check: Sink['check'] = () => {}, role?: Sink['role']): Sink[] {
    const node = this.at(index);
    const nodes = node ? this.#written(this.flow.values(node), key, new Set()) : [];
    return nodes.map((value) => ({ node: value, check, role }));
  }

  /** The expressions that give the property `key` of object literals, by spreads and assignments too. */
  #written(objects: readonly Value[], key: string, seen: Set<Node>): Node[] {
    const { flow } = this;
    return objects.flatMap((object) => {
      if (object.kind !== 'object' || object.node.type !== 'ObjectExpression') return [];
      if (seen.has(object.node)) return [];
      seen.add(object.node);
      let found: Node[] = [];
      for (const entry of object.node.properties) {
        if (entry.type === 'SpreadElement')
          found.push(...this.#written(flow.values(entry.argument), key, seen));
        else if (flow.key(entry) === key) found = [entry.value];
      }
      for (const node of flow.nodes) {
        if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') continue;
        const owners = flow.key(node.left) === key ? flow.values(node.left.object) : [];
        if (owners.some((owner) => 'node' in owner && owner.node === object.node))
          found.push(node.right);
      }
      return found;
    });
  }

  /** Whether the option is written, as anything but a false constant. */
  has(index: number, key: string): boolean {
    return this.option(index, key).some(
      ({ node }) => (this.flow.literal(node) ?? { value: true }).value,
    );
  }

  /** Whether the argument could hold options that this file does not show. */
  isOpaque(index: number): boolean {
    const node = this.at(index);
    const values = node ? this.flow.values(node) : [];
    return values.some((value) =>
      value.kind === 'object' && value.node.type === 'ObjectExpression'
        ? value.node.properties.some(({ type }) => type !== 'Property')
        : value.kind !== 'function' && value.kind !== 'literal',
    );
  }
}
