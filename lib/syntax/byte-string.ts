declare const IS_BYTES: unique symbol;

/** The pieces of a path that are the same as text and as bytes. */
export type Punctuation = '' | '.' | '..' | '/' | '\\';

/** The methods of a string that keep it a byte string. With `+`, the result would be text. */
interface ByteMethods {
  readonly [IS_BYTES]: true;
  concat(...parts: (ByteString | Punctuation)[]): ByteString;
  replaceAll(pattern: string, replacement: Punctuation): ByteString;
  slice(start?: number, end?: number): ByteString;
  split(separator: string | RegExp): ByteString[];
}

/**
 * A path or name with one character for each byte, so that string methods work on names that are not
 * UTF-8. `toByteString` makes one, and `toNodePath` turns it back.
 */
export type ByteString = ByteMethods & string;

export const NO_BYTES = '' as ByteString;

export function joinBytes(parts: readonly ByteString[], separator: Punctuation): ByteString {
  return parts.join(separator) as ByteString;
}
