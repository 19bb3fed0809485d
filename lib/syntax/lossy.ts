import { ifNative, lossy, redact, show } from './errors.js';
import { escapeByte } from './percent.js';

/** What a reference is for, which decides how some of its parts are read. */
export type Purpose =
  /** A call that changes nothing: an absolute URL may have a query and a fragment. */
  | 'read'
  | 'change'
  /** `mkdtemp`: the last segment is the start of a name. */
  | 'prefix'
  /** `symlink`: stored as written, and relative to the link. */
  | 'target'
  /** `toURL`: the query and fragment are kept, so they lose nothing. */
  | 'url';

const ESCAPED_DOT_SEGMENT = /(?<=^|\/)(?:%2e(?:\.|%2e)?|\.%2e)(?=\/|$)/i;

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
  const remove = atEnd && /\s/.test(char) ? 'text.trim()' : `text.replaceAll(${show(char)}, "")`;
  throw lossy(
    input,
    cause,
    `If it is stray, pass ${remove}. If it belongs to the name, write it as "${escapeByte(char)}". ${ifNative(input)}`,
  );
}

export function checkBackslash(input: string, part: string): void {
  if (!part.includes('\\')) return;
  throw lossy(
    input,
    'URL parsing turns "\\" into "/"',
    `Write "/" between names, or "%5C" for a backslash in a name. ${ifNative(input)}`,
  );
}

export function checkEscapedDots(input: string, path: string): void {
  const segment = ESCAPED_DOT_SEGMENT.exec(path)?.[0];
  if (segment === undefined) return;
  const dots = segment.replace(/%2e/gi, '.');
  throw lossy(
    input,
    `URL parsing reads "${segment}" as "${dots}", which would slip past a check for "${dots}"`,
    `Write "${dots}" if you mean it, or "${segment.replaceAll('%', '%25')}" for a file of that name`,
  );
}

/** What `import.meta.url` may end in. `C#`, `C#/app` and `what?` are more likely names. */
function isModuleSuffix(suffix: string): boolean {
  return /^(?:\?[^#]+)?(?:#[^/\\]+)?$/.test(suffix);
}

export function checkSuffix(
  input: string,
  suffix: string,
  absolute: boolean,
  purpose: Purpose,
): void {
  if (suffix === '' || purpose === 'url') return;
  const harmless = absolute && isModuleSuffix(suffix);
  if (harmless && purpose === 'read') return;
  const part = suffix[0] === '?' ? 'query' : 'fragment';
  const escaped = redact(input).replace(/[?#]/g, escapeByte);
  throw lossy(
    input,
    `"${suffix[0]}" starts a URL ${part}, so this would name ${show(splitSuffix(redact(input))[0])}` +
      (harmless ? ', which a call that changes files never assumes' : ''),
    `If it belongs to the name, write ${show(escaped)}. ` +
      (absolute ? 'To build a URL from a native path, use new Path(p)' : ifNative(input)) +
      `. To drop the ${part} on purpose, write toURL(${show(input)})`,
  );
}
