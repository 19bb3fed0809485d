import { percentEncode } from '../escaper/index.js';
import {
  badPath,
  emptyRefusal,
  percentDecode,
  readable,
  show,
  type Native,
} from '../syntax/index.js';

const WINDOWS_ROOT = /^(?:[a-z]:(?=[\\/])|[\\/]{2}[^\\/]+[\\/]+[^\\/]+)/i;

export function isAbsoluteNative(path: Native, windows: boolean): boolean {
  return windows ? WINDOWS_ROOT.test(readable(path)) : path[0] === '/' || path[0] === 0x2f;
}

function placeUnderWindows(path: string, directory: string): string {
  const root = WINDOWS_ROOT.exec(directory)?.[0] ?? '';
  if (/^[\\/]/.test(path)) return root + path;
  if (!/^[a-z]:/i.test(path)) return directory + path.replace(/^(?:\.[\\/]+)+/, '');
  if (path.slice(0, 2).toLowerCase() === root.toLowerCase()) return directory + path.slice(2);
  throw badPath(
    path,
    'it is relative to the working directory of another drive',
    `Write the whole path, such as new Path(${show(`${path.slice(0, 2)}\\${path.slice(2)}`)})`,
  );
}

/**
 * Puts a relative native path under `directory`, which ends in a separator. Its `..` segments
 * stay, so that the operating system reads `link/..` its own way.
 */
export function placeUnder(path: Native, directory: Native, windows: boolean): Native {
  if (path.length === 0) throw emptyRefusal();
  if (windows) return placeUnderWindows(readable(path), readable(directory));
  return percentDecode(percentEncode(directory) + percentEncode(path).replace(/^(?:\.\/+)+/, ''));
}
