// What an expression may hold, as far as one file shows it.
import type { CallExpression, Function as FunctionNode, NewExpression, Node } from 'estree';

export type Call = CallExpression | NewExpression;

/** A container stands for all that its node makes; its contents are in `Slots`. */
type Container = { kind: 'object' | 'array'; node: Node };

/** What all the members of one module or instance share. */
export interface Origin {
  /** For an instance, its `createFs` call. */
  made?: Call | undefined;
  /** Whether it is an instance that only a type shows, so that its options are not known. */
  byType?: boolean | undefined;
  /** Whether it is from `fs-url/compat/`. Its trail is then that of Node's module. */
  compat?: boolean | undefined;
}

type Kind =
  /** Part of a module or global: `['process', 'env']`. */
  | ({ kind: 'member'; trail: string[] } & Origin)
  /** A native path string. */
  | { kind: 'native'; source: string }
  /**
   * Escaped text that fs-url or a URL gave out, or a `Dirent` or the like that holds such text. Its form
   * is `text` once a location is cut, or has something added to it.
   */
  | { kind: 'reference'; form: 'name' | 'location' | 'text' }
  /** A `Path`, a `URL`, a number or file handle, or text made of literals and numbers. */
  | { kind: 'path' | 'url' | 'not-text' | 'text' }
  | { kind: 'literal'; value: unknown }
  /** A collection that is made outside this file. */
  | { kind: 'list'; of: Value }
  | Container
  | { kind: 'function'; node: FunctionNode }
  | { kind: 'unknown' };

export type Value = Kind & {
  /** The call to fs-url that gave the name or location which this is, or was worked out from. */
  from?: Call;
  /** Whether a type says `FileRef` of it, so that whoever gets it expects references. */
  declared?: true;
  /** Whether it has literal text that only a native name can have, such as a `#`. */
  raw?: boolean;
  /** Whether this native or unknown text has a reference in it. */
  partlyEscaped?: boolean;
  /** The last call of `node:path` that this reference has passed through, apart from a further `dirname`. */
  leaked?: Call | undefined;
  /** Whether it may never get here, as after a test that sends URLs one way and paths another. */
  doubtful?: true | undefined;
  /** Whether it is from a URL that neither fs-url nor `import.meta` gave, which may be remote. */
  foreign?: true | undefined;
  /** Whether it names the very file that `import.meta.resolve()` gave. */
  resolved?: boolean;
  /** The literal with a `#` or `?` that `new URL` or `import.meta.resolve()` made this URL of. */
  written?: string | undefined;
  /** Whether this reference is sure to be a whole URL, which `fs-url/compat/` takes. */
  wholeURL?: boolean;
  /** Whether this text was made with a whole URL, as `--import=file:///a.js` is. */
  holdsURL?: true | undefined;
  /** Whether `decodeName` gave it. */
  decoded?: true;
  /** Whether it is an element of a `[]` to which the file adds nothing. */
  absent?: true;
};

export type Member = Value & { kind: 'member' };

export const UNKNOWN: Value = { kind: 'unknown' };
export const ABSENT: Value = { ...UNKNOWN, absent: true };
export const DECODED: Value = { ...UNKNOWN, decoded: true };
/** A descriptor, a file handle, or any other number or boolean. */
export const NOT_TEXT: Value = { kind: 'not-text' };
export const TEXT: Value = { kind: 'text' };
export const FOREIGN_URL: Value = { kind: 'url', foreign: true };
export const NAME: Value = { kind: 'reference', form: 'name' };
export const LOCATION: Value = { kind: 'reference', form: 'location' };
export const WHOLE_URL: Value = { ...LOCATION, wholeURL: true };

export function isContainer(value: Value): value is Container {
  return value.kind === 'object' || value.kind === 'array';
}

export function isList({ kind }: Value): boolean {
  return kind === 'array' || kind === 'list';
}

export function isName(value: Value): boolean {
  return value.kind === 'reference' && value.form === 'name';
}

export function asDeclared(value: Value): Value {
  return isContainer(value) || value.kind === 'reference' ? { ...value, declared: true } : value;
}

const identities = new WeakMap<Value, string>();

