import { hexValue } from '../../syntax/index.js';

const HEX = Int8Array.from({ length: 128 }, (_, code) => hexValue(code));

/** The byte of the escape whose `%` is at `at`, or a negative number if it is no escape. */
function byteAt(text: string, at: number): number {
  const high = text.charCodeAt(at + 1);
  const low = text.charCodeAt(at + 2);
  return (high | low) < 128 ? (HEX[high & 127] << 4) | HEX[low & 127] : -1;
}

/** The six bits of the UTF-8 continuation byte escaped at `at`, or a negative number. */
function bitsAt(text: string, at: number): number {
  const byte = byteAt(text, at);
  return text.charCodeAt(at) === 0x25 && byte >> 6 === 2 ? byte & 0x3f : -1;
}

/** Decodes from `start` on, if every `%` is part of an ordinary character in UTF-8. */
export function decodeFrom(text: string, start: number): string | undefined {
  let at = text.indexOf('%');
  if (at < 0) return text.slice(start);
  let path = text.slice(start, at);
  for (;;) {
    let code = byteAt(text, at);
    let end = at + 3;
    // Left to the resolver: no escape, NUL, `.`, `/`, `\`, overlong forms, surrogates, four bytes.
    if (code < 0x80) {
      if (code <= 0 || code === 0x2e || code === 0x2f || code === 0x5c) return undefined;
    } else if (code >> 5 === 0b110) {
      code = ((code & 0x1f) << 6) | bitsAt(text, end);
      if (code < 0x80) return undefined;
      end += 3;
    } else {
      if (code >> 4 !== 0b1110) return undefined;
      code = ((code & 0x0f) << 12) | (bitsAt(text, end) << 6) | bitsAt(text, end + 3);
      if (code < 0x800 || code >> 11 === 0b11011) return undefined;
      end += 6;
    }
    path += String.fromCharCode(code);
    if (text.charCodeAt(end) === 0x25) {
      at = end;
      continue;
    }
    at = text.indexOf('%', end);
    if (at < 0) return path + text.slice(end);
    path += text.slice(end, at);
  }
}
