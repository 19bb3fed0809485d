// The fast paths in this folder keep the contract of resolver/fast/: "certainly this", or `undefined`. They start
// from these patterns. A bundler leaves out what is marked as pure, unless it is used.
import { CANONICAL, LEADING_DOTS, SAFE, VISIBLE } from '../../resolver/index.js';

/** The escapes that `import.meta.url` would have too, but for those of `\` and control characters. */
const CANONICAL_ESCAPE = '%(?:2[0235]|3[CEF]|5[BDE]|60|7[B-E]|[89A-F][0-9A-F])';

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
