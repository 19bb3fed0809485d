// Where the names and locations that fs-url gives are used in a way that their escapes could change.
import type { Node } from 'estree';
import { LOOKS_UP, SORTS } from '../analysis/calls.js';
import type { Flow } from '../analysis/flow.js';
import { functionName } from '../analysis/library.js';
import { reachable } from '../analysis/stores.js';
import { bare, childOf, parentOf } from '../analysis/syntax.js';
import {
  isContainer,
  isShown,
  ODD_TEXT,
  oddnessOf,
  type Call,
  type Value,
} from '../analysis/values.js';
import { ourCallee, sinksOf } from './sinks.js';

export interface Uses {
  /** For each call that gave names, the first place that takes them for native ones. */
  native: Map<Call, Node>;
  /** The calls whose names something expects to be references: `decodeName`, or a `FileRef`. */
  relied: Set<Call>;
}

/** The end of an escape could match such text, and so could the start of one. */
const PART_OF_AN_ESCAPE = /^[\dA-F]/;

/**
 * @param migrating whether the code was written for `node:fs`. If not, an escape in a literal, a
 * cut or an order of references, and a reference in a URL are taken as meant.
 */
export function usesOf(flow: Flow, migrating: boolean): Uses {
  const uses: Uses = { native: new Map(), relied: new Set() };
  const valuesOf = (node: Node | null | undefined): Value[] => (node ? flow.values(node) : []);
  const isOdd = (values: Value[]): boolean =>
    migrating ? oddnessOf(values) !== undefined : oddnessOf(values) === 'raw';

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

  function compare(at: Node, a: Value[], b: Value[]): void {
    if (!b.every(isShown) || isOdd(b)) leak(at, a, () => false);
    if (!a.every(isShown) || isOdd(a)) leak(at, b, () => false);
  }

  function method(call: Call, owner: Node, name: string): void {
    const [values, given] = [valuesOf(owner), valuesOf(call.arguments[0])];
    if (SORTS.test(name) && migrating) leak(call, values);
    if (!LOOKS_UP.test(name)) return;
    const names = values.filter(({ kind }) => kind === 'reference');
    const lists = values.filter(({ kind }) => kind === 'array' || kind === 'list');
    compare(call, flow.select(lists, undefined), given);
    const isClear = (value: Value): boolean =>
      value.kind === 'literal' &&
      (name === 'startsWith' || !PART_OF_AN_ESCAPE.test(String(value.value)));
    const exact =
      /With$|^includes$/.test(name) && call.arguments.length === 1 && given.every(isClear);
    if (names.length > 0) compare(call, names, exact ? given : [...given, ODD_TEXT]);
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
    if (/Expression$|^(?:Identifier|SpreadElement|TemplateLiteral)$/.test(node.type) && !isCallee) {
      const values = valuesOf(node);
      rely(values);
      // Such as `name.length` and `dir + name`, and the pieces of `name.split('#')`.
      const made =
        node.type === 'CallExpression'
          ? reachable(flow, values, (v) => 'node' in v && v.node === node)
          : values;
      leak(
        node,
        made.filter((v) => v.from && (v.kind !== 'reference' || isOdd([v]))),
      );
    }
    if (Reflect.get(node, 'computed'))
      leak(node, valuesOf(childOf(node, 'property') ?? childOf(node, 'key')));
    if (node.type === 'TemplateLiteral')
      leak(node, node.expressions.flatMap(valuesOf).filter(isContainer));
    if (node.type === 'SwitchCase')
      compare(node, valuesOf(childOf(parent, 'discriminant')), valuesOf(node.test));
    if (node.type === 'ImportExpression' && migrating) leak(node, valuesOf(node.source));
    if (
      node.type === 'BinaryExpression' ||
      (node.type === 'AssignmentExpression' && node.operator === '+=')
    ) {
      const [left, right] = [valuesOf(node.left), valuesOf(node.right)];
      if (/^[!=]=/.test(node.operator)) compare(node, left, right);
      else if (/^[<>]=?$/.test(node.operator))
        compare(node, [...left, ODD_TEXT], [...right, ODD_TEXT]);
      else if (node.operator[0] === '+') leak(node, [...left, ...right].filter(isContainer));
      else if (node.operator === 'in') leak(node, left);
    }
  }
  for (const call of flow.calls) {
    const callee = bare(call.callee);
    if (callee.type === 'MemberExpression') method(call, callee.object, flow.key(callee) ?? '');
    if (migrating && call.type === 'NewExpression')
      leak(
        call,
        call.arguments
          .flatMap(valuesOf)
          .filter((v) => v.from && /\bURL$/.test(flow.code.getText(callee))),
      );
    besideLocations(call);
  }
  for (const [at, values] of flow.slots.exits) leak(at, values, () => true);
  return uses;
}
