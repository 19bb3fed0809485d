// The calls that open a file, and may create it.
import type { BigIntStats, Mode, Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { nodeModule, type ByteString } from '../syntax/index.js';
import { ignoring, O_PATH, toNodePath, type NodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { failed } from './errors.js';
import { endsInSlash } from './names.js';
import { isSame } from './pins.js';
import { atFile, atName, pathOf, pinning, visit } from './visit.js';
import type { Found } from './walk.js';

const {
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW = 0,
  O_NONBLOCK = 0,
  O_RDONLY,
  O_RDWR,
  O_SYNC,
  O_TRUNC,
  O_WRONLY,
  COPYFILE_EXCL,
} = nodeModule('node:fs').constants;

const FINAL_DOTS = /[\\/]\.\.?[\\/]*$/;

/** Every flag that Node takes as a string. */
const FLAGS = new Set(
  ['a', 'as', 'ax', 'r', 'rs', 'sa', 'sr', 'w', 'wx', 'xa', 'xw'].flatMap((f) => [f, `${f}+`]),
);
const LETTERS: Readonly<Record<string, number>> = {
  r: O_RDONLY,
  w: O_CREAT | O_TRUNC,
  a: O_CREAT | O_APPEND,
  x: O_EXCL,
  s: O_SYNC,
};

function numberOf(flags: unknown): number {
  if (flags === 'r') return O_RDONLY;
  if (typeof flags === 'number' && (flags | 0) === flags) return flags;
  if (typeof flags !== 'string' || !FLAGS.has(flags)) throw failed('EINVAL');
  const access = flags.endsWith('+') ? O_RDWR : flags.includes('r') ? O_RDONLY : O_WRONLY;
  return [...flags].reduce((all, letter) => all | (LETTERS[letter] ?? 0), access);
}

type Open<T> = (at: NodePath, flags: number, found?: Found) => Promise<T>;

/** A pipe or a device can keep a thread of the pool for ever. For a folder, Node has an error of its own. */
function checkRegular(stats: Pick<Stats, 'isDirectory' | 'isFile'> | undefined): void {
  if (stats && !stats.isFile() && !stats.isDirectory()) throw failed('EFTYPE');
}

/**
 * Runs `use` with a path and flags that open the file which `path` and `given` would.
 * @param isWhole whether the call reads or writes a whole file, which must then be a regular one
 */
export function opening<T>(
  root: Confinement,
  path: ByteString,
  given: unknown,
  use: Open<T>,
  isWhole = true,
): Promise<T> {
  const flags = numberOf(given);
  const slash = endsInSlash(path, root.windows);
  const creates = (flags & O_CREAT) !== 0;
  const exclusive = creates && (flags & O_EXCL) !== 0;
  // As in Linux's `open`: a final slash overrides the flags that leave a link alone, but no file
  // can be created with one, wherever the link leads.
  const leavesLinkAlone = exclusive || (flags & O_NOFOLLOW) !== 0;
  const followsLastLink = slash ? !creates : !leavesLinkAlone;
  // With `O_NOFOLLOW`, this flag would open a link and not fail.
  if (followsLastLink && root.pins.raceSafe && flags & O_PATH)
    return atFile(root, path, (at) => use(at, flags & ~O_NOFOLLOW));

  async function found(end: Found): Promise<T> {
    const { name, entry } = end;
    const asksForFolder = name === '' ? slash && !FINAL_DOTS.test(path) : end.slash;
    if (creates && asksForFolder) throw failed('EISDIR');
    if (exclusive && (entry || name === '')) throw failed('EEXIST');
    if (entry?.isSymbolicLink()) throw failed('ELOOP');
    if (isWhole) checkRegular(entry);
    // A pipe can still be swapped in.
    const added =
      (root.pins.raceSafe ? O_NOFOLLOW : 0) | (isWhole && root.isOnRealDisk ? O_NONBLOCK : 0);
    return use(toNodePath(pathOf(end)), flags | added, end);
  }
  function pinned(at: NodePath, stats: Stats): Promise<T> {
    if (stats.isSymbolicLink()) throw failed('ELOOP');
    checkRegular(stats);
    return use(at, flags & ~O_NOFOLLOW);
  }
  if (isWhole && !exclusive && !slash)
    return pinning(root, path, followsLastLink, { pinned, found });
  return followsLastLink
    ? visit(root, path, true, found)
    : atName(root, path, (_, end) => found(end));
}

/**
 * The result is in a list, so that the call's turn need not wait for it. To open a pipe waits for its other end,
 * which by path would hold up every `rename`. That `open` changes nothing, and is checked afterwards.
 */
export function open(
  root: Confinement,
  path: ByteString,
  given: unknown,
  mode: Mode | undefined,
): Promise<[FileHandle | Promise<FileHandle>]> {
  async function openPipe(at: NodePath, flags: number, pipe: BigIntStats): Promise<FileHandle> {
    const handle = await root.fs.open(at, flags & ~(O_CREAT | O_TRUNC));
    if (
      await handle.stat({ bigint: true }).then(
        (now) => isSame(now, pipe),
        () => false,
      )
    )
      return handle;
    await handle.close();
    throw failed('ENOENT');
  }
  const use: Open<[FileHandle | Promise<FileHandle>]> = async (at, flags, found) =>
    !root.pins.raceSafe && found?.entry?.isFIFO()
      ? [openPipe(at, flags, found.entry)]
      : [await root.fs.open(at, flags, mode)];
  return opening(root, path, given, use, false);
}

/**
 * Copies the pinned `source`. `copyFile` has no flag that leaves a link alone, and Deno's
 * `COPYFILE_EXCL` is a look and then a copy. So the destination is opened first, and reached by that.
 */
async function copyTo(
  { fs }: Confinement,
  source: NodePath,
  at: NodePath,
  mode: number,
): Promise<void> {
  const exclusive = (mode & COPYFILE_EXCL) !== 0;
  const flags = O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_WRONLY;
  const made = await fs
    .open(at, flags | O_EXCL, 0o600)
    .catch(exclusive ? undefined : ignoring('EEXIST'));
  const handle = made ?? (await fs.open(at, flags, 0o600));
  try {
    await fs.copyFile(source, `/proc/self/fd/${handle.fd}`, mode & ~COPYFILE_EXCL);
  } catch (error) {
    if (made) await fs.unlink(at).catch(() => {});
    throw error;
  } finally {
    await handle.close();
  }
}

export function copy(
  root: Confinement,
  from: ByteString,
  to: ByteString,
  mode: number,
): Promise<void> {
  async function copyPinned(source: NodePath, known?: Stats): Promise<void> {
    // Node would find out about a folder only after it has emptied the destination.
    const stats = known ?? (await root.fs.stat(source));
    checkRegular(stats);
    await opening(root, to, mode & COPYFILE_EXCL ? 'wx' : 'w', (at, flags) => {
      if (stats.isDirectory()) throw failed('EISDIR');
      return flags & O_NOFOLLOW
        ? copyTo(root, source, at, mode)
        : root.fs.copyFile(source, at, mode);
    });
  }
  return atFile(root, from, copyPinned);
}
