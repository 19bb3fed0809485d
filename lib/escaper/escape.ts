import {
  escapeByte,
  fromByteString,
  percentDecode,
  preferText,
  toByteString,
  type Native,
} from '../syntax/index.js';

const MISREAD_ANYWHERE = /[%#?\\\0-\x1f\x7f]/g;
const ORDINARY = /^(?![ /])[^%#?\\:|\0-\x1f\x7f\ufffd]*$(?<! )/;
const OUTSIDE_CANONICAL = /[^\w!$&'()*+,\-./:;=@]/g;

/** Escapes what a URL misreads wherever it stands, and bytes that are not UTF-8. */
export function percentEncode(native: Native): string {
  const path = preferText(native);
  return typeof path === 'string'
    ? path.replace(MISREAD_ANYWHERE, escapeByte)
    : fromByteString(toByteString(path).replace(MISREAD_ANYWHERE, escapeByte));
}

/** Escapes, in the output of `percentEncode`, what a URL misreads only because of where it stands. */
export function escapeByPosition(encoded: string): string {
  if (isOrdinaryName(encoded)) return encoded;
  const text = encoded
    .replace(/^ | $/g, '%20')
    .replace(/^([a-z][a-z\d+.-]*):/i, '$1%3A')
    .replace(/(?<=\/file):(?=\/|$)/gi, '%3A')
    .replace(/(?<=(?:^|\/)[a-z])\|(?=\/|$)/gi, '%7C');
  // `//x` would name a host. After an empty host it is a path again.
  return text.startsWith('//') ? `//${text}` : text;
}

/** Escapes a path anew, as `import.meta.url` and `pathToFileURL` have it. */
export function encodeAsFileURL(escaped: string): string {
  if (escaped.search(OUTSIDE_CANONICAL) < 0) return escaped;
  return toByteString(percentDecode(escaped)).replace(OUTSIDE_CANONICAL, escapeByte);
}

/** True when no rule above, on either platform, could change `name`, and it has lost no bytes. */
export function isOrdinaryName(name: string): boolean {
  return ORDINARY.test(name);
}
