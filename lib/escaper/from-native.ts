import { backtracks, fold, parseHost, readable, type Native } from '../syntax/index.js';
import { canonical, guard, quote } from './escape.js';

/** A native path as the URL of its root, if it is absolute, and the quoted path below that. */
interface Split {
  root?: string;
  rest: string;
}

function splitWindows(native: Native): Split {
  const path = readable(native)
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/(?:UNC\/|(?=[a-z]:))/i, (prefix) => (prefix.length > 4 ? '//' : ''));
  if (/^[a-z]:\//i.test(path)) {
    return { root: `file:///${path.slice(0, 2)}`, rest: quote(path.slice(2)) };
  }
  const unc = /^\/\/([^/]+)\/+([^/]+)/.exec(path);
  if (unc === null) return { rest: quote(path.replace(/^\/+/, '/')) };
  // A host that the parser would drop or rewrite (`localhost`, `0x7f.1`) travels in the path.
  const host = unc[1].toLowerCase();
  const authority = parseHost(host) === host ? host : `//${canonical(quote(unc[1]))}`;
  return {
    root: `file://${authority}/${canonical(quote(unc[2]))}`,
    rest: quote(path.slice(unc[0].length)),
  };
}

function split(native: Native, windows: boolean): Split {
  if (windows) return splitWindows(native);
  const rest = quote(native);
  return rest.startsWith('/') ? { root: 'file://', rest } : { rest };
}

/** Respells a path whose `..` a URL would read in another way than the system does. */
function withSafeDots({ root, rest }: Split, windows: boolean): Split {
  const segments = rest.includes('/..') ? rest.replace(/^\//, '').split('/') : [];
  const windowsRoot = windows && root !== undefined && segments.includes('..');
  if (!windowsRoot && !backtracks(segments)) return { root, rest };
  // A URL leaves a Windows share, and stops at a POSIX folder that is named like a drive.
  const folds = windowsRoot || (root !== undefined && /\/[a-z]:\//i.test(rest));
  // It also counts empty segments, so that `a//..` would be `a/`.
  return { root, rest: folds ? `/${fold(segments, 'root').join('/')}` : rest.replace(/\/+/g, '/') };
}

function say({ root, rest }: Split, asURL: boolean): string {
  return root !== undefined && asURL ? root + canonical(rest) : guard(rest);
}

/**
 * A reference to a native path, changed as little as possible.
 * @param asURL whether an absolute path becomes a `file:` URL, as it always does on Windows
 */
export function fromNative(native: Native, windows: boolean, asURL = false): string {
  return say(withSafeDots(split(native, windows), windows), asURL || windows);
}

/** A link's target as a reference, from which `symlink` stores the very same text. */
export function fromTarget(native: Native, windows: boolean): string {
  return say(split(native, windows), windows);
}

/** The URL of an absolute native path, normalised as `pathToFileURL` does it. */
export function hrefOf(native: Native, windows: boolean): string | undefined {
  const { root, rest } = split(native, windows);
  if (root === undefined) return undefined;
  const names = fold(rest.split('/'), 'root');
  if (rest.endsWith('/') && names.length > 0) names.push('');
  return `${root}/${canonical(names.join('/'))}`;
}
