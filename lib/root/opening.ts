// The calls that open a file, and may create it.
import { nodeModule, type ByteString } from '../syntax/index.js';
import { ignoring, toNodePath, type NodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { failed } from './errors.js';
import { endsInSlash } from './names.js';
import { O_PATH } from './pins.js';
import { atFile, atName, pathOf, visit } from './visit.js';
import type { Found } from './walk.js';

const {
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW = 0,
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

/** Runs `use` with a path and flags that open the file which `path` and `given` would. */
export function opening<T>(
  root: Confinement,
  path: ByteString,
  given: unknown,
  use: (at: NodePath, flags: number) => Promise<T>,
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
  async function open(found: Found): Promise<T> {
    const { name, entry } = found;
    const asksForFolder = name === '' ? slash && !FINAL_DOTS.test(path) : found.slash;
    if (creates && asksForFolder) throw failed('EISDIR');
    if (exclusive && (entry || name === '')) throw failed('EEXIST');
    if (entry?.isSymbolicLink()) throw failed('ELOOP');
    return use(toNodePath(pathOf(found)), root.pins.raceSafe ? flags | O_NOFOLLOW : flags);
  }
  return followsLastLink
    ? visit(root, path, true, open)
    : atName(root, path, (_, found) => open(found));
}

/**
 * Copies the pinned `source`. `copyFile` has no flag that leaves a link alone, and Deno's
 * `COPYFILE_EXCL` is a look and then a copy. So the destination is opened first, and reached by that.
 */
async function copyTo(
  { fs, pins }: Confinement,
  source: NodePath,
  at: NodePath,
  mode: number,
): Promise<void> {
  if (!pins.raceSafe) return fs.copyFile(source, at, mode);
  const exclusive = (mode & COPYFILE_EXCL) !== 0;
  const flags = O_CREAT | O_NOFOLLOW | O_WRONLY;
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
  async function copyPinned(source: NodePath): Promise<void> {
    // Node would find that out only after it has emptied the destination.
    const isFolder = (await root.fs.stat(source)).isDirectory();
    await opening(root, to, mode & COPYFILE_EXCL ? 'wx' : 'w', (at) =>
      isFolder ? Promise.reject(failed('EISDIR')) : copyTo(root, source, at, mode),
    );
  }
  return atFile(root, from, copyPinned, true);
}
