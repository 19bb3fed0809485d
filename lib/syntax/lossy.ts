import { codeFor, ifList, ifNative, rewriting } from './advice.js';
import { lossy, redact, show, type Fix } from './errors.js';
import { escapeByte } from './percent.js';

/** What a reference is for, which decides how some of its parts are read. */
export type Purpose =
  /** A call that changes nothing, a path function or a `base`. Only this can drop a query or a fragment. */
  | 'read'
  | 'change'
  /** A `cwd` or a root, in which later calls may change files. */
  | 'folder'
  /** `mkdtemp`: the last segment is the start of a name. */
  | 'prefix'
  /** `symlink`: stored as written, and relative to the link. */
  | 'target'
  /** `toURL`: the query and fragment are kept, so they lose nothing. */
  | 'url';

const ESCAPED_DOT_SEGMENT = /(?<=^|\/)(?:%2e(?:\.|%2e)?|\.%2e)(?=\/|$)/i;
const DROPPED_WHITESPACE = /^[\0- ]|[\0- ]$|[\t\n\r]/g;

/** Splits a reference before its query or fragment. */
export function splitSuffix(text: string): [body: string, suffix: string] {
  const at = text.search(/[?#]/);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

export function checkWhitespace(input: string): void {
  const atEnd = /^[\0- ]|[\0- ]$/.exec(input);
  const char = (atEnd ?? /[\t\n\r]/.exec(input))?.[0];
  if (char === undefined) return;
  const cause = `URL parsing drops the ${show(char)} ${atEnd ? 'at its edge' : 'inside it'}`;
  const list = ifList(input);
  if (list !== undefined) throw lossy(input, cause, list);
  const remove = atEnd && /\s/.test(char) ? 'text.trim()' : `text.replaceAll(${show(char)}, "")`;
  const escaped = (): string => input.replace(DROPPED_WHITESPACE, escapeByte);
  throw lossy(
    input,
    cause,
    `If it is stray, pass ${remove}`,
    rewriting(input, `If it belongs to the name, write it as "${escapeByte(char)}"`, escaped),
    ifNative(input),
  );
}

export function checkBackslash(input: string, part: string): void {
  if (!part.includes('\\')) return;
  throw lossy(
    input,
    'URL parsing turns "\\" into "/"',
    rewriting(input, 'Write "/" between names', () => input.replaceAll('\\', '/')),
    rewriting(input, 'Write "%5C" for a backslash in a name', () => input.replaceAll('\\', '%5C')),
    ifNative(input, 'If it is a native path with a backslash in a name'),
  );
}

export function checkEscapedDots(input: string, path: string): void {
  const segment = ESCAPED_DOT_SEGMENT.exec(path)?.[0];
  if (segment === undefined) return;
  const asDots = (text: string): string => text.replace(/%2e/gi, '.');
  const asName = (text: string): string => text.replaceAll('%', '%25');
  const [dots, name] = [asDots(segment), asName(segment)];
  const mended = (mend: typeof asDots): string =>
    input.replace(/^file:|[^/\\?#]+/gi, (each) =>
      ESCAPED_DOT_SEGMENT.test(each) ? mend(each) : each,
    );
  throw lossy(
    input,
    `URL parsing reads "${segment}" as "${dots}", which would slip past a check for "${dots}"`,
    rewriting(input, `Write "${dots}" if you mean it`, () => mended(asDots)),
    rewriting(input, `Write "${name}" for a file of that name`, () => mended(asName)),
  );
}

/** Two characters at least, so that the `.C` of `01.C#` is none. */
const EXTENSION = /\.[a-z][a-z\d]+$/i;
/** In `C#/app` and `what?/x`, the slash is more likely one between names. */
const QUERY = /^(?:\?(?:[^=/\\]*=.*|[^/\\]*))?$/s;
const FRAGMENT = /^(?:#(?:\/.*|[^/\\]+))?$/s;

/**
 * Whether what follows the `body` of a `file:` URL is plainly a query or a fragment, as in `x.js?v=2`, and
 * no part of a name, as in `issue#7`.
 */
export function isPlainSuffix(body: string, suffix: string): boolean {
  const [query] = suffix.split('#', 1);
  if (suffix === '?' || !QUERY.test(query) || !FRAGMENT.test(suffix.slice(query.length)))
    return false;
  return query.includes('=') || EXTENSION.test(body);
}

/** The likeliest comes first. */
function suffixFixes(input: string, suffix: string, part: string): Fix[] {
  // What comes before the suffix stays: that can be the query of a remote URL.
  const kept = input.slice(0, input.length - suffix.length);
  const asName = [
    rewriting(
      input,
      `If it belongs to the name, write it as "${escapeByte(suffix)}"`,
      () => kept + suffix.replace(/[?#]/g, escapeByte),
    ),
    ifNative(input) ?? 'To make a URL of a native path, use pathToFileURL()',
  ];
  if (/^#./.test(input))
    return [...asName, `If it is an import alias, write import.meta.resolve(${codeFor(input)})`];
  // What is left of `notes/#1` is its folder, which is nothing to offer to `rm`. That of `Take #1` is refused.
  if (!/[^/\\ ]$/.test(kept)) return asName;
  const cut = rewriting(input, `To drop the ${part} on purpose, cut it off`, () => kept);
  const hasParameter = /^\?[^#]*=/.test(suffix);
  return hasParameter ? [cut, ...asName] : [...asName, cut];
}

/** @param isPlain whether a read may drop it */
export function checkSuffix(
  input: string,
  suffix: string,
  isPlain: boolean,
  purpose: Purpose,
): void {
  if (suffix === '' || purpose === 'url' || (isPlain && purpose === 'read')) return;
  const part = suffix[0] === '?' ? 'query' : 'fragment';
  throw lossy(
    input,
    `"${suffix[0]}" starts a URL ${part}, so this would name ${show(splitSuffix(redact(input))[0])}` +
      (isPlain && purpose !== 'folder' ? ', which a call that changes files never assumes' : ''),
    ...suffixFixes(input, suffix, part),
  );
}
