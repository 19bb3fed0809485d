import { percentEncode } from '../escaper/index.js';
import {
  badPath,
  emptyRefusal,
  percentDecode,
  readable,
  show,
  windowsRoot,
  type Native,
} from '../syntax/index.js';
import { checkLength } from './input.js';

export function driveRelativeRefusal(path: string): Error {
  return badPath(
    path,
    'it is relative to the working directory of a drive, which no URL can name',
    `Write the whole path, such as new Path(${show(`${path.slice(0, 2)}\\${path.slice(2)}`)})`,
  );
}

function placeUnderWindows(path: string, directory: string): string {
  const start = directory.slice(0, directory.length - windowsRoot(directory).rest.length);
  const root = windowsRoot(path);
  switch (root.kind) {
    case 'none':
      return directory + path.replace(/^(?:\.[\\/]+)+/, '');
    case 'rooted':
    case 'incomplete':
      return start + path;
    case 'drive-relative':
      if (root.drive.toLowerCase() === start.toLowerCase()) return directory + root.rest;
      throw driveRelativeRefusal(path);
    case 'drive':
    case 'share':
    case 'device':
    case 'long':
      return path;
  }
}

/**
 * Puts a relative native path under `directory`, which ends in a separator. Its `..` segments
 * stay, so that the operating system reads `link/..` its own way.
 */
export function placeUnder(path: Native, directory: Native, windows: boolean): Native {
  if (path.length === 0) throw emptyRefusal();
  checkLength(path);
  if (windows) return placeUnderWindows(readable(path), readable(directory));
  return percentDecode(percentEncode(directory) + percentEncode(path).replace(/^(?:\.\/+)+/, ''));
}
