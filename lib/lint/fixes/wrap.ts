// `Path` around a native argument.
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import type { Flow } from '../analysis/flow.js';
import { formOf, functionName, NATIVE_MEMBERS } from '../analysis/library.js';
import { isInside, parentOf, variableOf } from '../analysis/syntax.js';
import { holdsReference, type Call } from '../analysis/values.js';
import { ourCallee } from '../places/sinks.js';
import { helper, type Change } from './change.js';

// prettier-ignore
const MAKES_STRING = new Set([
  'os.homedir', 'os.tmpdir', 'path.basename', 'path.dirname', 'path.extname', 'path.join', 'path.normalize',
  'path.relative', 'path.resolve', 'process.cwd', 'String', 'url.fileURLToPath',
]);

/**
 * Whether `node` is a string by the way that it is made. A type can be wrong, and the analysis does
 * not follow `undefined`.
 * @param wholly whether each of its parts must be one too, so that none can bring in a NUL
 */
function isString(flow: Flow, node: Node, wholly: boolean): boolean {
  const all = (parts: Node[]): boolean =>
    !wholly || parts.every((part) => isString(flow, part, true));
  if (node.type === 'Literal') return typeof node.value === 'string' && !node.value.includes('\0');
  if (node.type === 'TemplateLiteral') return all(node.expressions);
  if (node.type === 'BinaryExpression') {
    const parts = [node.left, node.right];
    return (
      node.operator === '+' && parts.some((part) => isString(flow, part, wholly)) && all(parts)
    );
  }
  if (node.type === 'CallExpression') {
    const callees = flow.values(node.callee);
    return (
      callees.every((v) => v.kind === 'member' && MAKES_STRING.has(v.trail.join('.'))) &&
      all(node.arguments)
    );
  }
  const definition = node.type === 'Identifier' && variableOf(flow.code, node.name, node)?.defs[0];
  if (!definition) return NATIVE_MEMBERS.has(flow.code.getText(node));
  if (definition.type !== 'Variable' || definition.parent.kind !== 'const') return false;
  const { id, init } = definition.node;
  return (
    id.type === 'Identifier' &&
    !!init &&
    init.range![1] < node.range![0] &&
    isString(flow, init, wholly)
  );
}

function wrapIn(flow: Flow, node: Node, form: 'new Path' | 'Path.orURL' | 'Path.wrap'): Change {
  return {
    title: `Write ${form}(${flow.code.getText(node)})`,
    node,
    needs: helper('Path'),
    around: (name) => [`${form.replace('Path', name)}(`, ')'],
  };
}

/** For a native argument. None, if `node` is written outside `call` or may be a reference. */
export function wrap(flow: Flow, call: Call, node: Node): Change[] {
  const mayBeReference = flow.values(node).some((value) => value.from ?? holdsReference(value));
  if (!isInside(node, call) || node.type === 'SpreadElement' || mayBeReference) return [];
  // `new Path()` throws for a NUL on the spot, where these calls would answer `false` or reject.
  const { trail } = ourCallee(flow, call)!;
  const awaited = parentOf(call).type === 'AwaitExpression';
  const later =
    operationOf(functionName(trail))?.exists ?? (formOf(trail) === 'promise' && !awaited);
  return [wrapIn(flow, node, isString(flow, node, later) ? 'new Path' : 'Path.wrap')];
}

/** For an argument that may also be a URL, as that of a loader hook is. */
export function wrapEither(flow: Flow, call: Call, node: Node): Change[] {
  const changes = wrap(flow, call, node);
  const isBuilt = isString(flow, node, false);
  return changes.length === 0 || isBuilt ? changes : [...changes, wrapIn(flow, node, 'Path.orURL')];
}
