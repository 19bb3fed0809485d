import {
  backtracks,
  badPath,
  normalizeNames,
  parseHost,
  readable,
  type Native,
} from '../syntax/index.js';
import { encodeAsFileURL, escapeByPosition, percentEncode } from './escape.js';

/** A native path as the URL of its root, if it is absolute, and the encoded path below that. */
interface Split {
  root?: string;
  rest: string;
}

/** The `\\?\` before a drive or `UNC\`, once its backslashes are slashes. */
const LONG_PATH_PREFIX = /^\/\/\?\/(?:UNC\/|(?=[a-z]:\/))/i;

/** `\\.\` and `\\?\` stand where a host would, and the name of a device where a share would. */
const DEVICE_ROOT = /^file:\/\/(?:\.|\/\/%3F)\//;

const DOTS_AS_HOST = /^\/\/\.\.\//;
const REWRITTEN_SHARE = /^\/\/[^/]+\/+(?:\.\.?|[a-z]\|)(?:\/|$)/i;
const UNCLEAR_DEVICE = /^\/\/[.?]\/(?:\/|.*\/\.\.(?:\/|$))/s;

function checkShare(input: string, path: string): void {
  if (![DOTS_AS_HOST, REWRITTEN_SHARE, UNCLEAR_DEVICE].some((kind) => kind.test(path))) return;
  throw badPath(
    input,
    'no URL can name this share or device, since parsing would rewrite it',
    'Write it without ".", ".." and doubled separators, or pass the Path itself to the call',
  );
}

function splitWindows(native: Native): Split {
  const path = readable(native)
    .replaceAll('\\', '/')
    .replace(LONG_PATH_PREFIX, (prefix) => (prefix.length > 4 ? '//' : ''));
  if (/^[a-z]:\//i.test(path)) {
    return { root: `file:///${path.slice(0, 2)}`, rest: percentEncode(path.slice(2)) };
  }
  const unc = /^\/\/([^/]+)\/+([^/]+)/.exec(path);
  if (unc === null) return { rest: percentEncode(path.replace(/^\/+/, '/')) };
  checkShare(readable(native), path);
  // A host that the parser would drop or rewrite (`localhost`, `0x7f.1`) travels in the path.
  const host = unc[1].toLowerCase();
  const authority = parseHost(host) === host ? host : `//${encodeAsFileURL(percentEncode(unc[1]))}`;
  return {
    root: `file://${authority}/${encodeAsFileURL(percentEncode(unc[2]))}`,
    rest: percentEncode(path.slice(unc[0].length)),
  };
}

function split(native: Native, windows: boolean): Split {
  if (windows) return splitWindows(native);
  const rest = percentEncode(native);
  return rest.startsWith('/') ? { root: 'file://', rest } : { rest };
}

/** Rewrites a path whose `..` a URL would read in another way than the system does. */
function withSafeDots({ root, rest }: Split, windows: boolean): Split {
  const segments = rest.includes('/..') ? rest.replace(/^\//, '').split('/') : [];
  const windowsRoot = windows && root !== undefined && segments.includes('..');
  if (!windowsRoot && !backtracks(segments)) return { root, rest };
  // A URL leaves a Windows share, and stops at a POSIX folder that is named like a drive.
  const folds = windowsRoot || (root !== undefined && /\/[a-z]:\//i.test(rest));
  // It also counts empty segments, so that `a//..` would be `a/`.
  return {
    root,
    rest: folds ? `/${normalizeNames(segments, 'root').join('/')}` : rest.replace(/\/+/g, '/'),
  };
}

function referenceFrom({ root, rest }: Split, asURL: boolean): string {
  return root !== undefined && asURL ? root + encodeAsFileURL(rest) : escapeByPosition(rest);
}

/**
 * A reference to a native path, changed as little as possible.
 * @param asURL whether an absolute path becomes a `file:` URL, as it always does on Windows
 */
export function fromNative(native: Native, windows: boolean, asURL = false): string {
  return referenceFrom(withSafeDots(split(native, windows), windows), asURL || windows);
}

/** A link's target as a reference, from which `symlink` stores the very same text. */
export function fromTarget(native: Native, windows: boolean): string {
  return referenceFrom(split(native, windows), windows);
}

/** The URL of an absolute native path, normalised as `pathToFileURL` does it. */
export function fileURLOf(native: Native, windows: boolean): string | undefined {
  const { root, rest } = split(native, windows);
  if (root === undefined) return undefined;
  // `\\.\C:` is a volume, and `\\.\C:\` its top folder.
  if (rest === '' && DEVICE_ROOT.test(root)) return root;
  const names = normalizeNames(rest.split('/'), 'root');
  if (rest.endsWith('/') && names.length > 0) names.push('');
  return `${root}/${encodeAsFileURL(names.join('/'))}`;
}
