// What the fast paths of `fs-url/path` start from. A plain string and a canonical URL are each spelled as
// a result would be, so join.ts and parts.ts can join and cut them as text.
import { escapeByPosition } from '../../escaper/index.js';
import { decodeFrom, passes, pathInside } from '../../resolver/index.js';
import { WINDOWS } from '../../syntax/index.js';
import { minimizeEscapes } from '../serialize.js';
import { CANONICAL_URL, PLAIN } from './allow-list.js';

export const DOT = 0x2e;
export const SLASH = 0x2f;
export const COLON = 0x3a;

/** Where the root of a relative reference ends: before its first character. */
export const NO_ROOT = -1;

/** A plain string has no colon. */
export function isURLText(text: string): boolean {
  return text.length > 4 && text.charCodeAt(4) === COLON;
}

/** The canonical URL of a native path on a drive of Windows. */
export function driveURL(path: string): string | undefined {
  if (!WINDOWS || path[1] !== ':' || path.includes('%')) return undefined;
  const url = `file:///${path.replaceAll('\\', '/')}`;
  return passes(CANONICAL_URL, url) ? url : undefined;
}

/** An argument as a plain string or a canonical URL, if it is one or plainly becomes one. */
export function simpleText(ref: unknown): string | undefined {
  if (typeof ref === 'string')
    return passes(isURLText(ref) ? CANONICAL_URL : PLAIN, ref) ? ref : undefined;
  const path = pathInside(ref);
  if (typeof path !== 'string') return undefined;
  return passes(PLAIN, path) ? path : driveURL(path);
}

/** The index of the slash before the first name. */
export function rootEnd(text: string): number {
  if (!isURLText(text)) return text.charCodeAt(0) === SLASH ? 0 : NO_ROOT;
  return text.charCodeAt(9) === COLON ? 'file:///C:'.length : 'file://'.length;
}

/** The length without a final slash. */
export function nameEnd(text: string): number {
  return text.charCodeAt(text.length - 1) === SLASH ? text.length - 1 : text.length;
}

/** The index of the last slash before `end`, or `NO_ROOT`. A loop, as `lastIndexOf` leaves compiled code. */
export function slashBefore(text: string, end: number): number {
  let at = end - 1;
  while (at >= 0 && text.charCodeAt(at) !== SLASH) at--;
  return at;
}

/** A part of a canonical URL, escaped as a relative result has it. */
export function relativeResult(names: string): string {
  if (!names.includes('%')) return names;
  // Those of `#`, `%` and `?` stay.
  const text = /%(?:2[35]|3F)/.test(names) ? undefined : decodeFrom(names, 0);
  return escapeByPosition(text ?? minimizeEscapes(names));
}
