// Giving a call, or a use of the module, back to `node:fs`.
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import type { Flow } from '../analysis/flow.js';
import { functionName } from '../analysis/library.js';
import { bare, childOf, isInside } from '../analysis/syntax.js';
import { holdsReference, oddnessOf, type Call, type Value } from '../analysis/values.js';
import { ourCallee, sinksOf } from '../places/sinks.js';
import type { Change, Editor } from './editor.js';
import { requiredBy } from './imports.js';

const ORIGINALS: Readonly<Record<string, string>> = {
  'fs-url': 'node:fs/promises',
  'fs-url/fs': 'node:fs',
  'fs-url/fs/promises': 'node:fs/promises',
};

/** Whether it is a module or function that Node has too. */
export function isTwinned(value: Value | undefined): boolean {
  if (value?.kind !== 'member' || value.made || !Object.hasOwn(ORIGINALS, value.trail[0]))
    return false;
  const name = functionName(value.trail);
  return name === '' || operationOf(name) !== undefined;
}

function respell(flow: Flow, editor: Editor, source: Node): void {
  const module = String(Reflect.get(source, 'value'));
  editor.replace(source, flow.code.getText(source).replace(module, ORIGINALS[module]));
}

/** The `fs` of `fs.promises.rm`, of `fs.rm.bind(fs)` and of `(0, fs.rm)`. */
function startOf(given: Node): Node {
  const node = bare(given);
  if (node.type === 'MemberExpression') return startOf(node.object);
  if (node.type === 'SequenceExpression' && node.expressions[0].type === 'Literal')
    return startOf(node.expressions[1]);
  const callee = childOf(node, 'callee');
  return callee && Reflect.get(childOf(callee, 'property') ?? {}, 'name') === 'bind'
    ? startOf(callee)
    : node;
}

/** For an expression that is a module or function of fs-url, and for a re-export. */
export function moveUse(flow: Flow, node: Node): Change | undefined {
  const title = 'Take this from node:fs';
  if (node.type === 'ExportAllDeclaration' || node.type === 'ExportNamedDeclaration') {
    const source = node.source!;
    const names = (childOf(node, 'specifiers') ?? []) as unknown as { local: { name: string } }[];
    const ours = /^(?:createFs|decodeName|Path|readJson|toPath|toURL|url|writeJson)$/;
    if (
      !Object.hasOwn(ORIGINALS, String(source.value)) ||
      names.some(({ local }) => ours.test(local.name))
    )
      return undefined;
    return { title, write: (editor) => respell(flow, editor, source) };
  }
  const [value, other] = flow.values(node);
  const start = startOf(node);
  if (
    start.type === 'CallExpression' &&
    value?.kind === 'member' &&
    value.trail.at(-1) === 'promisified' &&
    !other
  )
    return moveUse(flow, start.arguments[0]);
  const source = requiredBy(start);
  const isName = start.type === 'Identifier' || start.type === 'ThisExpression';
  if (other || value?.kind !== 'member' || !isTwinned(value) || !(source || isName))
    return undefined;
  const [ours, ...keys] = value.trail.filter((key) => key !== 'promisified');
  const module = ORIGINALS[ours];
  function write(editor: Editor): void {
    if (source) return respell(flow, editor, source);
    if (start.type === 'Identifier' && editor.importOf(start)) return editor.move(start, module);
    // It is reached through a variable, whose definition other calls may share.
    const [imported = 'default', ...rest] = keys;
    const alias = `node${(keys[0] ?? 'fs').replace(/^./, (letter) => letter.toUpperCase())}`;
    const text = [
      editor.nameOf(node, [module, module.slice('node:'.length)], imported, [alias]),
      ...rest,
    ].join('.');
    const promisify = (): string =>
      editor.nameOf(node, ['node:util', 'util'], 'promisify', ['promisify']);
    editor.replace(
      node,
      value.kind === 'member' && value.trail.includes('promisified')
        ? `${promisify()}(${text})`
        : text,
    );
  }
  return { title, write };
}

/** The argument of a `new Path(x)` or `Path.wrap(x)` that is written in `call`. */
function wrapped(flow: Flow, call: Call, node: Node): Node | undefined {
  if ((node.type !== 'CallExpression' && node.type !== 'NewExpression') || !isInside(node, call))
    return undefined;
  const wraps = /^Path(?:\.wrap)?$/.test(functionName(ourCallee(flow, node)?.trail ?? []));
  return wraps && node.arguments[0]?.type !== 'SequenceExpression' ? node.arguments[0] : undefined;
}

/**
 * Nothing, unless Node would read the arguments as they are meant. A name from another call counts
 * as native if that call can be moved too.
 * @param migrating whether an escape in a literal was written for `node:fs`
 * @param relied the calls whose results must stay references
 */
export function moveCall(
  flow: Flow,
  call: Call,
  migrating: boolean,
  relied: ReadonlySet<Call>,
  seen = new Set<Call>(),
): Change | undefined {
  const callee = relied.has(call) ? undefined : moveUse(flow, call.callee);
  if (callee === undefined) return undefined;
  seen.add(call);
  const sinks = sinksOf(flow, call).filter(({ role }) => role !== 'pattern');
  const isNative = (value: Value, inPath: boolean): boolean => {
    if (value.from)
      return seen.has(value.from) || !!moveCall(flow, value.from, migrating, relied, seen);
    if (value.kind === 'path' || holdsReference(value)) return false;
    return migrating || inPath || oddnessOf([value]) === undefined;
  };
  const inner = sinks.map(({ node }) => wrapped(flow, call, node));
  if (
    !sinks.every(({ node }, i) =>
      flow.values(inner[i] ?? node).every((v) => isNative(v, !!inner[i])),
    )
  )
    return undefined;
  function write(editor: Editor): void {
    callee!.write(editor);
    sinks.forEach(({ node }, i) => inner[i] && editor.unwrap(node as Call, inner[i]));
  }
  return { title: 'Make this call with node:fs', moves: call, write };
}
