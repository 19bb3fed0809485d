// The fast paths that put references together.
import { WINDOWS, workingDirectory } from '../../syntax/index.js';
import { pathInside } from '../input.js';
import {
  CANONICAL_RELATIVE,
  CANONICAL_ROOTED,
  CANONICAL_URL,
  passes,
  PLAIN,
  RELATIVE,
} from './allow-list.js';
import {
  DOT,
  driveURL,
  isURLText,
  nameEnd,
  NO_ROOT,
  relativeResult,
  rootEnd,
  simpleText,
  SLASH,
  slashBefore,
} from './path.js';

/** A plain string as a URL spells it. */
function encoded(plain: string): string {
  const text = encodeURI(plain);
  return plain.includes('~') ? text.replaceAll('~', '%7E') : text;
}

/** Whether `..` stands at `at`. No name of a plain string starts with two dots. */
function isClimb(part: string, at: number): boolean {
  return at + 1 < part.length && part.charCodeAt(at) === DOT && part.charCodeAt(at + 1) === DOT;
}

/** A later argument, spelled as what it is appended to. */
function relativePart(ref: unknown, inURL: boolean): string | undefined {
  if (typeof ref !== 'string') return undefined;
  if (ref === '..' || (inURL && passes(CANONICAL_RELATIVE, ref)) || ref === '.') return ref;
  if (!inURL) return ref.charCodeAt(0) !== SLASH && passes(PLAIN, ref) ? ref : undefined;
  // A space is escaped here wherever it stands, so this can take more than a plain string.
  const escaped = passes(RELATIVE, ref) ? encoded(ref) : '';
  return passes(CANONICAL_RELATIVE, escaped) ? escaped : undefined;
}

/**
 * `start`, followed by `refs` from the index `first` on. It declines to climb to a root, or out of `start`.
 * @param asURL whether the result is `resolve`'s: a URL, without a final slash
 */
function appended(
  start: string,
  refs: readonly unknown[],
  first: number,
  asURL: boolean,
): string | undefined {
  const root = rootEnd(start);
  let text = start;
  let end = nameEnd(text);
  for (let i = first; i < refs.length; i++) {
    const part = relativePart(refs[i], asURL || root > 0);
    if (part === undefined) return undefined;
    let from = 0;
    if (part.charCodeAt(0) === DOT) {
      if (part.length === 1 || part.charCodeAt(1) === SLASH) from = './'.length;
      for (; isClimb(part, from); from += '../'.length) {
        const mayBeDots = root === NO_ROOT && text.charCodeAt(end - 1) === DOT;
        end = slashBefore(text, end);
        if (end === root || mayBeDots) return undefined;
      }
    }
    const hasName = from < part.length;
    text = hasName ? `${text.slice(0, end)}/${part.slice(from)}` : text.slice(0, end);
    end = text.length - (part.length - nameEnd(part));
  }
  return asURL ? (root === 0 ? 'file://' : '') + text.slice(0, end) : text;
}

export function fastJoin(refs: readonly unknown[]): string | undefined {
  const start = simpleText(refs[0]);
  if (start === undefined) return undefined;
  const text = appended(start, refs, 1, false);
  return start.charCodeAt(0) === DOT && text?.startsWith('./') ? text.slice(2) : text;
}

/** A string as the path of a URL, if it is plain and starts with a slash. */
function rootedText(text: string): string | undefined {
  // On Windows, `/x` takes its drive from the working directory.
  if (WINDOWS || text.charCodeAt(0) !== SLASH) return undefined;
  if (passes(CANONICAL_ROOTED, text)) return text;
  return passes(PLAIN, text) ? encoded(text) : undefined;
}

/** An absolute argument as a canonical URL, or as the path of one. */
function absoluteText(ref: unknown): string | undefined {
  const isText = typeof ref === 'string';
  const written = isText ? ref : pathInside(ref);
  if (typeof written !== 'string') return undefined;
  if (written.charCodeAt(0) === SLASH) return rootedText(written);
  if (!isText) return driveURL(written);
  return isURLText(written) && passes(CANONICAL_URL, written) ? written : undefined;
}

/** The working directory as it was last seen, and its `absoluteText`. It seldom changes. */
let working: { path: string; text: string | undefined } | undefined;

function workingText(): string | undefined {
  try {
    const path = workingDirectory('.');
    if (path !== working?.path)
      working = { path, text: WINDOWS ? driveURL(path) : rootedText(path) };
    return working.text;
  } catch {
    // There is none, and the resolver knows whether this call needs one.
    return undefined;
  }
}

export function fastResolve(refs: readonly unknown[]): string | undefined {
  const given = absoluteText(refs[0]);
  if (given !== undefined) return appended(given, refs, 1, true);
  const cwd = workingText();
  return cwd && appended(cwd, refs, 0, true);
}

export function fastRelativeTo(from: unknown, to: unknown): string | undefined {
  const a = fastResolve([from]);
  const b = a && fastResolve([to]);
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
