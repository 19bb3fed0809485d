import type { ByteString } from './byte-string.js';
import { nodeModule } from './platform.js';

/** A path or name as the operating system has it. */
export type Native = string | Uint8Array;

const HEX = '0123456789ABCDEF';

interface Codecs {
  encoder: InstanceType<typeof TextEncoder>;
  strict: InstanceType<typeof TextDecoder>;
  lenient: InstanceType<typeof TextDecoder>;
}
let made: Codecs | undefined;

/** Made at their first use, which most programs never reach. */
function codecs(): Codecs {
  if (made !== undefined) return made;
  // Jest's jsdom environment hides the globals.
  const from = 'TextEncoder' in globalThis ? globalThis : nodeModule('node:util');
  const { TextEncoder, TextDecoder } = from as typeof globalThis;
  // A leading U+FEFF is part of a name, so neither decoder may take it for a byte-order mark.
  return (made = {
    encoder: new TextEncoder(),
    strict: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }),
    lenient: new TextDecoder('utf-8', { ignoreBOM: true }),
  });
}

// Table 3-7 of the Unicode Standard, over one character per byte; then any other high byte.
const TAIL = String.raw`[\x80-\xbf]`;
const TWO_BYTES = String.raw`[\xc2-\xdf]${TAIL}`;
const THREE_BYTES = String.raw`(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef]${TAIL})${TAIL}`;
const FOUR_BYTES = String.raw`(?:\xf0[\x90-\xbf]|[\xf1-\xf3]${TAIL}|\xf4[\x80-\x8f])${TAIL}{2}`;
const SEQUENCE_OR_STRAY = new RegExp(
  `${TWO_BYTES}|${THREE_BYTES}|${FOUR_BYTES}|[\\x80-\\xff]`,
  'g',
);

/** The value of a hex digit's character code, or -1. */
export function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** `%XX` for a character that stands for one byte. */
export function escapeByte(char: string): string {
  const byte = char.charCodeAt(0);
  return `%${HEX[byte >> 4]}${HEX[byte & 15]}`;
}

export function toByteString(native: Native): ByteString {
  if (typeof native === 'string' && !/[^\0-\x7f]/.test(native)) return native as ByteString;
  const bytes = typeof native === 'string' ? codecs().encoder.encode(native) : native;
  let text = '';
  // In slices, since a call takes only so many arguments.
  for (let i = 0; i < bytes.length; i += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + 4096)) as string;
  }
  return text as ByteString;
}

/** Text when the bytes are UTF-8; otherwise the bytes. */
export function preferText(native: Native): Native {
  if (typeof native === 'string') return native;
  try {
    return codecs().strict.decode(native);
  } catch {
    return native;
  }
}

/** Text for people: bytes that are not UTF-8 become U+FFFD. */
export function readable(native: Native): string {
  return typeof native === 'string' ? native : codecs().lenient.decode(native);
}

/** Reads `toByteString` output as UTF-8, leaving each byte that is not UTF-8 as an escape. */
export function fromByteString(bytes: string): string {
  return bytes.replace(SEQUENCE_OR_STRAY, (match) =>
    match.length === 1 ? escapeByte(match) : decodeURIComponent(match.replace(/./gs, escapeByte)),
  );
}

/** https://url.spec.whatwg.org/#string-percent-decode, as text where the result is UTF-8. */
export function percentDecode(text: string): Native {
  if (!text.includes('%')) return text;
  const bytes = codecs().encoder.encode(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const high = bytes[i] === 0x25 && i + 2 < bytes.length ? hexValue(bytes[i + 1]) : -1;
    const low = high < 0 ? -1 : hexValue(bytes[i + 2]);
    bytes[length++] = low < 0 ? bytes[i] : high * 16 + low;
    if (low >= 0) i += 2;
  }
  return preferText(bytes.subarray(0, length));
}

export function decodeToText(text: string): string {
  return readable(percentDecode(text));
}

/** True for a `Uint8Array` or `Buffer` of any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}
