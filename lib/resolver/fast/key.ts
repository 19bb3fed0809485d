// The fast path to the key of a file, as `path/compare.ts` defines it.
import { WINDOWS } from '../../syntax/index.js';
import { DRIVE_NAMES_URL, passes, POSIX_NAMES_URL } from './allow-list.js';
import { decodeFrom } from './decode.js';

const SLASH = 0x2f;
const COLON = 0x3a;

export function fastKey(ref: unknown): string | undefined {
  if (typeof ref !== 'string') return ref instanceof URL ? fastKey(ref.href) : undefined;
  if (!passes(WINDOWS ? DRIVE_NAMES_URL : POSIX_NAMES_URL, ref)) return undefined;
  const url = ref.charCodeAt(ref.length - 1) === SLASH ? ref.slice(0, -1) : ref;
  const path = decodeFrom(url, 'file://'.length);
  if (WINDOWS) return path?.toLowerCase();
  // It may start with a drive.
  return path?.charCodeAt(2) === COLON ? undefined : path;
}
