// Which export of which module an expression names, as far as its syntax says.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { childOf, nameIn, parentOf, variableOf } from '../analysis/syntax.js';
import type { Import } from '../fixes/imports.js';

/** Each twin, and the module that it stands in for. */
export const ORIGINALS: ReadonlyMap<string, string> = new Map([
  ['fs-url', 'node:fs/promises'],
  ['fs-url/child_process', 'node:child_process'],
  ['fs-url/fs', 'node:fs'],
  ['fs-url/fs/promises', 'node:fs/promises'],
  ['fs-url/path', 'node:path'],
  ['fs-url/worker_threads', 'node:worker_threads'],
]);

/** The values and types that a twin has, and Node's module has not. */
// prettier-ignore
export const ONLY_OURS: ReadonlySet<string> = new Set([
  'createFs', 'decodeName', 'encodeReference', 'FileRef', 'Fs', 'isSame', 'isWithin', 'keyOf', 'Path',
  'PromiseFs', 'readJson', 'Reference', 'toPath', 'toURL', 'Twin', 'url', 'writeJson',
]);

/** These lead from one form of a module to another. */
const FORMS = new Set(['*', 'default', 'posix', 'promises']);

/** The two sides of `fs.rm`, and of the type `fs.Stats`. */
function sidesOf(node: Node): [owner: Node, key: Node] | undefined {
  if (node.type === 'MemberExpression')
    return node.computed ? undefined : [node.object, node.property];
  const isType = (node.type as string) === 'TSQualifiedName';
  return isType ? [childOf(node, 'left')!, childOf(node, 'right')!] : undefined;
}

/** The whole of `fs.promises.rm`, given its `fs`, and the names that follow that. */
export function chainFrom(start: Node): [whole: Node, names: string[]] {
  const [owner, key] = sidesOf(parentOf(start)) ?? [];
  if (owner !== start) return [start, []];
  const [whole, names] = chainFrom(parentOf(start));
  return [whole, [nameIn(key!), ...names]];
}

export function withoutForms(names: readonly string[]): string[] {
  return names.filter((name) => !FORMS.has(name));
}

/** The module and the name, such as `Path.wrap`, of what `node` takes from one of `imports`. */
export function exportOf(
  code: SourceCode,
  imports: readonly Import[],
  node: Node,
): { module: string; name: string } | undefined {
  const keys: string[] = [];
  for (let sides = sidesOf(node); sides; sides = sidesOf(node)) {
    node = sides[0];
    keys.unshift(nameIn(sides[1]));
  }
  const variable = node.type === 'Identifier' ? variableOf(code, node.name, node) : undefined;
  for (const { module, entries } of variable ? imports : []) {
    const entry = entries.find((each) => each.variable === variable);
    if (entry) return { module, name: withoutForms([entry.imported, ...keys]).join('.') };
  }
  return undefined;
}
