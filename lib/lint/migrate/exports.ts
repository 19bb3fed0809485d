// Which export of which module an expression names, as far as its syntax says.
import type { Node } from 'estree';
import { childOf, nameIn, parentOf } from '../analysis/syntax.js';
import { mentionsOf, type Import } from '../fixes/imports.js';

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
  'ConvertOptions', 'createFs', 'decodeName', 'encodeReference', 'FileRef', 'Fs', 'FsOptions', 'isSame',
  'isWithin', 'keyOf', 'Path', 'PromiseFs', 'readJson', 'Reference', 'toPath', 'toURL', 'Twin', 'TwinOf',
  'url', 'writeJson',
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

/** Gives the module and the name, such as `Path.wrap`, of what an expression takes from an import. */
export type ExportOf = (node: Node) => { module: string; name: string } | undefined;

export function exportsAmong(imports: readonly Import[]): ExportOf {
  const found = new Map<Node, ReturnType<ExportOf>>();
  for (const { module, entries } of imports) {
    for (const entry of entries) {
      for (const [whole, keys] of mentionsOf(entry).map(chainFrom))
        found.set(whole, { module, name: withoutForms([entry.imported, ...keys]).join('.') });
    }
  }
  return (node) => found.get(node);
}
