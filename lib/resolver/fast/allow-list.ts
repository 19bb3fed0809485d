// The fast paths in this folder say "certainly this", or `undefined` for "ask the resolver". They
// never refuse, and property tests hold them equal to the resolver. All start from these patterns.
import { MAX_LENGTH } from '../input.js';

/** The characters that mean themselves, and that a `file:` URL leaves as they are. `.` and `/` are apart. */
export const CANONICAL = String.raw`\w!$&-\-;=@`;
/** With those that mean themselves but that a URL escapes. Not surrogates, as a lone one does not. */
export const VISIBLE = String.raw`${CANONICAL}"<>[\]^\x60{}~\x80-\ud7ff\ue000-\uffff`;
/** A space means itself too, except at either end of a reference. */
export const SAFE = `${VISIBLE} `;

// In each pattern there is one way to match a character, so a failure backtracks in linear time.

/** A `.` or `..` that is a whole segment. */
const DOT_SEGMENT = String.raw`(?<=^|/)\.\.?(?:/|$)`;
const END_WITHOUT_SPACE = '$(?<! )';

/** Safe characters and dots, without a dot segment. It loops by dots, as they are rarer than slashes. */
function safeText(more: string): string {
  const run = `[${SAFE}/${more}]*`;
  const dotInName = String.raw`(?!${DOT_SEGMENT})\.`;
  return `${run}(?:${dotInName}${run})*${END_WITHOUT_SPACE}`;
}

export const POSIX_URL = new RegExp(`^file:///${safeText(':%')}`);
// The rest are without `:`, so that neither a scheme nor a drive can hide in them.
export const DRIVE_URL = new RegExp(`^file:///[a-zA-Z](?::|%3[aA])/${safeText('%')}`);
export const ROOTED = /* @__PURE__ */ new RegExp(`^/(?!/)${/* @__PURE__ */ safeText('')}`);
export const LEADING_DOTS = String.raw`(?:\./|(?:\.\./)*)`;
export const RELATIVE = new RegExp(`^${LEADING_DOTS}(?![ /]|$)${safeText('')}`);

export function passes(pattern: RegExp, text: string): boolean {
  return text.length <= MAX_LENGTH && pattern.test(text);
}
