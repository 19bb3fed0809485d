// The fast paths that put references together.
import { passes, pathInside, RELATIVE } from '../../resolver/index.js';
import { WINDOWS, workingDirectory } from '../../syntax/index.js';
import { CANONICAL_RELATIVE, CANONICAL_ROOTED, CANONICAL_URL, PLAIN } from './allow-list.js';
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
} from './text.js';

/** A plain string as a URL spells it. */
function encoded(plain: string): string {
  const text = encodeURI(plain);
  return plain.includes('~') ? text.replaceAll('~', '%7E') : text;
}

/** Gives a later argument as it is spelled in the result, if it is relative and simple. */
type Spell = (ref: string) => string | undefined;

const inPlainString: Spell = (ref) =>
  ref.charCodeAt(0) !== SLASH && passes(PLAIN, ref) ? ref : undefined;

const inURL: Spell = (ref) => {
  if (ref === '..' || passes(CANONICAL_RELATIVE, ref) || ref === '.') return ref;
  // A space is escaped here wherever it stands, so this can take more than a plain string.
  const escaped = passes(RELATIVE, ref) ? encoded(ref) : '';
  return passes(CANONICAL_RELATIVE, escaped) ? escaped : undefined;
};

function withoutFinalSlash(text: string): string {
  return text.slice(0, nameEnd(text));
}

/** The folder above. It declines to climb to a root, or out of a relative reference. */
function above(folder: string): string | undefined {
  const root = rootEnd(folder);
  const mayBeDots = root === NO_ROOT && folder.charCodeAt(folder.length - 1) === DOT;
  const slash = slashBefore(folder, folder.length);
  return slash === root || mayBeDots ? undefined : folder.slice(0, slash);
}

/** Where `part` leads from `folder`. Its dot segments are all at its start, and none of the three has a final slash. */
function step(folder: string, part: string): string | undefined {
  if (part.charCodeAt(0) !== DOT) return `${folder}/${part}`;
  if (part === '.') return folder;
  if (part.charCodeAt(1) === SLASH) return `${folder}/${part.slice('./'.length)}`;
  let here: string | undefined = folder;
  let rest = part;
  // No name here starts with two dots.
  while (here !== undefined && rest.startsWith('..')) {
    here = above(here);
    rest = rest.slice('../'.length);
  }
  return here === undefined || rest === '' ? here : `${here}/${rest}`;
}

/** Where `refs`, from the index `first` on, lead from `start`. The result has no final slash. */
function follow(
  start: string,
  refs: readonly unknown[],
  first: number,
  spell: Spell,
): string | undefined {
  let folder: string | undefined = withoutFinalSlash(start);
  for (let i = first; i < refs.length && folder !== undefined; i++) {
    const ref = refs[i];
    const part = typeof ref === 'string' ? spell(ref) : undefined;
    folder = part === undefined ? undefined : step(folder, withoutFinalSlash(part));
  }
  return folder;
}

export function fastJoin(refs: readonly unknown[]): string | undefined {
  const start = simpleText(refs[0]);
  if (start === undefined) return undefined;
  const names = follow(start, refs, 1, isURLText(start) ? inURL : inPlainString);
  if (names === undefined) return undefined;
  const last = refs.length === 1 ? start : (refs[refs.length - 1] as string);
  const text = nameEnd(last) < last.length ? `${names}/` : names;
  return start.charCodeAt(0) === DOT && text.startsWith('./') ? text.slice(2) : text;
}

/** A plain string that starts with a slash, as the path of a URL. */
function rootedText(text: string): string | undefined {
  // On Windows, `/x` takes its drive from the working directory.
  if (WINDOWS) return undefined;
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
  const start = given ?? workingText();
  if (start === undefined) return undefined;
  const text = follow(start, refs, given === undefined ? 0 : 1, inURL);
  return text === undefined || isURLText(start) ? text : `file://${text}`;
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
