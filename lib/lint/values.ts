// What an expression may hold, as far as one file shows it, and what each use of that yields.
import type {
  ArrayExpression,
  CallExpression,
  Function as FunctionNode,
  NewExpression,
  Node,
  ObjectExpression,
} from 'estree';

export type Call = CallExpression | NewExpression;

export type Value =
  /** Part of a module or global: `['process', 'env']`. For an instance, `made` is its `createFs` call. */
  | { kind: 'member'; trail: string[]; made?: Call }
  /** A native path string, or a collection of them. It is `mixed` if a part may be a reference. */
  | { kind: 'native' | 'natives'; source: string; mixed?: boolean }
  /** Something that fs-url gave out, and so escaped already; or any part of that. */
  | { kind: 'reference' }
  | { kind: 'path' }
  | { kind: 'literal'; value: unknown }
  | { kind: 'object'; node: ObjectExpression }
  | { kind: 'array'; node: ArrayExpression }
  | { kind: 'function'; node: FunctionNode }
  /** `this` in the class with this body. */
  | { kind: 'instance'; node: Node }
  | { kind: 'unknown' };

export const UNKNOWN: Value = { kind: 'unknown' };

// prettier-ignore
const NATIVE_MEMBERS = [
  '__dirname', '__filename', 'import.meta.dirname', 'import.meta.filename', 'process.execPath',
];
const NATIVE_COLLECTIONS = ['process.argv', 'process.env'];
// prettier-ignore
const NATIVE_RESULTS = [
  'process.cwd', 'os.tmpdir', 'os.homedir', 'url.fileURLToPath', 'require.resolve', 'path.resolve',
];

export function isOurs(trail: readonly string[]): boolean {
  return /^fs-url(?:\/|$)/.test(trail[0]);
}

/** The value of a module's member or a global, with the spellings that mean the same made one. */
export function member(path: readonly string[], made?: Call): Value {
  const [head, ...rest] = path[0] === 'globalThis' && path.length > 1 ? path.slice(1) : path;
  const module = head.replace(/^node:/, '').replace(/^path\/(?:posix|win32)$/, 'path');
  const trail = [module, ...rest.filter((key) => !['default', 'posix', 'win32'].includes(key))];
  const source = trail.join('.');
  if (NATIVE_MEMBERS.includes(source)) return { kind: 'native', source };
  if (NATIVE_COLLECTIONS.includes(source)) return { kind: 'natives', source };
  if (source === 'import.meta.url') return { kind: 'reference' };
  return { kind: 'member', trail, made };
}

/** Drops repeats, without which the values of a much-used function would multiply. */
export function distinct(values: readonly Value[]): Value[] {
  const keyOf = (value: Value): unknown => {
    if ('node' in value) return value.node;
    if (value.kind === 'member') return `${value.trail.join('.')} ${value.made?.range?.[0]}`;
    return value.kind === 'literal'
      ? `${typeof value.value} ${String(value.value)}`
      : JSON.stringify(value);
  };
  return [...new Map(values.map((value) => [keyOf(value), value])).values()];
}

export function nativeIn(values: readonly Value[]): (Value & { source: string }) | undefined {
  return values.find((value): value is Value & { source: string } => value.kind === 'native');
}

/** Whether wrapping these values in `Path` could change which file they name. */
export function isMixed(values: readonly Value[]): boolean {
  return values.some((value) => {
    if (value.kind === 'native') return value.mixed;
    if (value.kind === 'literal') return /^file:/i.test(String(value.value));
    return value.kind !== 'path';
  });
}

/** The string made of `parts`, by a template, `+` or `node:path`. */
export function combine(parts: readonly Value[][], source?: string): Value {
  const all = parts.flat();
  source ??= nativeIn(all)?.source;
  if (all.some(({ kind }) => kind === 'path')) source ??= 'String(path)';
  // An unknown start is a native directory more often than not. An unknown end may be from `readdir`.
  const judged = parts.flatMap((part, i) =>
    i > 0 ? part : part.filter(({ kind }) => kind !== 'unknown'),
  );
  if (source !== undefined) return { kind: 'native', source, mixed: isMixed(judged) };
  return all.find(({ kind }) => kind === 'reference') ?? UNKNOWN;
}

/** What a module's function returns. */
export function resultOf(trail: readonly string[], args: Value[][], call: Call): Value[] {
  const name = trail.join('.');
  const last = trail.at(-1);
  if (isOurs(trail)) {
    if (last === 'createFs') return [member([trail[0]], call)];
    if (last === 'createFetch') return [member([trail[0], 'fetch'], call)];
    if (last === 'toPath') return [{ kind: 'native', source: 'toPath()' }];
    if (last === 'Path' || last === 'fromURL') return [{ kind: 'path' }];
    return [/^(?:decodeName|read(?:File|Json))/.test(last ?? '') ? UNKNOWN : { kind: 'reference' }];
  }
  const [first = []] = args;
  if (name === 'require') {
    return first.map((id) => (id.kind === 'literal' ? member([String(id.value)]) : UNKNOWN));
  }
  if (name === 'module.createRequire') return [member(['require'])];
  if (name === 'util.promisify') return first;
  if (name === 'import.meta.resolve') return [{ kind: 'reference' }];
  if (NATIVE_RESULTS.includes(name))
    return [combine(name === 'path.resolve' ? args : [], `${name}()`)];
  if (name === 'path.parse') {
    const native = nativeIn(first);
    return [native ? { ...native, kind: 'natives' } : UNKNOWN];
  }
  if (name === 'path.basename') return [combine([first])];
  const keepsPath = /^(?:String|path\.(?:dirname|join|normalize|relative|toNamespacedPath))$/;
  return [keepsPath.test(name) ? combine(args) : UNKNOWN];
}

/** What a method of a string or list returns. */
export function methodResult(owner: Value, method: string, args: Value[][]): Value {
  if (owner.kind === 'reference') return owner;
  if (owner.kind === 'path')
    return /^to(?:String|JSON)$/.test(method) ? combine([[owner]]) : UNKNOWN;
  if (owner.kind === 'natives') {
    if (/^(?:concat|filter|reverse|slice|sort|splice|toReversed|toSorted)$/.test(method))
      return owner;
    if (/^(?:at|find|findLast|pop|shift)$/.test(method)) return { ...owner, kind: 'native' };
  }
  if (owner.kind !== 'native') return UNKNOWN;
  if (method === 'concat') return combine([[owner], ...args]);
  if (method === 'split') return { ...owner, kind: 'natives' };
  return /^(?:normalize|replace|slice|substring|to\w*(?:Case|String)|trim)/.test(method)
    ? owner
    : UNKNOWN;
}
