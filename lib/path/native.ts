// What a `Path` adds to the functions of this folder: roots that a URL says in another way, or cannot say.
import { noShare, noURL, withSafeDots } from '../escaper/index.js';
import { Path } from '../helpers/index.js';
import { driveRelativeRefusal, requireText } from '../resolver/index.js';
import {
  isAbsoluteNative,
  namesDrive,
  normalizeNames,
  percentDecode,
  WINDOWS,
} from '../syntax/index.js';
import { operands, type Operand } from './operands.js';
import { serialize } from './serialize.js';

export function isRooted({ root, path }: Operand): boolean {
  return root !== '' || path.startsWith('/');
}

export function withoutDrive(operand: Operand): Operand {
  return operand.kind === 'drive-relative' ? { ...operand, path: operand.path.slice(2) } : operand;
}

/** What follows `\\host` or `C:` can complete its root, so those are joined as native text. */
export function completed(parts: Operand[], separator = '/'): Operand[] {
  const [{ kind, input }, ...rest] = parts;
  if (rest.length === 0 || (kind !== 'incomplete' && kind !== 'drive-relative')) return parts;
  const more = rest.map(({ path }) => requireText(input, percentDecode(path)));
  return operands(new Path(input + separator + more.join('/')));
}

/** What is above a device depends on the version of Node. */
export function leavesDevice(input: string): Error {
  return noURL(input, 'it would leave its device', 'Name the device that you mean');
}

export function checkHasURL({ kind, input }: Operand): void {
  if (kind === 'incomplete' && isAbsoluteNative(input, true)) throw noShare(input);
}

/**
 * The reference to `path` below the root of `start`.
 * @param given the paths that it was made of
 */
export function resultFrom(start: Operand, path: string, given = [start.path]): string {
  const { input, kind, root } = start;
  const below = (text: string): string =>
    serialize(root, kind ? withSafeDots(text, isRooted(start), WINDOWS) : text);
  switch (kind) {
    case 'drive-relative':
      throw driveRelativeRefusal(input);
    case 'share':
      return below(path);
    case 'device':
      if (normalizeNames(given.join('/').split('/'), 'open')[0] === '..') throw leavesDevice(input);
      // `\\.\C:` is a volume, and `\\.\C:\` its top folder.
      return below(path || (given.join('') && '/'));
    case 'incomplete':
    case 'rooted':
      checkHasURL(start);
      if (WINDOWS && namesDrive(normalizeNames(path.split('/'), 'root')[0] ?? ''))
        throw noURL(input, 'its first name would read as a drive', 'Leave out the first separator');
      return below(path || '/');
    case 'drive':
    case 'long':
    case 'none':
    case undefined:
      return below(path || (isRooted(start) ? '/' : ''));
  }
}
