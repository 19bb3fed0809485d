import { positionAfter } from './syntax.js';

/** The text of a file's bytes, or an error that says why they are not JSON's. */
export function decodeJson(bytes: Uint8Array): string {
  if (bytes.length > 0 && bytes.subarray(0, 4).every((byte) => byte === 0))
    throw new SyntaxError(
      'it has NUL bytes in place of text, as a crash during a write can leave it',
    );
  const mark = (bytes[0] << 8) | bytes[1];
  const utf16 = mark === 0xfffe || mark === 0xfeff;
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let text: string;
  if (utf16) {
    if (body.length % 2 === 1) throw new SyntaxError('its UTF-16 text is cut short');
    text = (mark === 0xfeff ? Buffer.from(body).swap16() : body).toString('utf16le');
    if (!text.isWellFormed())
      throw new SyntaxError('it has a UTF-16 byte-order mark, but is not UTF-16');
  } else {
    text = body.toString();
  }
  // JSON has no raw NUL, and wide text that is read too narrowly is full of them.
  if (text.slice(0, 4).includes('\0')) {
    throw new SyntaxError(
      'it looks like UTF-32, or UTF-16 without a byte-order mark. Save it as UTF-8',
    );
  }
  if (!utf16 && text.includes('\ufffd')) {
    const again = Buffer.from(text);
    const at = again.findIndex((byte, i) => byte !== body[i]);
    if (at >= 0) {
      const { line } = positionAfter(body.toString('latin1', 0, at));
      throw new SyntaxError(
        `line ${line} is not UTF-8; it may be in a legacy code page. Save it as UTF-8`,
      );
    }
  }
  text = text.replace(/^\ufeff/, '');
  if (text.trim() === '') throw new SyntaxError('it is empty');
  return text;
}
