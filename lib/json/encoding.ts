// The encodings of a JSON file: UTF-8, and UTF-16 with a byte-order mark.
import { positionAfter } from './syntax.js';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be';

export const BYTE_ORDER_MARK = '\ufeff';

export function encodingOf(bytes: Uint8Array): Encoding {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe) return 'utf16le';
  return mark === 0xfeff ? 'utf16be' : 'utf8';
}

/** What a backend or a handler has read, which may be text. */
export function asBuffer(contents: Uint8Array | string): Buffer {
  if (typeof contents === 'string') return Buffer.from(contents);
  return Buffer.from(contents.buffer, contents.byteOffset, contents.length);
}

/** The text with its byte-order mark, however wrong the bytes are. */
export function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding !== 'utf16be') return bytes.toString(encoding);
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return pairs.swap16().toString('utf16le');
}

/** What `writeFile` takes for `text`. */
export function encode(text: string, encoding: Encoding): string | Buffer {
  if (encoding === 'utf8') return text;
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

function checkIsUTF8(text: string, bytes: Buffer): void {
  if (!text.includes('\ufffd')) return;
  // A file that is cut short can end in half a character, and is then reported for its end.
  const again = Buffer.from(text.replace(/\ufffd$/, ''));
  const at = again.findIndex((byte, i) => byte !== bytes[i]);
  if (at < 0) return;
  const { line } = positionAfter(bytes.toString('latin1', 0, at));
  throw new SyntaxError(
    `line ${line} is not UTF-8; it may be in a legacy code page. Save it as UTF-8`,
  );
}

function checkIsUTF16(text: string, bytes: Buffer): void {
  if (bytes.length % 2 === 1) throw new SyntaxError('its UTF-16 text is cut short');
  if (!text.isWellFormed())
    throw new SyntaxError('it has a UTF-16 byte-order mark, but is not UTF-16');
}

/** The text of a file's bytes, or an error that says why they are not JSON's. */
export function decodeJson(bytes: Buffer): string {
  if (bytes.length > 0 && bytes.subarray(0, 4).every((byte) => byte === 0))
    throw new SyntaxError(
      'it has NUL bytes in place of text, as a crash during a write can leave it',
    );
  const encoding = encodingOf(bytes);
  const text = decode(bytes, encoding);
  if (encoding !== 'utf8') checkIsUTF16(text, bytes);
  // JSON has no raw NUL, and wide text that is read too narrowly is full of them.
  if (text.slice(0, 4).includes('\0')) {
    throw new SyntaxError(
      'it looks like UTF-32, or UTF-16 without a byte-order mark. Save it as UTF-8',
    );
  }
  if (encoding === 'utf8') checkIsUTF8(text, bytes);
  if (text.trim() === '') throw new SyntaxError('it is empty');
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}
