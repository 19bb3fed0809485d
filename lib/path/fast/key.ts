// The fast path to the key of a file, as compare.ts defines it.
import { decodeFrom, passes } from '../../resolver/index.js';
import { MACOS, WINDOWS } from '../../syntax/index.js';
import { DRIVE_NAMES_URL, POSIX_NAMES_URL } from './allow-list.js';
import { COLON, nameEnd } from './text.js';

/** What bundlers and loaders add to a module's URL: a query after an extension, or one with a `=`. */
const SIMPLE_QUERY = /\?(?:(?<=\.[a-z][a-z\d]{1,9}\?)|(?=[\w&.-]{0,99}=))[\w&.=-]{1,99}$/;

function keyOfNames(url: string): string | undefined {
  if (!passes(WINDOWS ? DRIVE_NAMES_URL : POSIX_NAMES_URL, url)) return undefined;
  const path = decodeFrom(url.slice(0, nameEnd(url)), 'file://'.length);
  return path && comparable(path);
}

/** The one spelling of a decoded path among those that the platform takes for the same file. */
export function comparable(path: string): string {
  if (WINDOWS) return path.toLowerCase();
  // The file systems of macOS find `é` whether it is one character or two.
  const text = MACOS ? path.normalize() : path;
  if (text.charCodeAt(2) !== COLON) return text;
  // A server on Linux can be handed the URLs of an editor on Windows.
  return text.replace(/^\/[a-z]:(?=\/|$)/, (drive) => drive.toUpperCase());
}

export function fastKey(ref: unknown): string | undefined {
  if (typeof ref !== 'string') return ref instanceof URL ? fastKey(ref.href) : undefined;
  const key = keyOfNames(ref);
  return key ?? (passes(SIMPLE_QUERY, ref) ? keyOfNames(ref.replace(SIMPLE_QUERY, '')) : undefined);
}
