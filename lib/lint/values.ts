// What an expression may hold, as far as one file shows it.
import type { CallExpression, Function as FunctionNode, NewExpression, Node } from 'estree';

export type Call = CallExpression | NewExpression;

/** A container stands for all that its node makes; its contents are in `Slots`. */
export type Container = { kind: 'object' | 'array'; node: Node };

type Kind =
  /** Part of a module or global: `['process', 'env']`. For an instance, `made` is its `createFs` call. */
  | { kind: 'member'; trail: string[]; made?: Call }
  /** A native path string. It is `mixed` if a part may be a reference. */
  | { kind: 'native'; source: string; mixed?: boolean }
  /** Escaped text that fs-url or a URL gave out, or a `Dirent` or the like that holds such text. */
  | { kind: 'reference'; form: 'name' | 'location' }
  /** A `Path`, a `URL`, a number or file handle, or text made of literals and numbers. */
  | { kind: 'path' | 'url' | 'descriptor' | 'text' }
  | { kind: 'literal'; value: unknown }
  /** A collection that is made outside this file. */
  | { kind: 'list'; of: Value }
  | Container
  | { kind: 'function'; node: FunctionNode }
  | { kind: 'unknown' };

export type Value = Kind & {
  /** Whether this native or unknown text has a reference in it. */
  partlyEscaped?: boolean;
  /** Whether that reference has passed through `node:path`, where it was reported. */
  leaked?: boolean;
  /** Whether it names the very file that `import.meta.resolve()` gave. */
  resolved?: boolean;
};

export const UNKNOWN: Value = { kind: 'unknown' };
export const NUMBER: Value = { kind: 'descriptor' };
export const TEXT: Value = { kind: 'text' };
export const NAME: Value = { kind: 'reference', form: 'name' };
export const LOCATION: Value = { kind: 'reference', form: 'location' };

export function isContainer(value: Value): value is Container {
  return value.kind === 'object' || value.kind === 'array';
}

const identities = new WeakMap<Value, string>();

function describe(value: Value): string {
  if ('node' in value) return `${value.kind} ${value.node.type} ${String(value.node.range)}`;
  if (value.kind === 'member') return `. ${value.trail.join('.')} ${String(value.made?.range)}`;
  if (value.kind === 'literal') return `= ${typeof value.value} ${String(value.value)}`;
  return value.kind === 'list' ? `[] ${identityOf(value.of)}` : JSON.stringify(value);
}

/** What two values share if they are the same. */
export function identityOf(value: Value): string {
  let identity = identities.get(value);
  if (identity === undefined) identities.set(value, (identity = describe(value)));
  return identity;
}

export function nativeIn(values: readonly Value[]): (Value & { source: string }) | undefined {
  return values.find((value): value is Value & { source: string } => value.kind === 'native');
}

/** True for a value that is no native string, whatever the program is run on. */
export function isShown({ kind }: Value): boolean {
  return /^(?:descriptor|literal|path|reference|text|url)$/.test(kind);
}

export function holdsReference({ kind, partlyEscaped }: Value): boolean {
  return kind === 'reference' || partlyEscaped === true;
}

export function isName(value: Value): boolean {
  return value.kind === 'reference' && value.form === 'name';
}

/** Whether its text has escapes, or may have. */
function isEscaped(value: Value): boolean {
  return value.kind === 'url' || holdsReference(value);
}

/** Whether a `Path` around one of these values is known to name another file, or none. */
export function resistsPath(values: readonly Value[]): boolean {
  return values.some((value) =>
    value.kind === 'literal' ? /^file:/i.test(String(value.value)) : isEscaped(value),
  );
}

/** Whether a `Path` around one of these values might name another file. */
export function isMixed(values: readonly Value[]): boolean {
  const isSafe = (value: Value): boolean =>
    value.kind === 'native' ? !value.mixed : isShown(value);
  return resistsPath(values) || !values.every(isSafe);
}

function concatenate(parts: readonly Value[][], source: string | undefined): Value {
  const all = parts.flat();
  source ??= nativeIn(all)?.source;
  if (all.some(({ kind }) => kind === 'path')) source ??= 'String(path)';
  const partlyEscaped = all.some(isEscaped);
  if (source !== undefined) {
    // An unknown start is a native directory more often than not. An unknown end may be from `readdir`.
    const judged = parts.flatMap((part, i) => (i > 0 ? part : part.filter((v) => v !== UNKNOWN)));
    return { kind: 'native', source, mixed: isMixed(judged), partlyEscaped };
  }
  if (!all.every(isShown)) return partlyEscaped ? { kind: 'unknown', partlyEscaped } : UNKNOWN;
  if (!partlyEscaped) return TEXT;
  return all.filter(isEscaped).every(isName) ? NAME : LOCATION;
}

/**
 * The string made of `parts`, by a template, `+` or `node:path`.
 * @param source what makes it native, if the parts do not
 */
export function combine(parts: readonly Value[][], source?: string): Value[] {
  if (parts.some((part) => part.length === 0)) return [];
  const text = concatenate(parts, source);
  const escaped = parts.flat().filter(isEscaped);
  return [escaped.length > 0 && escaped.every((v) => v.leaked) ? { ...text, leaked: true } : text];
}
