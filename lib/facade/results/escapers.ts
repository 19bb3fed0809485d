// How one call escapes the names and locations that it gives back.
import { fromNative, fromTarget, isOrdinaryName } from '../../escaper/index.js';
import type { Callable } from '../../helpers/index.js';
import { classify, baseChangesRoot, type Rules } from '../../resolver/index.js';
import { isAbsoluteFileURL, isBytes, toByteString } from '../../syntax/index.js';

export type Escaper = (value: unknown) => unknown;

/** Each leaves alone what is neither text nor bytes, such as the `null` name of a watch event. */
export interface Escapers {
  /** A name or a match of `glob`, in the call's encoding. */
  name: Escaper;
  /** A link's target, in the call's encoding. */
  target: Escaper;
  /** A location in the call's encoding. */
  location: Escaper;
  /** A location that Node builds from the argument, whatever the encoding. */
  parent: Escaper;
  /** Whether the call wants UTF-8 text, in which Node loses the bytes that are not. */
  lossyText: boolean;
}

export const untouched: Escaper = (value) => value;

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

/** @param ref the location argument, as the caller gave it */
export function escapersFor(ref: unknown, encoding: unknown, rules: Rules): Escapers {
  const { windows } = rules;
  const input = classify(ref);
  const asURL = (input?.kind === 'text' && isAbsoluteFileURL(input.text)) || baseChangesRoot(rules);
  const gaveBytes = isBytes(input?.kind === 'path' ? input.path : ref);
  const wantsBytes = encoding === 'buffer';
  const utf8 = !encoding || (typeof encoding === 'string' && /^utf-?8$/i.test(encoding));
  // Text in another encoding, such as hex, is not a reference.
  const escapes = utf8 || wantsBytes;
  return {
    name: escapes ? escaperFor(windows, baseChangesRoot(rules), wantsBytes) : untouched,
    target: escapes ? escaperFor(windows, false, wantsBytes, fromTarget) : untouched,
    location: escapes ? escaperFor(windows, asURL, wantsBytes || gaveBytes) : untouched,
    parent: escaperFor(windows, asURL, gaveBytes),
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
