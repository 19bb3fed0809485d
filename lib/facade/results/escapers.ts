// How one call escapes the names and locations that it gives back.
import { fromNative, fromTarget, isOrdinaryName } from '../../escaper/index.js';
import type { Callable } from '../../helpers/index.js';
import { classify, baseChangesRoot, type Rules } from '../../resolver/index.js';
import { isAbsoluteFileURL, isBytes, NO_BYTES, toByteString } from '../../syntax/index.js';
import { textOf } from '../../system/index.js';

export type Escaper = (value: unknown) => unknown;

/** Each leaves alone what is neither text nor bytes, such as the `null` name of a watch event. */
export interface Escapers {
  /** A name or a match of `glob`, in the call's encoding. */
  name: Escaper;
  /** A link's target, in the call's encoding. */
  target: Escaper;
  /** A location in the call's encoding. */
  location: Escaper;
  /** The same, where it is not made of the argument, and so can be asked for again as bytes. */
  real: Escaper;
  /** A location that Node builds from the argument, whatever the encoding. */
  parent: Escaper;
  /** Whether the call wants UTF-8 text, in which Node loses the bytes that are not. */
  lossyText: boolean;
}

export const untouched: Escaper = (value) => value;

/** Node builds a location from the `path` of a call, but as text. This puts back the bytes that it lost. */
function restoring(path: unknown, escape: Escaper, windows: boolean, asURL: boolean): Escaper {
  if (!isBytes(path)) return escape;
  const given = toByteString(path).split('/');
  function restored(name: string, i: number): string {
    const lossy = textOf(given[i] ?? NO_BYTES);
    return name.startsWith(lossy)
      ? (given[i] ?? '') + toByteString(name.slice(lossy.length))
      : toByteString(name);
  }
  return (value) => {
    if (typeof value !== 'string' || !value.includes('\ufffd')) return escape(value);
    return fromNative(
      Buffer.from(value.split('/').map(restored).join('/'), 'latin1'),
      windows,
      asURL,
    );
  };
}

function escaperFor(
  windows: boolean,
  asURL: boolean,
  keepBytes: boolean,
  from = fromNative,
): Escaper {
  return (value) => {
    if (typeof value === 'string') {
      return !asURL && isOrdinaryName(value) && !value.includes('/..')
        ? value
        : from(value, windows, asURL);
    }
    if (!isBytes(value)) return value;
    if (!keepBytes) return from(value, windows, asURL);
    if (windows || asURL) return Buffer.from(from(value, windows, asURL));
    // In a Buffer a byte stands for itself, so only ASCII needs escapes.
    return Buffer.from(from(toByteString(value), false), 'latin1');
  };
}

/**
 * @param ref the location argument, as the caller gave it
 * @param path what the backend gets for it
 */
export function escapersFor(
  ref: unknown,
  encoding: unknown,
  rules: Rules,
  path?: unknown,
): Escapers {
  const { windows } = rules;
  const input = classify(ref);
  const asURL = (input?.kind === 'text' && isAbsoluteFileURL(input.text)) || baseChangesRoot(rules);
  const gaveBytes = isBytes(input?.kind === 'path' ? input.path : ref);
  const wantsBytes = encoding === 'buffer';
  const utf8 = !encoding || (typeof encoding === 'string' && /^utf-?8$/i.test(encoding));
  // Text in another encoding, such as hex, is not a reference.
  const escapes = utf8 || wantsBytes;
  const ofArgument = (keepBytes: boolean): Escaper =>
    restoring(path, escaperFor(windows, asURL, keepBytes), windows, asURL);
  return {
    name: escapes ? escaperFor(windows, baseChangesRoot(rules), wantsBytes) : untouched,
    target: escapes ? escaperFor(windows, false, wantsBytes, fromTarget) : untouched,
    location: escapes ? ofArgument(wantsBytes || gaveBytes) : untouched,
    real: escapes ? escaperFor(windows, asURL, wantsBytes) : untouched,
    parent: ofArgument(gaveBytes),
    lossyText: utf8 && !windows,
  };
}

/** Has a callback get an escaped result, and as many arguments as the backend gave. */
export function withEscapedResult(callback: Callable, finish: Escaper): Callable {
  return function (this: unknown, ...results) {
    const failed = results[0] || results.length < 2;
    return callback.apply(this, failed ? results : results.with(1, finish(results[1])));
  };
}

/** Gives one of the backend's objects methods of its own, which do not show among its keys. */
export function withMethods<T extends object>(
  object: T,
  methods: Record<PropertyKey, Callable>,
): T {
  for (const key of Reflect.ownKeys(methods))
    Object.defineProperty(object, key, { value: methods[key], configurable: true, writable: true });
  return object;
}
