// The fast path. It says "certainly this path", or `undefined` for "ask the resolver". It never
// refuses, and a property test holds it equal to the resolver.
import { hexValue, isDriveLetter } from '../syntax/index.js';
import { MAX_LENGTH } from './input.js';
import { baseDirectory, type Rules } from './rules.js';

export type FastPath = (text: string) => string | undefined;

// The allow-list: characters that mean themselves in a path, but for `.`, `:` and `%`. Surrogates
// are left out, as a lone one does not.
const SAFE = String.raw` !"$&-\-/-9;->@-[\]-{}~\x80-\ud7ff\ue000-\uffff`;

/**
 * Safe characters and dots, without a dot segment. It loops by dots, as they are rarer than
 * slashes. There is one way to match each character, so a failure backtracks in linear time.
 */
function run(more: string): string {
  const safe = `[${SAFE}${more}]*`;
  return String.raw`${safe}(?:\.(?!(?<![^/]\.)\.?(?:/|$))${safe})*`;
}

const END = '$(?<! )';

const POSIX_URL = new RegExp(`^file:///${run(':%')}${END}`);
const DRIVE_URL = new RegExp(`^file:///[a-zA-Z]:/${run('%')}${END}`);
// Without `:`, so that neither a scheme nor a drive can hide in these.
const RELATIVE = new RegExp(`^(?:\\./)?(?![ /]|$)${run('')}${END}`);
const ROOTED = new RegExp(`^/(?!/)${run('')}${END}`);

const HEX = Int8Array.from({ length: 128 }, (_, code) => hexValue(code));

/** The byte of the escape whose `%` is at `at`, or a negative number if it is no escape. */
function byteAt(text: string, at: number): number {
  const high = text.charCodeAt(at + 1);
  const low = text.charCodeAt(at + 2);
  return (high | low) < 128 ? (HEX[high & 127] << 4) | HEX[low & 127] : -1;
}

/** The six bits of the UTF-8 continuation byte escaped at `at`, or a negative number. */
function bitsAt(text: string, at: number): number {
  const byte = byteAt(text, at);
  return text.charCodeAt(at) === 0x25 && byte >> 6 === 2 ? byte & 0x3f : -1;
}

/** Decodes from `start` on, if every `%` is part of an ordinary character in UTF-8. */
function decodeFrom(text: string, start: number): string | undefined {
  let at = text.indexOf('%');
  if (at < 0) return text.slice(start);
  let path = text.slice(start, at);
  for (;;) {
    let code = byteAt(text, at);
    let end = at + 3;
    // Left to the resolver: no escape, NUL, `.`, `/`, `\`, overlong forms, surrogates, four bytes.
    if (code < 0x80) {
      if (code <= 0 || code === 0x2e || code === 0x2f || code === 0x5c) return undefined;
    } else if (code >> 5 === 0b110) {
      code = ((code & 0x1f) << 6) | bitsAt(text, end);
      if (code < 0x80) return undefined;
      end += 3;
    } else {
      if (code >> 4 !== 0b1110) return undefined;
      code = ((code & 0x0f) << 12) | (bitsAt(text, end) << 6) | bitsAt(text, end + 3);
      if (code < 0x800 || code >> 11 === 0b11011) return undefined;
      end += 6;
    }
    path += String.fromCharCode(code);
    if (text.charCodeAt(end) === 0x25) {
      at = end;
      continue;
    }
    at = text.indexOf('%', end);
    if (at < 0) return path + text.slice(end);
    path += text.slice(end, at);
  }
}

/** The native path of an absolute `file:` URL, which no base can change. */
export function fastURL(text: string, windows: boolean): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  if (!windows) return POSIX_URL.test(text) ? decodeFrom(text, 7) : undefined;
  return DRIVE_URL.test(text) ? decodeFrom(text, 8)?.replace(/\//g, '\\') : undefined;
}

/** The native path of a relative reference, in a native `directory` that ends in a separator. */
function fastRelative(text: string, directory: string, windows: boolean): string | undefined {
  if (text.length > MAX_LENGTH || !RELATIVE.test(text)) return undefined;
  const rest = text.startsWith('./') ? text.slice(2) : text;
  return directory + (windows ? rest.replace(/\//g, '\\') : rest);
}

/** The fast path for a base that is used once, and so is not worth parsing. */
export function fastAgainst(text: string, base: string, windows: boolean): string | undefined {
  const path = fastURL(base, windows);
  // The last name of `file:///C:` is a drive, which a reference does not replace.
  if (path === undefined || path.endsWith(':')) return undefined;
  const directory = path.slice(0, path.lastIndexOf(windows ? '\\' : '/') + 1);
  return fastRelative(text, directory, windows) ?? fastURL(text, windows);
}

function isRooted(text: string): boolean {
  return text.length <= MAX_LENGTH && ROOTED.test(text);
}

function fastReference({ base, windows }: Rules): FastPath {
  if (base === undefined) {
    return (text) =>
      isRooted(text) || (text.length <= MAX_LENGTH && RELATIVE.test(text)) ? text : undefined;
  }
  const directory = base.remote === undefined ? baseDirectory(base, windows) : undefined;
  if (typeof directory !== 'string') return () => undefined;
  const rootIsRoot = !windows && !isDriveLetter(base.file.segments[0]);
  return (text) =>
    fastRelative(text, directory, windows) ?? (rootIsRoot && isRooted(text) ? text : undefined);
}

/** The fast path for a location argument, under a scope whose base is known to be good. */
export function fastPathFor(rules: Rules): FastPath {
  const { windows } = rules;
  const reference = fastReference(rules);
  return (text) => fastURL(text, windows) ?? reference(text);
}
