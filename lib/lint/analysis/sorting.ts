// The tests by which code may tell a URL from a path, and send each its own way. The flow follows no
// branch, so after such a test it cannot be sure which of them a place gets.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import { NATIVE_COLLECTIONS } from './library.js';
import { childOf, enclosing, isFunction, isInside, nameIn, parentOf } from './syntax.js';
import { holdsReference, isName, type Value } from './values.js';

/** These are tests even where their answer is only stored. */
const ASKS = new Set(['canParse', 'isAbsolute', 'startsWith', 'test']);
/** What is in a literal that can tell the two apart. */
const SIGN_OF_START = /[:/\\]|^\.+$|file|http/;
const NAMES_URLS = /file:|:\\?\/|ur[il]/i;

function isCondition(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'BinaryExpression') return parent.operator !== '+';
  if (parent.type === 'UnaryExpression') return true;
  if (parent.type === 'LogicalExpression') return parent.left === node || isCondition(parent);
  return childOf(parent, 'test') === node || childOf(parent, 'discriminant') === node;
}

/** What `node` may ask about the kind of. */
function subjectsOf(node: Node): Node[] {
  if (node.type === 'UnaryExpression') return node.operator === 'typeof' ? [node.argument] : [];
  if (node.type === 'BinaryExpression') return node.operator === 'instanceof' ? [node.left] : [];
  if (node.type === 'MemberExpression') return isCondition(node) ? [node.object] : [];
  if (node.type !== 'CallExpression') return [];
  const name = nameIn(childOf(node.callee, 'property') ?? node.callee);
  if (operationOf(name) || name === 'endsWith' || !(ASKS.has(name) || isCondition(node))) return [];
  const text = node.arguments.map(nameIn).find((_, i) => node.arguments[i].type === 'Literal');
  const owner = childOf(node.callee, 'object');
  return owner && (!text || SIGN_OF_START.test(text)) ? [owner, ...node.arguments] : node.arguments;
}

/** Gives a function that finds the earlier tests of the same expression, in its function or around it. */
export function testsAmong(code: SourceCode, nodes: readonly Node[]): (node: Node) => string[] {
  const byText = new Map<string, Node[]>();
  for (const test of nodes) {
    for (const text of subjectsOf(test).map((subject) => code.getText(subject))) {
      if (!byText.has(text)) byText.set(text, []);
      byText.get(text)!.push(test);
    }
  }
  return (node) =>
    (byText.get(code.getText(node)) ?? [])
      .filter((test) => test.range![1] <= node.range![0])
      .filter((test) => isInside(node, enclosing(test, isFunction) ?? code.ast))
      .map((test) => code.getText(test));
}

/** `values`, and a copy that is marked `doubtful` of each that one of `tests` may have sent elsewhere. */
export function withDoubts(values: Value[], tests: () => string[]): Value[] {
  function isSorted(value: Value): boolean {
    // An argument of the program can be a URL, but most tests of one look for a flag.
    if (value.kind === 'native' && !value.partlyEscaped)
      return NATIVE_COLLECTIONS.has(value.source) && tests().some((test) => NAMES_URLS.test(test));
    // No test can tell an escaped name from a raw one.
    const isLocation = value.kind === 'path' || (holdsReference(value) && !isName(value));
    return (isLocation || value.kind === 'url') && tests().length > 0;
  }
  const doubtful = values.filter((value) => !value.doubtful && isSorted(value));
  return [...values, ...doubtful.map((value): Value => ({ ...value, doubtful: true }))];
}
