// The fixes that refusals offer. People paste them, so each must name the file that it says it does:
// with or without a base, and in a root. That rules out whatever starts from the working directory.
import { isShownWhole, redact, show, type Fix } from './errors.js';

/** The schemes whose URLs have no `//`, and that nobody means as the start of a file's name. */
const NAMELESS_SCHEMES = new Set(['data:', 'node:']);
/** `C:/x` is a Windows path, so a scheme here has two letters or more. */
const SCHEME_AND_SLASH = /^[a-z][a-z\d+.-]+:\//i;

export function hasNamelessScheme(text: string): boolean {
  return NAMELESS_SCHEMES.has(text.slice(0, text.indexOf(':') + 1).toLowerCase());
}

/** True for text that nobody means as a native path, such as `file:x`, `node:os` and `git:/x`. */
export function isOnlyURL(text: string): boolean {
  return /^file:/i.test(text) || hasNamelessScheme(text) || SCHEME_AND_SLASH.test(text);
}

/** Code for `input`. It is a variable where the literal would be cut or redacted, and so name another file. */
export function codeFor(input: string): string {
  return isShownWhole(input) ? show(input) : 'text';
}

/** `advice`, followed by the string that it makes of `input`, if that can be shown. */
export function rewriting(input: string, advice: string, rewrite: () => string): string {
  const result = isShownWhole(input) ? rewrite() : undefined;
  return result && redact(result) === result ? `${advice}: ${JSON.stringify(result)}` : advice;
}

/** The fix for the commonest mistake: a native path where a reference was due. */
export function ifNative(input: string, condition = 'If it is a native path'): Fix {
  if (isOnlyURL(input.trimStart())) return undefined;
  return `${condition}, write new Path(${codeFor(input)})`;
}

/** The fix for a `text/uri-list`, as a drop or the clipboard gives it. */
export function ifList(input: string): Fix {
  const [, ...laterLines] = input.trim().split(/[\r\n]+/);
  if (!laterLines.some(isOnlyURL)) return undefined;
  return 'It is a list of URLs, so split it into lines: text.trim().split(/[\\r\\n]+/)';
}
