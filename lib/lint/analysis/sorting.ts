// Where code may tell a URL from a path, and send each its own way. The flow follows no branch, so it
// cannot be sure which of them a place then gets. What a condition says is never read.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import { NATIVE_COLLECTIONS } from './library.js';
import {
  bare,
  childOf,
  enclosing,
  isFunction,
  isInside,
  nameIn,
  overwrites,
  parentOf,
  unwrapped,
} from './syntax.js';
import { holdsReference, isName, type Value } from './values.js';

/** These are right for only one of the two kinds. */
const CONVERTERS = new Set(['fileURLToPath', 'Path', 'pathToFileURL', 'wrap']);
const OPERATIONS = new Set([
  'BinaryExpression',
  'CallExpression',
  'LogicalExpression',
  'MemberExpression',
  'UnaryExpression',
]);
const FORKS = new Set([
  'ConditionalExpression',
  'IfStatement',
  'LogicalExpression',
  'SwitchStatement',
  'TryStatement',
]);

/** The name of the function or method that `node` calls, or else `''`. */
function calledBy(node: Node): string {
  const callee = childOf(node, 'callee');
  return callee ? nameIn(childOf(callee, 'property') ?? callee) : '';
}

/** Whether a condition is worked out from `node`, on the spot or through one variable. */
function feedsCondition(code: SourceCode, node: Node, mayBeStored = true): boolean {
  const parent = parentOf(node);
  if (childOf(parent, 'test') === node || childOf(parent, 'discriminant') === node) return true;
  if (parent.type === 'LogicalExpression' && parent.left === node) return true;
  if (parent.type === 'VariableDeclarator' && mayBeStored)
    return code
      .getDeclaredVariables(parent)
      .flatMap(({ references }) => references)
      .some(({ identifier }) => feedsCondition(code, identifier as Node, false));
  // Neither the disk nor the end of a name tells the two apart.
  if (operationOf(calledBy(parent)) || calledBy(parent) === 'endsWith') return false;
  const goesOn = OPERATIONS.has(parent.type) || unwrapped(parent) === node;
  return goesOn && feedsCondition(code, parent, mayBeStored);
}

/** Whether a condition asks more of `use` than whether it is there. */
function isTest(code: SourceCode, use: Node): boolean {
  const parent = parentOf(use);
  const operator: unknown = Reflect.get(parent, 'operator');
  const looksInside =
    parent.type === 'CallExpression' ||
    parent.type === 'MemberExpression' ||
    operator === 'typeof' ||
    operator === 'instanceof';
  return looksInside && feedsCondition(code, use);
}

/** The nearest branch or function around `node`. */
function branchOf(node: Node): Node {
  const parent = parentOf(node);
  return !parent || isFunction(node) || FORKS.has(parent.type) ? node : branchOf(parent);
}

/** Whether `use` is converted on a way through the code that need not lead to `node`. */
function isConvertedApart(use: Node, node: Node): boolean {
  if (!CONVERTERS.has(calledBy(parentOf(use)))) return false;
  const branch = branchOf(use);
  return use.range![0] < node.range![0] ? !isInside(node, branch) : branch !== branchOf(node);
}

/** What the function of an expression, or one around it, does with the same expression elsewhere. */
export interface Handling {
  isTested: boolean;
  isConverted: boolean;
  isReplaced: boolean;
}

export function handlingAmong(code: SourceCode, nodes: readonly Node[]): (node: Node) => Handling {
  const isPlace = ({ type }: Node): boolean => type === 'Identifier' || type === 'MemberExpression';
  const byText = new Map<string, Node[]>();
  for (const use of nodes.filter((node) => isPlace(bare(node)))) {
    const text = code.getText(bare(use));
    if (!byText.has(text)) byText.set(text, []);
    byText.get(text)!.push(use);
  }
  function handlingOf(node: Node): Handling {
    const uses = (isPlace(node) ? (byText.get(code.getText(node)) ?? []) : []).filter((use) =>
      isInside(node, enclosing(use, isFunction) ?? code.ast),
    );
    const earlier = uses.filter((use) => use.range![1] <= node.range![0]);
    const isTarget = (use: Node): boolean => childOf(parentOf(use), 'left') === use;
    return {
      isTested: earlier.some((use) => isTest(code, use)),
      isConverted: uses.some((use) => isConvertedApart(use, node)),
      isReplaced:
        node.type === 'MemberExpression' &&
        earlier.some((use) => isTarget(use) && overwrites(use, node)),
    };
  }
  const known = new Map<Node, Handling>();
  return (node) => {
    if (!known.has(node)) known.set(node, handlingOf(node));
    return known.get(node)!;
  };
}

function isFromUs(value: Value): boolean {
  if (value.kind === 'literal') return !value.value;
  return value.from !== undefined || value.absent === true;
}

/** `values`, and a copy that is marked `doubtful` of each that the code may have sent elsewhere. */
export function withDoubts(values: Value[], handling: () => Handling): Value[] {
  function isSorted(value: Value): boolean {
    const isInput =
      value.kind === 'native' && !value.partlyEscaped && NATIVE_COLLECTIONS.has(value.source);
    const isEscaped = value.kind === 'path' || value.kind === 'url' || holdsReference(value);
    if (!isInput && !isEscaped) return false;
    const { isTested, isConverted, isReplaced } = handling();
    if (isReplaced && value.from) return true;
    // No test can tell an escaped name from a raw one.
    if (isName(value)) return false;
    // What has one source is of one kind, so a test of it is about something else, unless it is also converted.
    const hasOneSource = isInput || values.every(isFromUs);
    return hasOneSource ? isTested && isConverted : isTested || isConverted;
  }
  const doubtful = values.filter((value) => !value.doubtful && isSorted(value));
  return [...values, ...doubtful.map((value): Value => ({ ...value, doubtful: true }))];
}
