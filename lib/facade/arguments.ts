// The way in: references become native paths.
import {
  convertOptions,
  isOptions,
  optionsOf,
  withOptions,
  type Callable,
  type Options,
} from '../helpers/index.js';
import { barePath, classify, nativePathOf, remoteScheme, type Rules } from '../resolver/index.js';
import {
  handlerAdvice,
  isBytes,
  isOnlyURL,
  preferText,
  raised,
  reworded,
  type Native,
  type Purpose,
} from '../syntax/index.js';
import { hasCode } from '../system/index.js';
import { isTwin } from './brand.js';
import { prepareGlob } from './glob.js';
import type { Operation } from './operations.js';

/** The open flags that change a file. They come from Node itself, since a mock may lack them. */
function changingFlags(): number {
  const { O_APPEND, O_CREAT, O_RDWR, O_TRUNC, O_WRONLY } =
    process.getBuiltinModule('node:fs').constants;
  return O_APPEND | O_CREAT | O_RDWR | O_TRUNC | O_WRONLY;
}

/** Whether a call with these arguments can change anything. */
export function purposeOf({ changes }: Operation, args: readonly unknown[]): 'read' | 'change' {
  if (typeof changes === 'boolean') return changes ? 'change' : 'read';
  const holder = args[changes.at];
  const given = changes.option === undefined ? holder : optionsOf(holder)[changes.option];
  const flags = (typeof given === 'function' ? undefined : given) || changes.fallback;
  const reads =
    typeof flags === 'number'
      ? (flags & changingFlags()) === 0
      : flags === 'r' || flags === 'rs' || flags === 'sr';
  return reads ? 'read' : 'change';
}

/** Law 3: a `URL` object that Node refuses for the same reason is refused in Node's words. */
function inNodesWords(error: unknown, url: URL, windows: boolean): unknown {
  try {
    process.getBuiltinModule('node:url').fileURLToPath(url, { windows });
  } catch (own) {
    if ((own as NodeJS.ErrnoException).code === (error as NodeJS.ErrnoException).code)
      return raised(own as Error);
  }
  return error;
}

function withHandlerAdvice(error: unknown, scheme: string | undefined): unknown {
  if (!scheme || !hasCode(error, 'ERR_INVALID_URL_SCHEME')) return error;
  // `C:\x` and `backup-12:30.json` are far more likely files.
  return reworded(error, ({ input, fixes }) =>
    isOnlyURL(input.trimStart()) ? { fixes: [...fixes, handlerAdvice(scheme)] } : {},
  );
}

/**
 * What the backend gets for one argument. Whatever is no `FileRef` stays as it is.
 * @param text whether Node takes only a string here
 */
export function nativeArgument(
  ref: unknown,
  rules: Rules,
  purpose: Purpose,
  text = false,
): unknown {
  const fast = purpose !== 'target' ? rules.fastPath?.(ref) : undefined;
  if (fast !== undefined) return fast;
  const input = classify(ref);
  if (input === undefined) return ref;
  let native: Native;
  try {
    native = nativePathOf(input, rules, purpose);
  } catch (error) {
    if (input.kind === 'url') throw inNodesWords(error, input.url as URL, rules.windows);
    throw rules.takesHandlers ? withHandlerAdvice(error, remoteScheme(input, rules)) : error;
  }
  if (text) native = preferText(native);
  // Bytes stay bytes, because some of Node's result types follow the argument's.
  return typeof native === 'string' && (text || !isBytes(ref)) ? native : Buffer.from(native);
}

/** A stream hands native paths to its `fs` option, so a twin there must be told that they are. */
function withNativeFs(options: Options): Options {
  const fs = optionsOf(options.fs);
  const twins = ['open', 'openSync', 'mkdir', 'mkdirSync'].filter((name) => isTwin(fs[name]));
  if (twins.length === 0) return options;
  const adapters = twins.map((name): [string, Callable] => [
    name,
    (path, ...rest) => (fs[name] as Callable)(barePath(path as Native), ...rest),
  ]);
  return withOptions(options, { fs: withOptions(fs, Object.fromEntries(adapters)) });
}

/** @param text whether Node takes only a string here */
type Convert = (ref: unknown, purpose: Purpose, text: boolean) => unknown;

/** The arguments of a call, with what `convert` makes of each location among them. */
export function convertLocations(
  op: Operation,
  given: readonly unknown[],
  convert: Convert,
): unknown[] {
  const args = [...given];
  const purpose = purposeOf(op, args);
  if (op.stream && op.locations.length > 0) {
    // With a descriptor, Node ignores the path.
    const { fd, windowsHandle } = optionsOf(args[1]);
    if ((fd ?? windowsHandle) != null) return args;
  }

  // Node builds further paths from these with `node:path`, which takes no bytes.
  const lists = op.outcome === 'entries' || op.outcome === 'dir';
  const text = op.outcome === 'filter' || (lists && Boolean(optionsOf(args[1]).recursive));
  op.locations.slice(0, args.length).forEach((role, i) => {
    args[i] = convert(args[i], role === 'file' ? purpose : role, text);
  });
  if (op.options !== undefined) {
    const { at, keys } = op.options;
    const options = args[at];
    const convertOption = (ref: unknown, key: string): unknown =>
      convert(ref, key === 'cwd' ? 'folder' : purpose, true);
    if (isOptions(options)) args[at] = convertOptions(options, keys, convertOption);
  }
  return args;
}

/** The arguments for the backend. Every refusal is raised here, before any I/O. */
export function nativeArguments(op: Operation, given: readonly unknown[], rules: Rules): unknown[] {
  const args = [...given];
  if (op.isGlob) prepareGlob(args, rules);
  if (op.stream) {
    const options = args[op.locations.length];
    if (isOptions(options)) args[op.locations.length] = withNativeFs(options);
  }
  return convertLocations(op, args, (ref, purpose, text) =>
    nativeArgument(ref, rules, purpose, text),
  );
}
