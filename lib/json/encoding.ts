// The encodings of a JSON file: UTF-8, and UTF-16 with a byte-order mark.
import { nodeModule } from '../syntax/index.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export function encodingOf(bytes: Uint8Array): Encoding {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe) return 'utf-16le';
  return mark === 0xfeff ? 'utf-16be' : 'utf-8';
}

/** What a backend or a handler has read, which may be text. */
export function asBytes(contents: Uint8Array | string): Uint8Array {
  return typeof contents === 'string' ? Buffer.from(contents) : contents;
}

/** The class is Node's, since jsdom has no global one. */
export function decode(bytes: Uint8Array, options: { fatal: true } | { ignoreBOM: true }): string {
  return new (nodeModule('node:util').TextDecoder)(encodingOf(bytes), options).decode(bytes);
}

/** What `writeFile` takes for `text`. */
export function encode(text: string, encoding: Encoding): string | Buffer {
  if (encoding === 'utf-8') return text;
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}
