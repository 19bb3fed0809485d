// The fast paths of `fs-url/path`. A canonical reference is its own result, so it can be cut and
// joined as text.
import { escapeByPosition, minimizeEscapes } from '../../escaper/index.js';
import { WINDOWS } from '../../syntax/index.js';
import { pathInside } from '../input.js';
import {
  CANONICAL_RELATIVE,
  CANONICAL_ROOTED,
  CANONICAL_URL,
  passes,
  RELATIVE,
} from './allow-list.js';
import { decodeFrom } from './decode.js';

const SLASH = 0x2f;

/** An absolute argument as a canonical reference, if it is one or plainly becomes one. */
function canonical(ref: unknown): string | undefined {
  if (typeof ref === 'string')
    return passes(CANONICAL_URL, ref) || passes(CANONICAL_ROOTED, ref) ? ref : undefined;
  const path = pathInside(ref);
  if (typeof path !== 'string') return undefined;
  if (passes(CANONICAL_ROOTED, path)) return path;
  if (!WINDOWS || path[1] !== ':') return undefined;
  const url = `file:///${path.replaceAll('\\', '/')}`;
  return !path.includes('%') && passes(CANONICAL_URL, url) ? url : undefined;
}

/** A later argument of `join`. Escapes are canonical only in a URL: elsewhere a result has fewer. */
function canonicalPart(ref: unknown, inURL: boolean): string | undefined {
  if (typeof ref !== 'string') return undefined;
  if (ref === '..' || passes(CANONICAL_RELATIVE, ref))
    return inURL || !ref.includes('%') ? ref : undefined;
  const escaped = inURL && passes(RELATIVE, ref) ? encodeURI(ref) : '';
  return passes(CANONICAL_RELATIVE, escaped) ? escaped : undefined;
}

/** The index of the slash before the first name. */
function rootEnd(text: string): number {
  if (text.charCodeAt(0) === SLASH) return 0;
  return text.charCodeAt(9) === 0x3a ? 'file:///C:'.length : 'file://'.length;
}

/** The length without a final slash. */
function nameEnd(text: string): number {
  return text.charCodeAt(text.length - 1) === SLASH ? text.length - 1 : text.length;
}

/** The index of the last slash before `end`. A loop, as `lastIndexOf` leaves compiled code. */
function slashBefore(text: string, end: number): number {
  while (text.charCodeAt(--end) !== SLASH);
  return end;
}

/** @param asURL whether the result is `resolve`'s: a URL, without a final slash */
export function fastJoin(refs: readonly unknown[], asURL: boolean): string | undefined {
  let text = canonical(refs[0]);
  if (text === undefined) return undefined;
  const root = rootEnd(text);
  // On Windows, `/x` takes its drive from the working directory.
  if (root === 0 && asURL && WINDOWS) return undefined;
  let end = nameEnd(text);
  for (let i = 1; i < refs.length; i++) {
    const part = canonicalPart(refs[i], root > 0);
    if (part === undefined) return undefined;
    let from = 0;
    if (part.charCodeAt(0) === 0x2e) {
      if (part.charCodeAt(1) === SLASH) from = 2;
      for (; part.charCodeAt(from) === 0x2e && part.charCodeAt(from + 1) === 0x2e; from += 3) {
        end = slashBefore(text, end);
        if (end === root) return undefined;
      }
    }
    text = part === '..' ? text.slice(0, end) : `${text.slice(0, end)}/${part.slice(from)}`;
    end = text.length - (part.length - nameEnd(part));
  }
  return asURL ? (root === 0 ? 'file://' : '') + text.slice(0, end) : text;
}

export function fastDirname(ref: unknown): string | undefined {
  const text = canonical(ref);
  if (text === undefined) return undefined;
  const slash = slashBefore(text, nameEnd(text));
  return text.slice(0, slash === rootEnd(text) ? slash + 1 : slash);
}

/** Canonical names, escaped as a relative result has them. */
function relativeResult(names: string): string {
  if (!names.includes('%')) return names;
  // Those of `#`, `%` and `?` stay.
  const text = /%(?:2[35]|3F)/.test(names) ? undefined : decodeFrom(names, 0);
  return escapeByPosition(text ?? minimizeEscapes(names));
}

export function fastBasename(ref: unknown): string | undefined {
  const text = canonical(ref);
  if (text === undefined) return undefined;
  const end = nameEnd(text);
  return relativeResult(text.slice(slashBefore(text, end) + 1, end));
}

export function fastRelativeTo(from: unknown, to: unknown): string | undefined {
  const a = fastJoin([from], true);
  const b = fastJoin([to], true);
  if (a === undefined || b === undefined) return undefined;
  let same = 0;
  const length = Math.min(a.length, b.length);
  while (same < length && a.charCodeAt(same) === b.charCodeAt(same)) same++;
  // Where one ends, a name of the other must end too. Otherwise the last shared name is earlier.
  const whole = (same === a.length || a[same] === '/') && (same === b.length || b[same] === '/');
  const shared = whole ? same : slashBefore(a, same);
  if (shared < rootEnd(a) || rootEnd(a) !== rootEnd(b)) return undefined;
  let up = '';
  for (let at = shared; at < a.length; at++) if (a.charCodeAt(at) === SLASH) up += '../';
  return shared === b.length ? up.slice(0, -1) : relativeResult(up + b.slice(shared + 1));
}
