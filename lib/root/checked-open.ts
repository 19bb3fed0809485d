// The quick way to a file: open its whole path, and then see whether that led where it says.
import type * as node from 'node:fs';
import { joinBytes, NO_BYTES, nodeModule, type ByteString } from '../syntax/index.js';
import { hasCode, toNodePath } from '../system/index.js';
import { isReachable, mountOf, pathOfDescriptor } from './descriptors.js';

/** The pin of a root. */
type Top = { path: ByteString; fd?: number };

/** One `open` that has not come back yet, and how many calls will use its descriptor. */
interface Opening {
  fd: Promise<number | 'missing' | undefined>;
  users: number;
}

/** A descriptor that other calls may be using too. The last one to leave closes it. */
export interface Shared {
  fd: number;
  isLastToLeave: () => boolean;
}

/**
 * Gives a function that opens `names` below the folder `top`. It gives no descriptor unless the file is shown
 * to be there, with no link on the way. The error may tell of a file outside, so it is left to the walk.
 */
export function checkedOpener(
  fs: typeof node,
): (
  top: Top,
  names: readonly ByteString[],
  flags: number,
) => Promise<Shared | 'missing' | undefined> {
  const open = nodeModule('node:util').promisify(fs.open);
  const openings = new Map<string, Opening>();
  /** The mount of each root, or `undefined` if a path on it could be mistaken for another. */
  const mounts = new WeakMap<Top, string | undefined>();

  function mountOfRoot(top: Top): string | undefined {
    if (!mounts.has(top)) {
      const mount = mountOf(fs, top.fd!);
      mounts.set(top, mount !== undefined && isReachable(fs, mount) ? mount : undefined);
    }
    return mounts.get(top);
  }

  /** The text alone can be that of another mount namespace, reached through `/proc/<pid>/root`. */
  function isAt(fd: number, top: Top, below: ByteString): boolean {
    try {
      const mount = mountOfRoot(top);
      const place = pathOfDescriptor(fs, `/proc/self/fd/${fd}`);
      return (
        !!mount && place === pathOfDescriptor(fs, top.path) + below && mountOf(fs, fd) === mount
      );
    } catch {
      return false;
    }
  }

  return async (top, names, flags) => {
    const below = joinBytes([NO_BYTES, ...names], '/');
    const key = `${flags} ${top.path}${below}`;
    // One name has no way on which a link could be.
    const needsCheck = names.length > 1;
    function check(fd: number): number | undefined {
      openings.delete(key);
      if (!needsCheck || isAt(fd, top, below)) return fd;
      fs.closeSync(fd);
      return undefined;
    }
    function hint(error: unknown): 'missing' | undefined {
      openings.delete(key);
      return hasCode(error, 'ENOENT') ? 'missing' : undefined;
    }
    // A call can join an earlier one's `open`, since the check comes after both have started.
    const opening = openings.get(key) ?? {
      fd: open(toNodePath(top.path.concat(below)), flags).then(check, hint),
      users: 0,
    };
    if (needsCheck) openings.set(key, opening);
    opening.users++;
    const fd = await opening.fd;
    return typeof fd === 'number' ? { fd, isLastToLeave: () => --opening.users === 0 } : fd;
  };
}
