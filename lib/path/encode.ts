// A reference, spelled for a document.
import type { FileRef } from '../helpers/index.js';
import { absoluteURL, describe, remoteScheme, remoteURL, requireInput } from '../resolver/index.js';
import {
  escapeByte,
  isAbsolute,
  isAbsoluteFileURL,
  parseReference,
  splitSuffix,
  toByteString,
  traced,
  WINDOWS,
} from '../syntax/index.js';
import { resultFrom } from './native.js';
import { operands } from './operands.js';

const RULES = { windows: WINDOWS };

/**
 * What a name cannot have in a document. Escapes and the harmless delimiters stay as they are written,
 * since to a server `%40` is not `@` (RFC 3986, section 2.2). HTML would misread an `&`.
 */
const UNSAFE_IN_NAME = /%(?![\da-f]{2})|[^\w.~%@+,;=:$!-]/gi;
/** What can end an attribute, a `url()`, a link or a comment. The delimiters of a query are not among it. */
const ENDS_A_LINK = /[^!-~]|["'()*<>\\`]/g;

function escapeAll(text: string, unsafe: RegExp): string {
  return toByteString(text).replace(unsafe, escapeByte);
}

/** @param start all that stands before the first segment */
function assemble(start: string, segments: readonly string[], suffix: string): string {
  const names = segments.map((segment) => escapeAll(segment, UNSAFE_IN_NAME));
  // There, a colon would end a scheme.
  if (start === '') names[0] = names[0].replaceAll(':', '%3A');
  return escapeAll(start, ENDS_A_LINK) + names.join('/') + escapeAll(suffix, ENDS_A_LINK);
}

function encodeRemote({ href, pathname }: URL): string {
  const [body, suffix] = splitSuffix(href);
  return assemble(body.slice(0, body.length - pathname.length), pathname.split('/'), suffix);
}

function encodeFile(text: string): string {
  const reference = parseReference(text, WINDOWS, 'url');
  const { hasScheme, start, host, segments, suffix } = reference;
  // In a web page, `//localhost/x` is not `///x`.
  const writtenHost = /^\/\/localhost\//i.test(text) ? 'localhost' : host;
  const authority = isAbsolute(reference) ? `//${writtenHost}` : '';
  const root = (hasScheme ? 'file:' : '') + authority + (start === 'relative' ? '' : '/');
  return assemble(root, segments, suffix);
}

/**
 * The same reference, spelled so that it can stand in an HTML attribute, a CSS `url()`, a Markdown
 * link or a `sourceMappingURL` comment. A second call changes nothing. {@references}
 *
 * @example encodeReference('../my page (1).map') // '../my%20page%20%281%29.map'
 */
export const encodeReference = /* @__PURE__ */ traced(function encodeReference(
  ref: FileRef,
): string {
  const input = requireInput(ref, 'path');
  const text = describe(input);
  const isWholeURL =
    input.kind !== 'path' && (isAbsoluteFileURL(text) || remoteScheme(input, RULES) !== undefined);
  // A whole URL keeps its query and fragment. All else that the other functions refuse is refused.
  const [operand] = operands(isWholeURL ? splitSuffix(absoluteURL(input, RULES).href)[0] : ref);
  if (input.kind === 'path') return encodeFile(resultFrom(operand, operand.path));
  return remoteScheme(input, RULES)
    ? encodeRemote(remoteURL(input, RULES, 'url'))
    : encodeFile(text);
});
