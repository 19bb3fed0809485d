// Finds a path's file one name at a time, reading each link itself so that none can lead outside.
import type { BigIntStats } from 'node:fs';
import { NO_BYTES, toByteString, type ByteString } from '../syntax/index.js';
import { ignoring, toNodePath } from '../system/index.js';
import type { Confinement, Cursor } from './cursor.js';
import { failed } from './errors.js';
import { endsInSlash, namesOfTarget } from './names.js';
import { outside } from './refusal.js';

/** The last name of a path, in its pinned folder. */
export interface Found {
  /** The path of the folder, with a final separator. */
  folder: ByteString;
  /** The real names from the root to that folder. */
  names: readonly ByteString[];
  /** `''` if the path ends in the folder itself, as the root and `a/..` do. */
  name: ByteString;
  /** Whether the path, or a link that it ended in, asks for a folder with a final slash. */
  slash: boolean;
  /** What had that name a moment ago. Only a walk looks. */
  entry?: BigIntStats | undefined;
}

export interface Steps {
  /** Whether a link in the last place is followed. */
  follow: boolean;
  /** Makes a missing folder, given its place and how many of the path's names come after it. */
  make?: (path: ByteString, left: number) => Promise<void>;
}

export const MAX_LINKS = 40;

/** @param followed is given each link on the way, as text that changes when the link does */
export async function walk(
  { fs, windows }: Confinement,
  cursor: Cursor,
  [path, names]: [path: ByteString, names: readonly ByteString[]],
  { follow, make }: Steps,
  followed: string[],
): Promise<Found> {
  const look = (at: ByteString): Promise<BigIntStats | undefined> =>
    fs.lstat(toNodePath(at), { bigint: true }).catch(ignoring('ENOENT'));
  // The next name is the last of these.
  const pending = names.toReversed();
  let slash = endsInSlash(path, windows);
  let ownNames = pending.length;
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const fromLink = pending.length >= ownNames;
    ownNames = Math.min(ownNames, pending.length);
    if (name === '..' && cursor.atTop) throw outside(path, 'it leads outside the root');
    if (name === '..') await cursor.leave();
    if (name === '..' || name === '.') continue;

    const here = cursor.pathOf(name);
    const last = pending.length === 0;
    let entry = await look(here);
    if (entry === undefined && make && !fromLink)
      entry = await make(here, ownNames).then(() => look(here));
    if (last && !(entry?.isSymbolicLink() && follow))
      return { folder: cursor.pathOf(''), names: cursor.names, name, slash, entry };
    if (entry?.isDirectory()) {
      await cursor.enter(name, entry);
      continue;
    }
    // To a recursive `mkdir`, a dangling link on the way is no folder.
    if (!entry?.isSymbolicLink())
      throw failed(entry || (make && ownNames > 0) ? 'ENOTDIR' : 'ENOENT');

    const link = await fs.readlink(toNodePath(here), 'buffer').catch(ignoring('EINVAL', 'ENOENT'));
    // If it is no link any more, the name is looked up again.
    const target = link === undefined ? name : toByteString(link);
    if (followed.push(`${entry.ino} ${entry.ctimeMs} ${target}`) > MAX_LINKS) throw failed('ELOOP');
    pending.push(...namesOfTarget(target, path, windows).reverse());
    slash ||= last && endsInSlash(target, windows);
  }
  return { folder: cursor.pathOf(''), names: cursor.names, name: NO_BYTES, slash: true };
}
