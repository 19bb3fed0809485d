import {
  decodeToText,
  fromByteString,
  isBytes,
  toByteString,
  traced,
  wrongType,
} from '../syntax/index.js';

/**
 * The raw text of an escaped name, for showing to people: `decodeName('C%23')` is `'C#'`.
 * It never throws on an escape; bytes that are not UTF-8 become U+FFFD.
 */
export const decodeName = /* @__PURE__ */ traced(function decodeName(
  name: string | Uint8Array,
): string {
  if (typeof name === 'string') return decodeToText(name);
  if (isBytes(name)) return decodeToText(fromByteString(toByteString(name)));
  throw wrongType('name', 'a string or Uint8Array', name);
});
