import type { FileHandle } from 'node:fs/promises';
import {
  checkOptions,
  invalidOption,
  isCallable,
  optionsOf,
  type Callable,
  type FileRef,
} from '../helpers/index.js';
import { classify, describe } from '../resolver/index.js';
import { show, withCallerStack, wrongType } from '../syntax/index.js';
import { describeFault } from './causes.js';
import { asBytes, decode } from './encoding.js';
import { parse } from './parse.js';
import { isReplacing, type WriteOptions } from './replace.js';
import { save, type Instance } from './save.js';
import { stringify } from './stringify.js';
import { DRAFT_INDENT, inStyleOf } from './style.js';

export type JsonMethods = {
  /**
   * Reads a JSON file in UTF-8, or in UTF-16 with a byte-order mark. If the file is not that, it
   * rejects with a `SyntaxError` that names the file and the cause. An integer that a number would change
   * is a `bigint`. {@references}
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as `JSON.parse` gives it
  readJson: <T = any>(
    ref: FileRef | FileHandle,
    options?: { signal?: AbortSignal | undefined } | number,
  ) => Promise<T>;
  /**
   * Writes JSON and a newline. The file is replaced in one step, so it holds the old value or the new.
   * It refuses a value that JSON would empty, such as a `Map`. {@references}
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
          /** Keeps the indent, the line ends and the byte-order mark of the file that is replaced. */
          keepStyle?: boolean | undefined;
          /** The mode of a new file. One that exists keeps its own. */
          mode?: number | string | undefined;
          flag?: number | string | undefined;
          signal?: AbortSignal | undefined;
        },
  ) => Promise<void>;
};

interface SaveOptions extends WriteOptions {
  spaces?: number | string;
  keepStyle?: boolean;
}

function readOptions(options: unknown, known: readonly string[]): SaveOptions {
  // The index from `files.map(readJson)`, and the encoding from a call that was a `readFile`, say nothing.
  if (options == null || typeof options === 'number' || options === 'utf8' || options === 'utf-8')
    return {};
  checkOptions(options, known);
  const { flag, keepStyle = false, signal, spaces = 2 } = options;
  if (signal !== undefined && !('aborted' in optionsOf(signal)))
    throw wrongType('options.signal', 'an AbortSignal', signal);
  if (typeof keepStyle !== 'boolean') throw wrongType('options.keepStyle', 'a boolean', keepStyle);
  if (keepStyle && !isReplacing(flag))
    throw invalidOption(
      'The "keepStyle" option is for a save that replaces the file, with the flag "w" or "wx".',
    );
  if (typeof spaces === 'number' || (typeof spaces === 'string' && /^[ \t]*$/.test(spaces)))
    return options;
  throw invalidOption('The "spaces" option must be a number, or a string of spaces or tabs.');
}

function nameOf(ref: unknown): string {
  return show(describe(classify(ref)));
}

function parseJson(contents: Uint8Array | string, ref: unknown): unknown {
  let text: string | undefined;
  try {
    text = decode(asBytes(contents), { fatal: true });
    return parse(text);
  } catch (cause) {
    const { message, name } = cause as Error;
    const cannot = (why: string): string => `Cannot read JSON from ${nameOf(ref)}: ${why}`;
    // A caller may reset a file after a `SyntaxError`. One with too large a number or text is still JSON.
    if (name === 'Error') throw cause;
    if (name === 'RangeError') throw new RangeError(cannot(message), { cause });
    const why =
      text === undefined
        ? 'its bytes are not valid text. Save it as UTF-8'
        : describeFault(text, message);
    throw new SyntaxError(cannot(why), { cause });
  }
}

function toJson(value: unknown, spaces: number | string, ref: unknown): string {
  try {
    return stringify(value, spaces);
  } catch (cause) {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw Object.assign(invalidOption(`Cannot write JSON to ${nameOf(ref)}: ${why}`), { cause });
  }
}

function write(instance: Instance, ref: unknown, value: unknown, given: unknown): Promise<void> {
  const all = typeof given === 'number' ? { spaces: given } : given;
  const known = ['spaces', 'keepStyle', 'mode', 'flag', 'signal'];
  const { spaces = 2, keepStyle, ...options } = readOptions(all, known);
  const text = toJson(value, keepStyle ? DRAFT_INDENT : spaces, ref);
  return save(
    instance,
    ref,
    keepStyle ? (old) => inStyleOf(old, text, spaces) : `${text}\n`,
    options,
  );
}

/** `readJson` and `writeJson` on top of an instance, where it has the methods that they need. */
export function jsonMethods(instance: Instance): Partial<JsonMethods> {
  const { readFile, writeFile } = instance.functions;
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
    await withCallerStack(writeJson, () => write(instance, ref, value, options));
  }
  return {
    ...(isCallable(readFile) && { readJson }),
    ...(isCallable(writeFile) && { writeJson }),
  } as Partial<JsonMethods>;
}
