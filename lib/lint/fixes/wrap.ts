// `Path` around a native argument.
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import type { Flow } from '../analysis/flow.js';
import { formOf, functionName } from '../analysis/library.js';
import { isInside, parentOf, variableOf } from '../analysis/syntax.js';
import { holdsReference, type Call } from '../analysis/values.js';
import { ourCallee } from '../places/sinks.js';
import type { Change, Editor } from './editor.js';

const MAKES_STRING =
  /^(?:path\.(?:\w+name|join|normalize|relative|resolve)|process\.cwd|os\.(?:tmp|home)dir|url\.fileURLToPath|String)$/;

/** The name at `at` of `Path`, `toPath` or `decodeName`. */
export function helperName(editor: Editor, at: Node, name: string): string {
  const modules = ['fs-url', 'fs-url/fs/promises', 'fs-url/fs', 'fs-url/path'];
  return editor.nameOf(at, modules, name, [name, name === 'Path' ? 'NativePath' : `${name}URL`]);
}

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
      callees.every((v) => v.kind === 'member' && MAKES_STRING.test(v.trail.join('.'))) &&
      all(node.arguments)
    );
  }
  const definition = node.type === 'Identifier' && variableOf(flow.code, node.name, node)?.defs[0];
  if (!definition)
    return /^(?:__|import\.meta\.)(?:dirname|filename|url)$/.test(flow.code.getText(node));
  if (definition.type !== 'Variable' || definition.parent.kind !== 'const') return false;
  const { id, init } = definition.node;
  return (
    id.type === 'Identifier' &&
    !!init &&
    init.range![1] < node.range![0] &&
    isString(flow, init, wholly)
  );
}

/** Nothing, if `node` is written outside `call` or may be a reference. */
export function wrap(flow: Flow, call: Call, node: Node): Change | undefined {
  if (
    !isInside(node, call) ||
    node.type === 'SpreadElement' ||
    flow.values(node).some(holdsReference)
  )
    return undefined;
  // `new Path()` throws for a NUL on the spot, where these calls would answer `false` or reject.
  const { trail } = ourCallee(flow, call)!;
  const awaited = parentOf(call).type === 'AwaitExpression';
  const later =
    operationOf(functionName(trail))?.exists ?? (formOf(trail) === 'promise' && !awaited);
  const form = isString(flow, node, later) ? 'new Path' : 'Path.wrap';
  return {
    title: `Write ${form}(${flow.code.getText(node)})`,
    write: (editor) =>
      editor.surround(node, `${form.replace('Path', helperName(editor, node, 'Path'))}(`, ')'),
  };
}
