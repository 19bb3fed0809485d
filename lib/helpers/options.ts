// Other people's options objects: they may be frozen, inherit their values, or be of the wrong
// type, which is Node's to report.
import { isRefObject } from '../resolver/index.js';
import { failure, wrongType } from '../syntax/index.js';

export type Options = Record<string, unknown>;
export type Callable = (...args: unknown[]) => unknown;
export type Methods = Record<string, Callable>;

export function isOptions(value: unknown): value is Options {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isCallable(value: unknown): value is Callable {
  return typeof value === 'function';
}

/** An options argument in object form: `'utf8'` is `{ encoding: 'utf8' }`. */
export function optionsOf(value: unknown): Options {
  if (typeof value === 'string') return { encoding: value };
  return isOptions(value) ? value : {};
}

/** A copy with some values replaced. What was inherited stays inherited, as Node tells them apart. */
export function withOptions(options: Options, changes: Options): Options {
  const own = { ...options };
  let prototype: unknown = Object.getPrototypeOf(options);
  for (const [key, value] of Object.entries(changes)) {
    if (Object.hasOwn(own, key) || !(key in options)) own[key] = value;
    else prototype = { __proto__: prototype, [key]: value };
  }
  return { __proto__: prototype, ...own };
}

export function invalidOption(message: string): Error {
  return failure('ERR_INVALID_ARG_VALUE', message);
}

/** Refuses anything but an object with `known` keys: a misspelt `backend` would reach the real disk. */
export function checkOptions(
  options: unknown,
  known: readonly string[],
): asserts options is Options {
  if (!isOptions(options) || isRefObject(options)) {
    throw wrongType('options', `an object such as { ${known.join(', ')} }`, options);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw invalidOption(`Unknown option "${unknown}". The options are: ${known.join(', ')}.`);
}

/** Replaces the options named in `keys` with what `convert` makes of them. */
export function convertOptions(
  options: Options,
  keys: readonly string[],
  convert: (value: unknown, key: string) => unknown,
): Options {
  const changes = keys
    .map((key): [string, unknown] => [key, convert(options[key], key)])
    .filter(([key, value]) => value !== options[key]);
  return changes.length === 0 ? options : withOptions(options, Object.fromEntries(changes));
}
