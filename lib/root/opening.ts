// The calls that open a file, and may create it.
import { invalidOption } from '../helpers/index.js';
import { codeOf, nodeModule, wrongType } from '../syntax/index.js';
import type { Confinement } from './cursor.js';
import { endsInSlash, toNodePath, type NodePath } from './names.js';
import { atFile, atName, failed, pinnedPath, visit, type Found } from './walk.js';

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
const FLAG = /^(?:r|rs|sr|w|wx|xw|a|ax|xa|as|sa)\+?$/;
const LETTERS: Readonly<Record<string, number>> = {
  r: O_RDONLY,
  w: O_CREAT | O_TRUNC,
  a: O_CREAT | O_APPEND,
  x: O_EXCL,
  s: O_SYNC,
};

function numberOf(flags: unknown): number {
  if (typeof flags === 'number') return flags;
  if (typeof flags !== 'string' || !FLAG.test(flags))
    throw invalidOption('The flags must be a number, or a string such as "r", "w" or "ax+".');
  const access = flags.endsWith('+') ? O_RDWR : flags.includes('r') ? O_RDONLY : O_WRONLY;
  return [...flags].reduce((all, letter) => all | (LETTERS[letter] ?? 0), access);
}

/** Runs `use` with a path and flags that open the file which `path` and `given` would. */
export function opening<T>(
  root: Confinement,
  path: string,
  given: unknown,
  use: (at: NodePath, flags: number) => Promise<T>,
): Promise<T> {
  const flags = numberOf(given);
  const slash = endsInSlash(path, root.windows);
  // A pinned path is itself a link, which must be followed.
  const following = flags & ~O_NOFOLLOW;
  const creates = (flags & O_CREAT) !== 0;
  const exclusive = creates && (flags & O_EXCL) !== 0;
  const refusesLink = exclusive || flags !== following;
  if (!creates && (slash || !refusesLink)) return atFile(root, path, (at) => use(at, following));
  function open(found: Found): Promise<T> {
    const { cursor, name, entry } = found;
    const asksForFolder = name === '' ? slash && !FINAL_DOTS.test(path) : found.slash;
    if (creates && asksForFolder) throw failed('EISDIR');
    if (exclusive && (entry || name === '')) throw failed('EEXIST');
    if (entry?.stats.isSymbolicLink()) throw failed('ELOOP');
    if (entry || name === '' || !creates) return use(toNodePath(pinnedPath(found)), following);
    return use(toNodePath(cursor.pathOf(name)), root.pins.raceSafe ? flags | O_NOFOLLOW : flags);
  }
  if (slash || refusesLink) return atName(root, path, (_, found) => open(found));
  return visit(root, path, { follow: true }, open);
}

/** Copies the pinned `source`. Node's `copyFile` follows a link unless it is exclusive, so a new file always is. */
export async function copyTo(
  root: Confinement,
  source: NodePath,
  path: string,
  mode: unknown,
): Promise<void> {
  const given = mode ?? 0;
  if (typeof given !== 'number') throw wrongType('mode', 'a number', mode);
  const exclusive = (given & COPYFILE_EXCL) !== 0;
  const copy = (): Promise<void> =>
    opening(root, path, exclusive ? 'wx' : 'w', (at, flags) =>
      root.fs.copyFile(source, at, flags & O_NOFOLLOW ? given | COPYFILE_EXCL : given),
    );
  // Another call may have made the file meanwhile.
  await copy().catch((error: unknown) => {
    if (exclusive || codeOf(error) !== 'EEXIST') throw error;
    return copy();
  });
}
