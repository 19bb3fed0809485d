// Where two values are compared: by an operator, a `switch`, or a method such as `includes`.
import type { Node } from 'estree';
import { LOOKS_UP } from '../analysis/calls.js';
import type { Flow } from '../analysis/flow.js';
import { bare, childOf, parentOf } from '../analysis/syntax.js';
import { isList, type Value } from '../analysis/values.js';
import { isBytes } from './certain.js';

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

interface MethodCall {
  owner: Node;
  method: string;
  first: Node;
}

function methodCall(flow: Flow, node: Node, methods: Set<string>): MethodCall | undefined {
  if (node.type !== 'CallExpression' || node.arguments.length === 0) return undefined;
  const callee = bare(node.callee);
  if (callee.type !== 'MemberExpression') return undefined;
  const method = flow.key(callee) ?? '';
  return methods.has(method)
    ? { owner: callee.object, method, first: node.arguments[0] }
    : undefined;
}

function sideOf(flow: Flow, node: Node): Side {
  return { node, values: flow.values(node) };
}

export function comparisonAt(flow: Flow, at: Node): Comparison | undefined {
  if (at.type === 'SwitchCase' && at.test)
    return {
      sides: [sideOf(flow, childOf(parentOf(at), 'discriminant')!), sideOf(flow, at.test)],
      by: '===',
    };
  if (at.type === 'BinaryExpression' && OPERATORS.has(at.operator))
    return { sides: [sideOf(flow, at.left), sideOf(flow, at.right)], by: at.operator };
  const call = methodCall(flow, at, LOOKS_UP);
  if (call === undefined) return undefined;
  const values = flow.values(call.owner).flatMap((owner) => {
    if (isList(owner)) return flow.select([owner], undefined);
    return owner.kind === 'reference' ? owner : [];
  });
  return { sides: [{ node: call.owner, values }, sideOf(flow, call.first)], by: call.method };
}

const ORDERS = new Set(['<', '<=', '>', '>=', 'localeCompare']);
/** After what these look for in a name, it can go on. */
const OPEN_ENDED = new Set(['includes', 'indexOf', 'lastIndexOf', 'startsWith']);
const GIVES_LETTER = new Set(['at', 'charAt']);
const MATCHES = new Set(['exec', 'match', 'search', 'test']);
const NEVER_ESCAPED = /[#?\\\0-\x1f]|%(?![\da-f]{2})/i;
/** An escape, a class or a character of a regular expression, with what makes it optional. */
const ATOM = /(?:\\.|\[(?:\\.|[^\]])*\]|.)(?:[*?]|\{0)?/g;
const RAW_ATOMS = new Set(['#', '\\#', '\\?', '\\\\']);

interface Mismatch {
  /** The expression that gives the escaped names. */
  node: Node;
  names: Value[];
  /** As it is written in code. */
  literal: string;
}

/** A match with a regular expression, which can be on either side. */
function matchAt(flow: Flow, at: Node): Comparison | undefined {
  const call = methodCall(flow, at, MATCHES);
  return call && { sides: [sideOf(flow, call.owner), sideOf(flow, call.first)], by: 'match' };
}

/** For `name[0]` and `name.at(0)`, the side of `name`. */
function wholeOf(flow: Flow, side: Side): Side {
  const letter = bare(side.node);
  const isIndexed = letter.type === 'MemberExpression' && /^\d+$/.test(flow.key(letter) ?? '');
  const node = isIndexed ? letter.object : methodCall(flow, letter, GIVES_LETTER)?.owner;
  const isLetter = node && side.values.every(({ kind }) => kind === 'unknown');
  return isLetter ? sideOf(flow, node) : side;
}

/** Whether every match has a character that no escaped name has. Groups and choices are not read. */
function needsRawText({ source }: RegExp): boolean {
  const atoms = source.match(ATOM) ?? [];
  return !atoms.some((atom) => /^[(|]/.test(atom)) && atoms.some((atom) => RAW_ATOMS.has(atom));
}

function canNeverMatch(literal: unknown, by: string): boolean {
  if (by === 'match') return literal instanceof RegExp && needsRawText(literal);
  if (typeof literal !== 'string') return false;
  // An escape can be cut short, as in `name.slice(0, 1) === '%'`. With `00` it is whole.
  const mayGoOn = OPEN_ENDED.has(by) || (by !== 'endsWith' && literal.startsWith('%'));
  return NEVER_ESCAPED.test(mayGoOn ? `${literal}00` : literal);
}

function mismatch(flow: Flow, side: Side, other: Side, by: string): Mismatch | undefined {
  const { node, values } = wholeOf(flow, side);
  const names = values.filter(({ absent }) => !absent);
  const isEscaped = (value: Value): boolean =>
    value.kind === 'reference' &&
    !!value.from &&
    !value.raw &&
    !value.doubtful &&
    !isBytes(flow, value);
  // What a method is called on may also be other text, which `comparisonAt` leaves out.
  const hasOnlyNames = flow.values(node).every((v) => isEscaped(v) || isList(v) || v.absent);
  if (names.length === 0 || !names.every(isEscaped) || !hasOnlyNames) return undefined;
  const found = other.values
    .flatMap((value) => (value.kind === 'literal' ? [value.value] : []))
    .find((literal) => canNeverMatch(literal, by));
  if (found === undefined) return undefined;
  return { node, names, literal: found instanceof RegExp ? String(found) : JSON.stringify(found) };
}

/** The escaped name of a comparison, if the other side has a literal that no such name can match. */
export function mismatchAt(flow: Flow, at: Node): Mismatch | undefined {
  const comparison = comparisonAt(flow, at) ?? matchAt(flow, at);
  if (comparison === undefined || ORDERS.has(comparison.by)) return undefined;
  const [a, b] = comparison.sides;
  // A list is searched for a whole element.
  const by = flow.values(a.node).every(isList) ? '===' : comparison.by;
  return mismatch(flow, a, b, by) ?? mismatch(flow, b, a, by);
}
