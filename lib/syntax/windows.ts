// The two things that Windows adds to a path: its kinds of root, and a drive in a reference.
import { decodeToText, readable, type Native } from './percent.js';

type Drive = { kind: 'drive'; drive: string };
type Share = { kind: 'share'; host: string; name: string };

/** How a native path starts. `rest` is what follows the root, with its first separator. */
export type NativeRoot = { rest: string } &
  /** `a`, and `\a`, which is on the current drive. */
  (
    | { kind: 'none' | 'rooted' }
    /** `C:\a`, and `\\host\name\a`. */
    | Drive
    | Share
    /** `C:a`, which starts from the working directory of that drive. */
    | { kind: 'drive-relative'; drive: string }
    /** `\\.\nul` and `\\?\Volume{1}\a`, with `.` or `?` for a host. */
    | { kind: 'device'; host: string; name: string }
    /** `\\?\C:\a` and `\\?\UNC\host\name\a`. */
    | { kind: 'long'; short: Drive | Share }
    /** A host with no share. Node reads `\\host` as `\host`, and leaves `\\?\UNC\host` to the system. */
    | { kind: 'incomplete'; long: boolean }
  );

const DRIVE = /^[a-z]:/i;
const HOST_AND_NAME = /^[\\/]{2}([^\\/]+)(?:[\\/]+([^\\/]+))?/;
const LONG_PREFIX = /^[\\/]{2}\?[\\/](?:UNC(?:[\\/]|$)|(?=[a-z]:[\\/]))/i;

export function windowsRoot(path: string): NativeRoot {
  const prefix = LONG_PREFIX.exec(path)?.[0];
  if (prefix !== undefined) {
    const short = windowsRoot((prefix.length > 4 ? '\\\\' : '') + path.slice(prefix.length));
    return short.kind === 'drive' || short.kind === 'share'
      ? { kind: 'long', short, rest: short.rest }
      : { kind: 'incomplete', long: true, rest: path };
  }
  if (DRIVE.test(path)) {
    const [drive, rest] = [path.slice(0, 2), path.slice(2)];
    return { kind: /^[\\/]/.test(rest) ? 'drive' : 'drive-relative', drive, rest };
  }
  const [whole, host, name] = HOST_AND_NAME.exec(path) ?? [];
  if (whole === undefined) return { kind: /^[\\/]/.test(path) ? 'rooted' : 'none', rest: path };
  if (name === undefined) return { kind: 'incomplete', long: false, rest: path };
  return {
    kind: /^[.?]$/.test(host) ? 'device' : 'share',
    host,
    name,
    rest: path.slice(whole.length),
  };
}

/** Whether a path names the same file from every working directory. */
export function isAbsoluteNative(path: Native, windows: boolean): boolean {
  if (!windows) return path[0] === '/' || path[0] === 0x2f;
  const root = windowsRoot(readable(path));
  switch (root.kind) {
    case 'none':
    case 'rooted':
    case 'drive-relative':
      return false;
    case 'incomplete':
      return root.long;
    case 'drive':
    case 'share':
    case 'device':
    case 'long':
      return true;
  }
}

/** Whether a path has a root of any kind, and so does not simply go on from a folder. */
export function hasRoot(path: string, windows: boolean): boolean {
  return windows ? windowsRoot(path).kind !== 'none' : path.startsWith('/');
}

/**
 * What a reference's segment is to Windows. `C:` is a `drive`. URL parsing makes one of the `bar`
 * form, `C|`, and decoding makes one of the `escaped` form, `c%3A`, which editors write.
 */
export function driveOf(segment: string): 'none' | 'drive' | 'bar' | 'escaped' | 'drive-relative' {
  if (isDriveLetter(segment)) return segment[1] === ':' ? 'drive' : 'bar';
  const name = decodeToText(segment);
  return !DRIVE.test(name) ? 'none' : name.length === 2 ? 'escaped' : 'drive-relative';
}

/** https://url.spec.whatwg.org/#windows-drive-letter */
export function isDriveLetter(segment: string | undefined): boolean {
  return segment?.length === 2 && /^[a-z][:|]$/i.test(segment);
}

/** Whether a segment is a drive once it is decoded. */
export function namesDrive(segment: string): boolean {
  return ['drive', 'escaped'].includes(driveOf(segment));
}
