import {
  backtracks,
  badPath,
  driveOf,
  normalizeNames,
  parseHost,
  readable,
  windowsRoot,
  type Native,
  type NativeRoot,
} from '../syntax/index.js';
import { encodeAsFileURL, escapeByPosition, percentEncode } from './escape.js';

/** A native path as the URL of its root, if it is absolute, and the encoded path below that. */
export interface Split {
  /** A long form has the kind of its short one. */
  kind: NativeRoot['kind'];
  root?: string;
  rest: string;
}

export function noURL(input: string, cause: string, fix: string): Error {
  return badPath(
    input,
    `no URL can name it, since ${cause}`,
    `${fix}, or pass the Path itself to the call`,
  );
}

export function noShare(input: string): Error {
  return noURL(input, 'it has a host but no share', 'Add the name of a share');
}

function shareURL(
  input: string,
  { kind, host, name, rest }: NativeRoot & { host: string; name: string },
): string {
  // Above a device, `..` leads to other devices.
  const unclear =
    kind === 'device' && (/[\\/]/.test(input[4]) || rest.split(/[\\/]/).includes('..'));
  if (unclear || host === '..' || /^\.\.?$/.test(name) || driveOf(name) === 'bar')
    throw noURL(
      input,
      'parsing would rewrite this share or device',
      'Write it without ".", ".." and doubled separators',
    );
  if (kind === 'share' && [host, name].some((each) => driveOf(percentEncode(each)) === 'drive'))
    throw noURL(input, 'it has a drive in place of a host or a share', 'Start it at the drive');
  const encode = (text: string): string => encodeAsFileURL(percentEncode(text));
  // A host that the parser would drop or rewrite (`localhost`, `0x7f.1`) travels in the path.
  const lower = host.toLowerCase();
  return `file://${parseHost(lower) === lower ? lower : `//${encode(host)}`}/${encode(name)}`;
}

function splitWindows(path: string, root = windowsRoot(path)): Split {
  const { kind } = root;
  const encode = (text: string): string => percentEncode(text.replaceAll('\\', '/'));
  switch (root.kind) {
    case 'none':
    case 'drive-relative':
      return { kind, rest: encode(path) };
    case 'rooted':
    case 'incomplete':
      return { kind, rest: encode(path).replace(/^\/+/, '/') };
    case 'drive':
      return { kind, root: `file:///${root.drive}`, rest: encode(root.rest) };
    case 'share':
    case 'device':
      return { kind, root: shareURL(path, root), rest: encode(root.rest) };
    case 'long':
      return splitWindows(path, { ...root.short, rest: root.rest });
  }
}

export function splitNative(native: Native, windows: boolean): Split {
  if (windows) return splitWindows(readable(native));
  const rest = percentEncode(native);
  return rest.startsWith('/') ? { kind: 'rooted', root: 'file://', rest } : { kind: 'none', rest };
}

/** Rewrites a path whose `..` a URL would read in another way than the system does. */
export function withSafeDots(rest: string, absolute: boolean, windows: boolean): string {
  const segments = rest.includes('/..') ? rest.replace(/^\//, '').split('/') : [];
  const belowWindowsRoot = windows && absolute && segments.includes('..');
  if (!belowWindowsRoot && !backtracks(segments)) return rest;
  // A URL leaves a Windows share, and stops at a POSIX folder that is named like a drive.
  const folds =
    belowWindowsRoot || (absolute && segments.some((each) => driveOf(each) === 'drive'));
  // It also counts empty segments, so that `a//..` would be `a/`.
  return folds ? `/${normalizeNames(segments, 'root').join('/')}` : rest.replace(/\/+/g, '/');
}

function referenceFrom(root: string | undefined, rest: string, asURL: boolean): string {
  return root !== undefined && asURL ? root + encodeAsFileURL(rest) : escapeByPosition(rest);
}

/**
 * A reference to a native path, changed as little as possible.
 * @param asURL whether an absolute path becomes a `file:` URL, as it always does on Windows
 */
export function fromNative(native: Native, windows: boolean, asURL = false): string {
  const { root, rest } = splitNative(native, windows);
  return referenceFrom(root, withSafeDots(rest, root !== undefined, windows), asURL || windows);
}

/** A link's target as a reference, from which `symlink` stores the very same text. */
export function fromTarget(native: Native, windows: boolean): string {
  const { root, rest } = splitNative(native, windows);
  return referenceFrom(root, rest, windows);
}

/** The URL of an absolute native path, normalised as `pathToFileURL` does it. */
export function fileURLOf(native: Native, windows: boolean): string {
  const { kind, root, rest } = splitNative(native, windows);
  if (root === undefined) throw noShare(readable(native));
  // `\\.\C:` is a volume, and `\\.\C:\` its top folder.
  if (rest === '' && kind === 'device') return root;
  const names = normalizeNames(rest.split('/'), 'root');
  if (rest.endsWith('/') && names.length > 0) names.push('');
  return `${root}/${encodeAsFileURL(names.join('/'))}`;
}
