// The fast paths in this folder say "certainly this", or `undefined` for "ask the resolver". They
// never refuse, and property tests hold them equal to the resolver. All start from these patterns.
import { MAX_LENGTH } from '../input.js';

/** The characters that mean themselves, and that a `file:` URL leaves as they are. `.` and `/` are apart. */
const CANONICAL = String.raw`\w!$&-\-;=@`;
/** With those that mean themselves but that a URL escapes. Not surrogates, as a lone one does not. */
const VISIBLE = String.raw`${CANONICAL}"<>[\]^\x60{}~\x80-\ud7ff\ue000-\uffff`;
/** A space means itself too, except at either end of a reference. */
const SAFE = `${VISIBLE} `;
/** The escapes that `import.meta.url` would have too, but for those of `\` and control characters. */
const CANONICAL_ESCAPE = '%(?:2[0235]|3[CEF]|5[BDE]|60|7[B-E]|[89A-F][0-9A-F])';

// In each pattern there is one way to match a character, so a failure backtracks in linear time.

/** Safe characters and dots, without a dot segment. It loops by dots, as they are rarer than slashes. */
function safeText(more: string): string {
  const safe = `[${SAFE}/${more}]*`;
  return String.raw`${safe}(?:\.(?!(?<![^/]\.)\.?(?:/|$))${safe})*$(?<! )`;
}

export const POSIX_URL = new RegExp(`^file:///${safeText(':%')}`);
// The rest are without `:`, so that neither a scheme nor a drive can hide in them.
export const DRIVE_URL = new RegExp(`^file:///[a-zA-Z](?::|%3[aA])/${safeText('%')}`);
export const ROOTED = new RegExp(`^/(?!/)${safeText('')}`);
const LEADING_DOTS = String.raw`(?:\./|(?:\.\./)*)`;
export const RELATIVE = new RegExp(`^${LEADING_DOTS}(?![ /]|$)${safeText('')}`);

// The rest are only for `fs-url/path`. A bundler leaves out what is marked as pure, unless it is used.

/** After `root`, names that are neither empty nor dots, each after a slash, and perhaps a final slash. */
function safeNames(root: string, more: string): RegExp {
  return new RegExp(String.raw`^${root}(?:/\.?[${SAFE}${more}][${SAFE}.${more}]*)+/?$(?<! )`);
}

export const POSIX_NAMES_URL = /* @__PURE__ */ safeNames('file://', ':%');
export const DRIVE_NAMES_URL = /* @__PURE__ */ safeNames('file:///[a-zA-Z](?::|%3[aA])', '%');

/** After `start`, one or more names as a result of `fs-url/path` has them, and perhaps a final slash. */
function canonicalNames(start: string, escapes: boolean): RegExp {
  const rest = `[${CANONICAL}.]*`;
  const name = escapes
    ? String.raw`\.?(?:[${CANONICAL}]|${CANONICAL_ESCAPE})${rest}(?:${CANONICAL_ESCAPE}${rest})*`
    : String.raw`\.?[${CANONICAL}]${rest}`;
  return new RegExp(`^${start}${name}(?:/${name})*/?$`);
}

export const CANONICAL_URL = /* @__PURE__ */ canonicalNames('file:///(?:[a-zA-Z]:/)?', true);
export const CANONICAL_ROOTED = /* @__PURE__ */ canonicalNames('/', false);
export const CANONICAL_RELATIVE = /* @__PURE__ */ canonicalNames(LEADING_DOTS, true);

/** No name, stem or extension starts or ends with a space, so none needs an escape when it is cut out. */
function plainNames(): RegExp {
  const word = `[${VISIBLE}][${VISIBLE}.]*`;
  const name = String.raw`\.?${word}(?: +${word})*`;
  return new RegExp(String.raw`^(?:(?:/|${LEADING_DOTS})${name}(?:/${name})*/?|\.\.?)$`);
}

/** A string with no scheme and no escape, whose `.` and `..` segments are all at its start. */
export const PLAIN = /* @__PURE__ */ plainNames();

export function passes(pattern: RegExp, text: string): boolean {
  return text.length <= MAX_LENGTH && pattern.test(text);
}
