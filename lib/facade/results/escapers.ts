// How one call spells the names and locations that it gives back.
import { fromNative, fromTarget, isOrdinaryName } from '../../escaper/index.js';
import type { Callable } from '../../helpers/index.js';
import { nativeOf, textOf, type Scope } from '../../resolver/index.js';
import { binary, isAbsoluteFileURL, isBytes, isDriveLetter } from '../../syntax/index.js';

export type Spell = (value: unknown) => unknown;

/** Each leaves alone what is neither text nor bytes, such as the `null` name of a watch event. */
export interface Speller {
  /** A name or relative path, in the call's encoding. */
  name: Spell;
  /** A link's target, in the call's encoding. */
  target: Spell;
  /** A location in the call's encoding. */
  location: Spell;
  /** A location that Node builds from the argument, whatever the encoding. */
  parent: Spell;
  /** Whether the call wants UTF-8 text, in which Node loses the bytes that are not. */
  lossyText: boolean;
}

export const untouched: Spell = (value) => value;

function spell(windows: boolean, asURL: boolean, keepBytes: boolean, from = fromNative): Spell {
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
    return Buffer.from(from(binary(value), false), 'latin1');
  };
}

/** True for a base under which `/x` is not the file `/x`. */
function divertsRoot({ base }: Scope): boolean {
  return base !== undefined && (base.foreign !== undefined || isDriveLetter(base.file.segments[0]));
}

/** @param ref the location argument, as the caller gave it */
export function spellerFor(ref: unknown, encoding: unknown, scope: Scope): Speller {
  const { windows } = scope;
  const asURL = isAbsoluteFileURL(textOf(ref, true) ?? '') || divertsRoot(scope);
  const gaveBytes = isBytes(nativeOf(ref) ?? ref);
  const wantsBytes = encoding === 'buffer';
  const utf8 = !encoding || (typeof encoding === 'string' && /^utf-?8$/i.test(encoding));
  // Text in another encoding, such as hex, is not a reference.
  const escapes = utf8 || wantsBytes;
  return {
    name: escapes ? spell(windows, false, wantsBytes) : untouched,
    target: escapes ? spell(windows, false, wantsBytes, fromTarget) : untouched,
    location: escapes ? spell(windows, asURL, wantsBytes || gaveBytes) : untouched,
    parent: spell(windows, asURL, gaveBytes),
    lossyText: utf8 && !windows,
  };
}

/** Has a callback get an escaped result, and as many arguments as the backend gave. */
export function finishing(callback: Callable, finish: Spell): Callable {
  return (...results) =>
    callback(...(results[0] || results.length < 2 ? results : results.with(1, finish(results[1]))));
}
