import type { FileHandle } from 'node:fs/promises';
import {
  checkOptions,
  invalidOption,
  isCallable,
  optionsOf,
  Path,
  type Callable,
  type FileRef,
  type Options,
} from '../helpers/index.js';
import {
  classify,
  describe,
  nativePathOf,
  remoteScheme,
  remoteURL,
  type Rules,
} from '../resolver/index.js';
import {
  preferText,
  readable,
  show,
  toByteString,
  withCallerStack,
  wrongType,
  type Native,
} from '../syntax/index.js';
import { hasCode, toNodePath, warnIfJoined } from '../system/index.js';
import { decodeJson } from './decode.js';
import { afterEarlierWrites } from './order.js';
import { CANNOT, canReplace, replaceThroughSwaps } from './replace.js';
import { describeFault } from './syntax.js';
import { findTarget, type Backend, type Target } from './target.js';

export type JsonMethods = {
  /**
   * Reads a JSON file in UTF-8, or in UTF-16 with a byte-order mark. If the file is not that, it
   * rejects with a `SyntaxError` that names the file and the cause. {@references}
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as `JSON.parse` gives it
  readJson: <T = any>(
    ref: FileRef | FileHandle,
    options?: { signal?: AbortSignal | undefined } | number,
  ) => Promise<T>;
  /**
   * Writes JSON and a newline. The file is replaced in one step, so it holds the old value or the new.
   * {@references}
   */
  writeJson: (
    ref: FileRef | FileHandle,
    value: unknown,
    /** A number is the indent. */
    options?:
      | number
      | {
          /** The indent, as for `JSON.stringify`. Default: 2. */
          spaces?: number | string | undefined;
          /** The mode of a new file. One that exists keeps its own. */
          mode?: number | string | undefined;
          flag?: number | string | undefined;
          signal?: AbortSignal | undefined;
        },
  ) => Promise<void>;
};

interface Place {
  backend: Options;
  rules: Rules;
}

function readOptions(options: unknown, known: readonly string[]): Options {
  // The index from `files.map(readJson)`, and the encoding from a call that was a `readFile`, say nothing.
  if (options == null || typeof options === 'number' || options === 'utf8' || options === 'utf-8')
    return {};
  checkOptions(options, known);
  const { signal, spaces = 2 } = options;
  if (signal !== undefined && !('aborted' in optionsOf(signal)))
    throw wrongType('options.signal', 'an AbortSignal', signal);
  if (typeof spaces === 'number' || (typeof spaces === 'string' && /^[ \t]*$/.test(spaces)))
    return options;
  throw invalidOption('The "spaces" option must be a number, or a string of spaces or tabs.');
}

function parseJson(contents: Uint8Array | string, ref: unknown): unknown {
  let text: string | undefined;
  try {
    text = decodeJson(typeof contents === 'string' ? Buffer.from(contents) : contents);
    return JSON.parse(text);
  } catch (cause) {
    const { message, name } = cause as Error;
    // A caller may reset a file that is not JSON, and one that is too long for a string may be good.
    if (name !== 'SyntaxError') throw cause;
    const why = text === undefined ? message : `${describeFault(text)} (${message})`;
    throw new SyntaxError(`Cannot read JSON from ${show(describe(classify(ref)))}: ${why}`, {
      cause,
    });
  }
}

function stringify(value: unknown, spaces: unknown, ref: unknown): string {
  const cannot = (why: string): Error =>
    invalidOption(`Cannot write JSON to ${show(describe(classify(ref)))}: ${why}`);
  let text: string | undefined;
  try {
    text = JSON.stringify(value, undefined, spaces as number);
  } catch (cause) {
    throw Object.assign(cannot(cause instanceof Error ? cause.message : String(cause)), { cause });
  }
  if (text === undefined) throw cannot(`a value of type ${typeof value} has no JSON form`);
  return `${text}\n`;
}

/** `undefined` where only a write in place can serve. */
function targetOf(fs: Backend, path: Native, windows: boolean): Promise<Target | undefined> {
  return findTarget(fs, path, windows).catch(async (error: unknown) => {
    if (hasCode(error, ...CANNOT, ...(windows ? ['EISDIR', 'UNKNOWN'] : []))) return undefined;
    // An open that makes nothing fails in the words that `writeFile` would.
    if (hasCode(error, 'ELOOP', 'ENOENT', 'ENOTDIR'))
      await (await fs.open(toNodePath(toByteString(path)), 'r+')).close();
    throw error;
  });
}

function write(
  writeFile: Callable,
  { backend, rules }: Place,
  ref: unknown,
  value: unknown,
  given: unknown,
): Promise<void> {
  const all = typeof given === 'number' ? { spaces: given } : given;
  const { spaces = 2, ...options } = readOptions(all, ['spaces', 'mode', 'flag', 'signal']);
  const text = stringify(value, spaces, ref);
  const input = classify(ref);
  const remote = input && remoteScheme(input, rules) && remoteURL(input, rules, 'change').href;
  const native = input && !remote ? preferText(nativePathOf(input, rules, 'change')) : undefined;
  if (native !== undefined) warnIfJoined(ref);
  const fs = optionsOf(backend.promises) as Partial<Backend>;
  const signal = options.signal as AbortSignal | undefined;
  const inPlace = async (file: unknown): Promise<void> =>
    void (await writeFile(file, text, ...(Object.keys(options).length > 0 ? [options] : [])));
  if (native === undefined || !canReplace(fs))
    return afterEarlierWrites(
      backend.promises ?? backend,
      [native ? readable(native) : remote || ref],
      signal,
      () => inPlace(ref),
    );

  const found = targetOf(fs, native, rules.windows);
  const keys = found.then((target) => target?.keys ?? [readable(native)]);
  return afterEarlierWrites(fs, keys, signal, async () => {
    const target = await found;
    if (target && (await replaceThroughSwaps(fs, target, text, options, rules.windows))) return;
    // By now the working directory may be another.
    await inPlace(new Path(target?.start ?? native));
  });
}

/** `readJson` and `writeJson` on top of an instance, where it has the methods that they need. */
export function jsonMethods({ readFile, writeFile }: Options, place: Place): Partial<JsonMethods> {
  async function readJson(ref: unknown, options: unknown = undefined): Promise<unknown> {
    const { signal } = withCallerStack(readJson, () => readOptions(options, ['signal']));
    const contents = await (readFile as Callable)(ref, ...(signal ? [{ signal }] : []));
    return parseJson(contents as Uint8Array | string, ref);
  }
  async function writeJson(
    ref: unknown,
    value: unknown,
    options: unknown = undefined,
  ): Promise<void> {
    await withCallerStack(writeJson, () =>
      write(writeFile as Callable, place, ref, value, options),
    );
  }
  return {
    ...(isCallable(readFile) && { readJson }),
    ...(isCallable(writeFile) && { writeJson }),
  } as Partial<JsonMethods>;
}
