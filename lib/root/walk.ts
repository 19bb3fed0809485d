// Finds a path's file one name at a time, reading each link itself so that none can lead outside.
import { ignoring, systemError, toByteString } from '../syntax/index.js';
import { Cursor, type Confinement } from './cursor.js';
import {
  endsInSlash,
  namesBelow,
  namesOfTarget,
  outside,
  toNodePath,
  type NodePath,
} from './names.js';
import type { Pin } from './pins.js';

/** Where a walk ended. It is good until the function that was given it settles. */
export interface Found {
  /** The folder that has the last name. */
  cursor: Cursor;
  /** `''` if the path ends in the cursor's folder itself, as the root and `a/..` do. */
  name: string;
  /** What has that name, unless nothing has or the name is `''`. */
  entry?: Pin | undefined;
  /** Whether the path, or a link that it ended in, asks for a folder with a final slash. */
  slash: boolean;
}

export interface Steps {
  /** Whether a link in the last place is followed. */
  follow: boolean;
  /** Makes a missing folder, given its place and how many of the path's names come after it. */
  make?: (path: string, left: number) => Promise<void>;
}

const MAX_LINKS = 40;
/** Linux's limit, and that of Windows in bytes. They also bound the work of one call. */
const [PATH_MAX, WINDOWS_PATH_MAX] = [4096, 3 * 32_768];

/** The method that is running gives this its own system call and path. */
export function failed(code: string): Error {
  return systemError(code, 'open', '.');
}

function namesOf({ spellings, windows }: Confinement, path: string): string[] {
  const names = namesBelow(spellings, path, windows);
  if (path.length >= (windows ? WINDOWS_PATH_MAX : PATH_MAX)) throw failed('ENAMETOOLONG');
  return names;
}

async function walk(
  root: Confinement,
  cursor: Cursor,
  path: string,
  { follow, make }: Steps,
): Promise<Found> {
  const { fs, pins, windows } = root;
  // The next name is the last of these.
  const pending = namesOf(root, path).reverse();
  let slash = endsInSlash(path, windows);
  let ownNames = pending.length;
  let links = 0;
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const fromLink = pending.length >= ownNames;
    ownNames = Math.min(ownNames, pending.length);
    if (name === '..' && cursor.atTop) throw outside(path, 'it leads outside the root');
    if (name === '..') await cursor.leave();
    if (name === '..' || name === '.') continue;

    const here = cursor.pathOf(name);
    const last = pending.length === 0;
    let entry = await pins.pin(here).catch(ignoring(/ENOENT/));
    if (entry === undefined && make && !fromLink)
      entry = await make(here, ownNames).then(() => pins.pin(here));
    const isLink = entry?.stats.isSymbolicLink();
    if (last && !(isLink && follow)) return { cursor, name, entry, slash };
    if (entry?.stats.isDirectory()) {
      cursor.enter(name, entry);
      continue;
    }
    entry?.release();
    // To a recursive `mkdir`, a dangling link on the way is no folder.
    if (!isLink) throw failed(entry || (make && ownNames > 0) ? 'ENOTDIR' : 'ENOENT');

    if (++links > MAX_LINKS) throw failed('ELOOP');
    const link = await fs.readlink(toNodePath(here), 'buffer').catch(ignoring(/EINVAL/));
    // If it is no link any more, the name is looked up again.
    const target = link === undefined ? name : toByteString(link);
    pending.push(...namesOfTarget(target, path, windows).reverse());
    slash ||= last && endsInSlash(target, windows);
  }
  return { cursor, name: '', slash: true };
}

/** Runs `use` on the end of `path`, and lets go of it afterwards. */
export async function visit<T>(
  root: Confinement,
  path: string,
  steps: Steps,
  use: (found: Found) => T | Promise<T>,
): Promise<T> {
  const cursor = new Cursor(root);
  let found: Found | undefined;
  try {
    found = await walk(root, cursor, path, steps);
    return await use(found);
  } finally {
    found?.entry?.release();
    cursor.close();
  }
}

/** A path that reaches the very file that was found, even if it has been moved or replaced since. */
export function pinnedPath({ cursor, name, entry, slash }: Found): string {
  if (name === '') return cursor.pathOf('');
  if (entry === undefined) throw failed('ENOENT');
  if (slash && !entry.stats.isDirectory()) throw failed('ENOTDIR');
  return entry.path;
}

/** For a call that follows links, such as `stat`. */
export async function atFile<T>(
  root: Confinement,
  path: string,
  use: (at: NodePath) => Promise<T>,
): Promise<T> {
  const names = namesOf(root, path);
  const direct = !endsInSlash(path, root.windows) && !names.includes('..');
  const pin = direct ? await root.pins.pinAtOnce?.(root.top, names) : undefined;
  if (pin === undefined)
    return visit(root, path, { follow: true }, (found) => use(toNodePath(pinnedPath(found))));
  try {
    return await use(pin.path);
  } finally {
    pin.release();
  }
}

/** For a call that looks at a link itself, such as `lstat`. The system follows it after a final slash. */
export function atLink<T>(
  root: Confinement,
  path: string,
  use: (at: NodePath) => Promise<T>,
): Promise<T> {
  return visit(root, path, { follow: endsInSlash(path, root.windows) }, (found) => {
    const pinned = pinnedPath(found);
    if (!found.slash) return use(toNodePath(found.cursor.pathOf(found.name)));
    return use(toNodePath(found.name === '' ? pinned : pinned + root.separator));
  });
}

/** Refuses `path` if following it would leave the root. Any other failure is the call's own to meet. */
export async function checkStaysInside(root: Confinement, path: string): Promise<void> {
  await visit(root, path, { follow: true }, () => {}).catch(ignoring(/^E(?!RR_|[MN]FILE)/));
}

/** For a call that makes, removes or moves a name. Linux follows no link there, even after a final slash. */
export function atName<T>(
  root: Confinement,
  path: string,
  use: (at: NodePath, found: Found) => Promise<T>,
): Promise<T> {
  return visit(root, path, { follow: false }, async (found) => {
    const { cursor, name, entry, slash } = found;
    // Other systems do.
    if (slash && entry?.stats.isSymbolicLink()) await checkStaysInside(root, path);
    const last = name === '' ? '.' : name + (slash ? root.separator : '');
    return use(toNodePath(cursor.pathOf(last)), found);
  });
}
