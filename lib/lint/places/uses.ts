// Where the names and locations that fs-url gives are used in a way that their escapes could change.
import type { Node } from 'estree';
import type { Flow } from '../analysis/flow.js';
import { functionName } from '../analysis/library.js';
import { reachable } from '../analysis/stores.js';
import { childOf, parentOf } from '../analysis/syntax.js';
import { hasRawText, isContainer, isShown, type Call, type Value } from '../analysis/values.js';
import { comparisonAt } from './comparisons.js';
import { ourCallee, sinksOf } from './sinks.js';

interface Uses {
  /** For each call that gave names, the first place that takes them for native ones. */
  native: Map<Call, Node>;
  /** The calls whose names something expects to be references: `decodeName`, or a `FileRef`. */
  relied: Set<Call>;
}

function isValue({ type }: Node): boolean {
  return (
    type.endsWith('Expression') || ['Identifier', 'SpreadElement', 'TemplateLiteral'].includes(type)
  );
}

/** An escape in a literal, a cut or an order of references, and a reference in a URL are taken as meant. */
export function usesOf(flow: Flow): Uses {
  const uses: Uses = { native: new Map(), relied: new Set() };
  const valuesOf = (node: Node | undefined): Value[] => (node ? flow.values(node) : []);

  function rely(values: Value[]): void {
    const declared = values.filter((value) => value.declared);
    for (const { from } of reachable(flow, declared)) if (from) uses.relied.add(from);
  }

  function leak(at: Node, values: Value[], opens: (value: Value) => boolean = isContainer): void {
    const found = reachable(flow, values, (value) => !value.declared && opens(value));
    rely(found);
    for (const { from, declared } of found)
      if (from && !declared && !uses.native.has(from)) uses.native.set(from, at);
  }

  function compare(at: Node): void {
    const [a = [], b = []] = comparisonAt(flow, at)?.sides.map(({ values }) => values) ?? [];
    if (!b.every(isShown) || hasRawText(b)) leak(at, a, () => false);
    if (!a.every(isShown) || hasRawText(a)) leak(at, b, () => false);
  }

  /** The data of `writeFile`, a glob pattern, a program's arguments. */
  function besideLocations(call: Call): void {
    const trail = ourCallee(flow, call)?.trail;
    if (!trail || trail[0] === 'fs-url/path' || functionName(trail) === 'decodeName') return;
    const sinks = sinksOf(flow, call).filter(({ role }) => role !== 'pattern');
    const inOptions = sinks.some(({ node }) => parentOf(node) !== call);
    for (const argument of call.arguments.filter(
      (each) => !sinks.some(({ node }) => node === each),
    ))
      leak(
        argument,
        valuesOf(argument),
        ({ kind }) => kind === 'array' || (kind === 'object' && !inOptions),
      );
  }

  for (const node of flow.nodes) {
    const parent = parentOf(node);
    const isCallee =
      childOf(parent, 'callee') === node ||
      (parent?.type === 'ChainExpression' && childOf(parentOf(parent), 'callee') === parent);
    if (isValue(node) && !isCallee) {
      const values = valuesOf(node);
      rely(values);
      // Such as `name.length` and `dir + name`, and the pieces of `name.split('#')`.
      const made =
        node.type === 'CallExpression'
          ? reachable(flow, values, (v) => 'node' in v && v.node === node)
          : values;
      leak(
        node,
        made.filter((v) => v.from && (v.kind !== 'reference' || hasRawText([v]))),
      );
    }
    if (Reflect.get(node, 'computed'))
      leak(node, valuesOf(childOf(node, 'property') ?? childOf(node, 'key')));
    if (node.type === 'TemplateLiteral')
      leak(node, node.expressions.flatMap(valuesOf).filter(isContainer));
    if (node.type !== 'CallExpression') compare(node);
    if (
      node.type === 'BinaryExpression' ||
      (node.type === 'AssignmentExpression' && node.operator === '+=')
    ) {
      const [left, right] = [valuesOf(node.left), valuesOf(node.right)];
      if (node.operator[0] === '+') leak(node, [...left, ...right].filter(isContainer));
      else if (node.operator === 'in') leak(node, left);
    }
  }
  for (const call of flow.calls) {
    if (call.type === 'CallExpression') compare(call);
    besideLocations(call);
  }
  for (const [at, values] of flow.slots.exits) leak(at, values, () => true);
  return uses;
}
