// Where two values are compared: by an operator, a `switch`, or a method such as `includes`.
import type { Node } from 'estree';
import { LOOKS_UP } from '../analysis/calls.js';
import type { Flow } from '../analysis/flow.js';
import { bare, childOf, parentOf } from '../analysis/syntax.js';
import { isList, type Value } from '../analysis/values.js';

interface Side {
  node: Node;
  /** For a list that is searched, its elements. */
  values: Value[];
}

interface Comparison {
  sides: [Side, Side];
  /** The operator or the method. */
  by: string;
}

const OPERATORS = new Set(['!=', '!==', '<', '<=', '==', '===', '>', '>=']);

export function comparisonAt(flow: Flow, at: Node): Comparison | undefined {
  const sideOf = (node: Node): Side => ({ node, values: flow.values(node) });
  if (at.type === 'SwitchCase' && at.test)
    return { sides: [sideOf(childOf(parentOf(at), 'discriminant')!), sideOf(at.test)], by: '===' };
  if (at.type === 'BinaryExpression' && OPERATORS.has(at.operator))
    return { sides: [sideOf(at.left), sideOf(at.right)], by: at.operator };
  if (at.type !== 'CallExpression' || at.arguments.length === 0) return undefined;
  const callee = bare(at.callee);
  if (callee.type !== 'MemberExpression') return undefined;
  const by = flow.key(callee) ?? '';
  if (!LOOKS_UP.has(by)) return undefined;
  const values = flow.values(callee.object).flatMap((owner) => {
    if (isList(owner)) return flow.select([owner], undefined);
    return owner.kind === 'reference' ? owner : [];
  });
  return { sides: [{ node: callee.object, values }, sideOf(at.arguments[0])], by };
}

const ORDERS = new Set(['<', '<=', '>', '>=', 'localeCompare']);
/** After what these look for, a name can go on. */
const OPEN_ENDED = new Set(['includes', 'indexOf', 'lastIndexOf', 'startsWith']);
const NEVER_ESCAPED = /[#?\\\0-\x1f]|%(?![\da-f]{2})/i;

interface Mismatch {
  /** The expression that gives the escaped names. */
  node: Node;
  names: Value[];
  literal: string;
}

function mismatch(flow: Flow, side: Side, other: Side, by: string): Mismatch | undefined {
  const { node } = side;
  const isLetter =
    node.type === 'MemberExpression' &&
    side.values.every(({ kind }) => kind === 'unknown') &&
    /^\d+$/.test(flow.key(node) ?? '');
  const named = isLetter ? node.object : node;
  const names = isLetter ? flow.values(named) : side.values;
  const isEscaped = (value: Value): boolean =>
    value.kind === 'reference' && !!value.from && !value.raw;
  // What a method is called on may also be other text, which `comparisonAt` leaves out.
  const hasOnlyNames = flow.values(named).every((v) => isEscaped(v) || isList(v));
  if (names.length === 0 || !names.every(isEscaped) || !hasOnlyNames) return undefined;
  // An escape can be cut short, as in `name.slice(0, 1) === '%'`. With `00` it is whole.
  const mayGoOn = (text: string): boolean =>
    OPEN_ENDED.has(by) || (by !== 'endsWith' && text.startsWith('%'));
  const literal = other.values
    .flatMap((value) =>
      value.kind === 'literal' && typeof value.value === 'string' ? value.value : [],
    )
    .find((text) => NEVER_ESCAPED.test(mayGoOn(text) ? `${text}00` : text));
  return literal === undefined ? undefined : { node: named, names, literal };
}

/** The escaped name of a comparison, if the other side has a literal that no such name can match. */
export function mismatchAt(flow: Flow, at: Node): Mismatch | undefined {
  const comparison = comparisonAt(flow, at);
  if (comparison === undefined || ORDERS.has(comparison.by)) return undefined;
  const { sides, by } = comparison;
  return mismatch(flow, sides[0], sides[1], by) ?? mismatch(flow, sides[1], sides[0], by);
}
