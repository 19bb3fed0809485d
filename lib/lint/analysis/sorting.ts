// Where code may tell a URL from a path, and send each its own way. The flow follows no branch, so it
// cannot be sure which of them a place then gets. A condition counts unless it plainly asks something else.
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
  parentOf,
  unwrapped,
  variableOf,
} from './syntax.js';
import { holdsReference, isName, type Value } from './values.js';

/** These are right for only one of the two kinds. */
const CONVERTERS = new Set(['fileURLToPath', 'orURL', 'Path', 'pathToFileURL', 'wrap']);
/** These throw for a path. */
const PARSERS = new Set(['fileURLToPath', 'URL']);
const DECODERS = new Set(['decodeName', 'decodeURIComponent', 'fileURLToPath', 'toPath']);
const OTHER_QUESTIONS = new Set(['endsWith', 'extname', 'isAbsolute']);
const OPERATIONS = new Set([
  'BinaryExpression',
  'CallExpression',
  'LogicalExpression',
  'MemberExpression',
  'UnaryExpression',
]);
const ENDINGS = new Set([
  'AssignmentExpression',
  'BreakStatement',
  'ContinueStatement',
  'ReturnStatement',
  'ThrowStatement',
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

/** Neither the disk, nor the end of a name, nor its length tells the two apart. */
function asksSomethingElse(node: Node): boolean {
  if (node.type === 'MemberExpression')
    return nameIn(node.property) === 'length' && node.object.type === 'Identifier';
  const owner = childOf(childOf(node, 'callee'), 'object');
  if (owner && 'regex' in owner) return /^[^^]*\$$/.test(owner.regex.pattern);
  return OTHER_QUESTIONS.has(calledBy(node)) || operationOf(calledBy(node)) !== undefined;
}

/** The forks whose condition is worked out from `node`, on the spot or through one variable. */
function forksFedBy(code: SourceCode, node: Node, mayBeStored = true): Node[] {
  const parent = parentOf(node);
  if (childOf(parent, 'test') === node || childOf(parent, 'discriminant') === node) return [parent];
  if (parent.type === 'VariableDeclarator' && mayBeStored)
    return code
      .getDeclaredVariables(parent)
      .flatMap(({ references }) => references)
      .flatMap(({ identifier }) => forksFedBy(code, identifier as Node, false));
  if (asksSomethingElse(parent)) return [];
  const goesOn = OPERATIONS.has(parent.type) || unwrapped(parent) === node;
  const isLeft = parent.type === 'LogicalExpression' && parent.left === node;
  return [...(isLeft ? [parent] : []), ...(goesOn ? forksFedBy(code, parent, mayBeStored) : [])];
}

/** The forks that ask more of `use` than whether it is there. A `try` asks whether it parses. */
function forksTesting(code: SourceCode, use: Node): Node[] {
  const parent = parentOf(use);
  if (PARSERS.has(calledBy(parent))) {
    const fork = parentOf(branchOf(use));
    if (fork?.type === 'TryStatement' && isInside(use, fork.block)) return [fork];
  }
  const operator: unknown = Reflect.get(parent, 'operator');
  const looksInside =
    parent.type === 'CallExpression' ||
    parent.type === 'MemberExpression' ||
    operator === 'typeof' ||
    operator === 'instanceof';
  return looksInside ? forksFedBy(code, use) : [];
}

/** The nearest branch or function around `node`. */
function branchOf(node: Node): Node {
  const parent = parentOf(node);
  return !parent || isFunction(node) || FORKS.has(parent.type) ? node : branchOf(parent);
}

/** Whether `node` is converted, perhaps after other steps, as in `new Path(path.resolve(node))`. */
function isConversion(node: Node): boolean {
  const parent = parentOf(node);
  if (CONVERTERS.has(calledBy(parent))) return true;
  return ['CallExpression', 'LogicalExpression'].includes(parent.type) && isConversion(parent);
}

/** Whether `node` is what a decoder gave, for one name or a list, on the spot or through one variable. */
function isDecoded(code: SourceCode, node: Node, mayBeStored = true): boolean {
  if (node.type === 'CallExpression')
    return [calledBy(node), ...node.arguments.map(nameIn)].some((name) => DECODERS.has(name));
  const init = childOf(variableOf(code, nameIn(node), node)?.defs[0].node, 'init');
  return mayBeStored && init !== undefined && isDecoded(code, init, false);
}

/** The part of `fork` that holds `node`, if any does. */
function sideOf(fork: Node, node: Node): Node | undefined {
  if (!isInside(node, fork)) return undefined;
  return parentOf(node) === fork ? node : sideOf(fork, parentOf(node));
}

/** Whether what comes after a fork gets only its other sides, or a value that `side` has replaced. */
function settles(side: Node): boolean {
  const last = side.type === 'BlockStatement' ? side.body.at(-1) : side;
  return ENDINGS.has(String((childOf(last, 'expression') ?? last)?.type));
}

function areOpposite(fork: Node, a: Node, b: Node): boolean {
  const sides = [a, b].flatMap((node) => sideOf(fork, node) ?? []);
  return sides.length === 2 ? sides[0] !== sides[1] : sides.some(settles);
}

/** What a function does with one expression. */
interface Uses {
  tests: { use: Node; fork: Node }[];
  conversions: Node[];
}

/** What the function of an expression, or one around it, does with the same expression elsewhere. */
export interface Handling {
  isTested: boolean;
  /** On a way through the code that need not lead here. */
  isConverted: boolean;
  /** On another side of a fork that tests it, or on this side by `toPath`. */
  isConvertedAfterTest: boolean;
  /** Whether that is from a URL, which leaves only paths for this side. */
  isPathSide: boolean;
  isReplaced: boolean;
}

export function handlingAmong(code: SourceCode, nodes: readonly Node[]): (node: Node) => Handling {
  const isPlace = ({ type }: Node): boolean => type === 'Identifier' || type === 'MemberExpression';
  function keyOf(place: Node): string {
    const variable = place.type === 'Identifier' ? variableOf(code, place.name, place) : undefined;
    return `${code.getText(place)} ${String(variable?.identifiers[0]?.range)}`;
  }
  const propertyOf = (member: Node): string =>
    Reflect.get(member, 'computed') ? '' : nameIn(childOf(member, 'property')!);
  const byKey = new Map<string, Uses>();
  /** Where each property, or with `''` an element, is first given a decoded value. */
  const replaced = new Map<string, number>();
  for (const use of nodes.filter((node) => isPlace(bare(node)))) {
    const [parent, key] = [parentOf(use), keyOf(bare(use))];
    if (!byKey.has(key)) byKey.set(key, { tests: [], conversions: [] });
    const { tests, conversions } = byKey.get(key)!;
    tests.push(...forksTesting(code, use).map((fork) => ({ use, fork })));
    if (isConversion(use)) conversions.push(use);
    const isTarget = parent.type === 'AssignmentExpression' && parent.left === use;
    if (
      isTarget &&
      isDecoded(code, parent.right) &&
      use.type === 'MemberExpression' &&
      !replaced.has(propertyOf(use))
    )
      replaced.set(propertyOf(use), parent.range![1]);
  }

  function handlingOf(node: Node): Handling {
    const all = isPlace(node) ? byKey.get(keyOf(node)) : undefined;
    const isSeen = (use: Node): boolean => isInside(node, enclosing(use, isFunction) ?? code.ast);
    const isEarlier = (use: Node): boolean => use.range![1] <= node.range![0];
    const forks = (all?.tests ?? [])
      .filter(({ use }) => isEarlier(use) && isSeen(use))
      .map(({ fork }) => fork);
    const conversions = all?.conversions.filter(isSeen) ?? [];
    const fromURLs = conversions.filter((use) => calledBy(parentOf(use)) === 'fileURLToPath');
    const isApart = (use: Node): boolean =>
      isEarlier(use) ? !isInside(node, branchOf(use)) : branchOf(use) !== branchOf(node);
    const sorts = (fork: Node): boolean =>
      (calledBy(parentOf(node)) === 'toPath' && isInside(node, fork)) ||
      conversions.some((use) => areOpposite(fork, use, node));
    return {
      isTested: forks.length > 0,
      isConverted: conversions.some(isApart),
      isConvertedAfterTest: forks.some(sorts),
      isPathSide: fromURLs.some((use) => forks.some((fork) => areOpposite(fork, use, node))),
      isReplaced:
        node.type === 'MemberExpression' &&
        (replaced.get(propertyOf(node)) ?? Infinity) <= node.range![0],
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
    const { isTested, isConverted, isConvertedAfterTest, isPathSide, isReplaced } = handling();
    if (isReplaced && value.from) return true;
    // No test can tell an escaped name from a raw one, and a path stays native.
    if (isName(value) || (isInput && isPathSide)) return false;
    // What has one source is of one kind, so a test of it is about something else, unless it is also converted.
    const hasOneSource = isInput || values.every(isFromUs);
    return hasOneSource ? isConvertedAfterTest : isTested || isConverted;
  }
  const doubtful = values.filter((value) => !value.doubtful && isSorted(value));
  return [...values, ...doubtful.map((value): Value => ({ ...value, doubtful: true }))];
}
