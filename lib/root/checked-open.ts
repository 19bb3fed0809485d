// The quick way to a file: open its whole path, and then see whether that led where it says.
import type * as node from 'node:fs';
import { nodeModule, type ByteString } from '../syntax/index.js';
import { toNodePath } from '../system/index.js';
import { isReachable, mountOf, pathOfDescriptor } from './descriptors.js';

/** The pin of a root. */
type Top = { path: ByteString; fd?: number };

/** One `open` that has not come back yet, and how many calls will use its descriptor. */
interface Opening {
  fd: Promise<number | undefined>;
  users: number;
}

/** A descriptor that other calls may be using too. The last one to leave closes it. */
export interface Shared {
  fd: number;
  isLastToLeave: () => boolean;
}

/**
 * Gives a function that opens the path `below` the folder `top`. It gives `undefined` unless the file is shown
 * to be there, with no link on the way. The error may tell of a file outside, so it is left to the walk.
 */
export function checkedOpener(
  fs: typeof node,
): (top: Top, below: ByteString, flags: number) => Promise<Shared | undefined> {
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

  return async (top, below, flags) => {
    const key = `${flags} ${top.path}${below}`;
    // A call can join an earlier one's `open`, since the check comes after both have started.
    function check(fd?: number): number | undefined {
      openings.delete(key);
      if (fd === undefined || isAt(fd, top, below)) return fd;
      fs.closeSync(fd);
      return undefined;
    }
    const opening = openings.get(key) ?? {
      fd: open(toNodePath(top.path.concat(below)), flags).then(check, () => check()),
      users: 0,
    };
    openings.set(key, opening);
    opening.users++;
    const fd = await opening.fd;
    return fd === undefined ? undefined : { fd, isLastToLeave: () => --opening.users === 0 };
  };
}