function describe(value: Value): string {
  if ('node' in value)
    return `${value.kind} ${value.node.type} ${String(value.node.range)} ${value.declared}`;
  if (value.kind === 'member')
    return `. ${value.trail.join('.')} ${String(value.made?.range)} ${value.byType} ${value.compat}`;
  if (value.kind === 'literal') return `= ${typeof value.value} ${String(value.value)}`;
  if (value.kind === 'list') return `[] ${identityOf(value.of)}`;
  return JSON.stringify({ ...value, from: value.from?.range, leaked: value.leaked?.range });
}

/** What two values share if they are the same. */
export function identityOf(value: Value): string {
  let identity = identities.get(value);
  if (identity === undefined) identities.set(value, (identity = describe(value)));
  return identity;
}

/** Those of `values` that have no copy among them which is marked `doubtful`. */
export function undoubted(values: readonly Value[]): Value[] {
  const sureOf = (value: Value): string => identityOf({ ...value, doubtful: undefined });
  const doubted = new Set(values.filter(({ doubtful }) => doubtful).map(sureOf));
  return values.filter((value) => !doubted.has(sureOf(value)));
}

export function nativeIn(values: readonly Value[]): (Value & { source: string }) | undefined {
  return values.find((value): value is Value & { source: string } => value.kind === 'native');
}

const SHOWN = new Set(['literal', 'not-text', 'path', 'reference', 'text', 'url']);

/** True for a value that is no native string, whatever the program is run on. */
export function isShown({ kind }: Value): boolean {
  return SHOWN.has(kind);
}

export function holdsReference({ kind, partlyEscaped }: Value): boolean {
  return kind === 'reference' || partlyEscaped === true;
}

/** Whether its text has escapes, or may have. */
function isEscaped(value: Value): boolean {
  if (value.kind === 'literal') return /^file:/i.test(String(value.value));
  return value.kind === 'url' || holdsReference(value);
}

function hasURL(value: Value): boolean {
  if (value.kind === 'literal') return String(value.value).includes('://');
  return value.kind === 'url' || value.wholeURL === true || value.holdsURL === true;
}

const RAW = /^(?![a-z]+:\/)[^]*[#?\\\0-\x1f]/i;

export function hasRawText(values: readonly Value[]): boolean {
  return values.some((value) =>
    value.kind === 'literal' ? typeof value.value === 'string' && RAW.test(value.value) : value.raw,
  );
}

function concatenate(parts: readonly Value[][], source: string | undefined): Value {
  const all = parts.flat();
  source ??= nativeIn(all)?.source;
  if (all.some(({ kind }) => kind === 'path')) source ??= 'String(path)';
  const partlyEscaped = all.some(isEscaped);
  if (source !== undefined) return { kind: 'native', source, partlyEscaped };
  if (!all.every(isShown)) return partlyEscaped ? { kind: 'unknown', partlyEscaped } : UNKNOWN;
  const raw = hasRawText(all);
  if (!partlyEscaped) return { ...TEXT, raw };
  const forms = all.filter(isEscaped).map((v) => (v.kind === 'reference' ? v.form : 'location'));
  if (forms.every((form) => form === 'name')) return { ...NAME, raw };
  const isWhole = parts.length === 1 && !forms.includes('text');
  return { kind: 'reference', form: isWhole ? 'location' : 'text', raw };
}

/**
 * The string made of `parts`, by a template, `+` or `node:path`: once for each call that gave a part.
 * @param source what makes it native, if the parts do not
 */
export function combine(parts: readonly Value[][], source?: string): Value[] {
  if (parts.some((part) => part.length === 0)) return [];
  const escaped = parts.flat().filter(isEscaped);
  const joined = concatenate(parts, source);
  const text: Value = parts.flat().some(hasURL) ? { ...joined, holdsURL: true } : joined;
  if (escaped.length === 0) return [text];
  const leaked = escaped.every((value) => value.leaked) ? escaped[0].leaked : undefined;
  const isSure = (part: Value[]): boolean =>
    part.some(isEscaped) && part.every((v) => v.absent ?? (isEscaped(v) && !v.doubtful));
  const doubtful = parts.some(isSure) ? undefined : true;
  const foreign = escaped.every((v) => v.foreign ?? v.kind === 'literal') || undefined;
  const calls = new Set(escaped.map(({ from }) => from));
  return [...calls].map((from) => ({ ...text, leaked, doubtful, foreign, from }));
}
