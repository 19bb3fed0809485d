// How a call gets to its file. Either the file is pinned, or its folder is, and the last name is then acted on
// without following it.
import type { StatOptions, Stats } from 'node:fs';
import { joinBytes, type ByteString } from '../syntax/index.js';
import { hasCode, toNodePath, type NodePath } from '../system/index.js';
import { Cursor, type Confinement } from './cursor.js';
import { failed, isAboutTheFile } from './errors.js';
import { endsInSlash, namesBelow } from './names.js';
import { CHUNK, type Pin } from './pins.js';
import { MAX_LINKS, walk, type Found, type Steps } from './walk.js';

/** Linux's limit, and that of Windows in bytes. They also bound the work of one call. */
const [PATH_MAX, WINDOWS_PATH_MAX] = [4096, 3 * 32_768];
const MAX_WALKS = 16;

function namesOf({ lost, spellings, windows }: Confinement, path: ByteString): ByteString[] {
  const names = namesBelow(spellings, path, windows);
  if (path.length >= (windows ? WINDOWS_PATH_MAX : PATH_MAX)) throw failed('ENAMETOOLONG');
  if (lost) throw lost;
  return names;
}

function isDirect(path: ByteString, names: readonly ByteString[]): boolean {
  return (
    names.length > 0 && !path.endsWith('/') && !names.some((name) => name === '..' || name === '.')
  );
}

/** Walks to the end of `path`, and again if a link on the way has changed under the call. */
export async function walking<T>(
  root: Confinement,
  path: ByteString,
  steps: Steps,
  use: (found: Found, cursor: Cursor) => T | Promise<T>,
): Promise<T> {
  const names = namesOf(root, path);
  for (let walks = 1, before = ''; ; walks++) {
    const [cursor, followed] = [new Cursor(root), [] as string[]];
    try {
      return await use(await walk(root, cursor, [path, names], steps, followed), cursor);
    } catch (error) {
      // Only a second walk can show that a link is another now.
      const mayHaveChanged = hasCode(error, 'ENOENT') && followed.join() !== before;
      const isLinkNow = hasCode(error, 'ELOOP') && steps.follow && followed.length <= MAX_LINKS;
      if (walks === MAX_WALKS || !(mayHaveChanged || isLinkNow)) throw error;
      before = followed.join();
    } finally {
      cursor.close();
    }
  }
}

/**
 * Runs `use` on the end of `path`. It must follow no link there. To have one followed, it fails as
 * an `open` with `O_NOFOLLOW` does. Only a link or a missing folder takes a walk.
 */
export async function visit<T>(
  root: Confinement,
  path: ByteString,
  follow: boolean,
  use: (found: Found) => Promise<T>,
): Promise<T> {
  const all = namesOf(root, path);
  const names = all.slice(0, -1);
  const parent = isDirect(path, all) && (await root.pins.pinAtOnce?.(root.top, names, true));
  if (typeof parent === 'object') {
    try {
      return await use({
        folder: parent.path.concat('/'),
        names,
        name: all[names.length],
        slash: false,
      });
    } catch (error) {
      if (!follow || !hasCode(error, 'ELOOP', 'ENOTDIR')) throw error;
    } finally {
      parent.release();
    }
  }
  return walking(root, path, { follow }, use);
}

/** The path of what was found, which must be a folder if a final slash asks for one. */
export function pathOf({ folder, name, slash, entry }: Found): ByteString {
  if (slash && entry && !entry.isDirectory()) throw failed('ENOTDIR');
  return folder.concat(name);
}

/** Where that is, by the root's real path. */
export function realPathOf({ real, separator }: Confinement, { names, name }: Found): ByteString {
  return joinBytes([real, ...names, ...(name ? [name] : [])], separator);
}

export function pinOf({ pins }: Confinement, found: Found, folder: boolean): Promise<Pin> {
  if (!pins.raceSafe && found.name !== '' && found.entry === undefined) throw failed('ENOENT');
  return pins.pin(pathOf(found), folder);
}

/** What a call does with its file. */
interface Uses<T> {
  /** With a path that can reach no other file. */
  pinned: (at: NodePath, stats: Stats) => T | Promise<T>;
  /** As for `visit`. Unless the file was missing a moment ago, a walk has looked at it. */
  found: (found: Found) => Promise<T>;
  statOptions?: StatOptions;
}

/** `visit`, for a call that can do with the file's own pin. That tells what the file is with no further trip. */
export async function pinning<T>(
  root: Confinement,
  path: ByteString,
  follow: boolean,
  uses: Uses<T>,
): Promise<T> {
  const names = namesOf(root, path);
  const pin = isDirect(path, names) && (await root.pins.pinAtOnce?.(root.top, names, false));
  if (pin === 'missing') return visit(root, path, follow, uses.found);
  if (pin) {
    let stats: Stats | undefined;
    try {
      stats = pin.stat(uses.statOptions);
      if (!follow || !stats.isSymbolicLink()) return await uses.pinned(toNodePath(pin.path), stats);
    } finally {
      if (stats?.isFile() && stats.size > CHUNK) await pin.releaseSlowly();
      else pin.release();
    }
  }
  return walking(root, path, { follow }, uses.found);
}

/** For a call that has no form which leaves a link alone, such as `chmod`. The file itself is pinned. */
export function atFile<T>(
  root: Confinement,
  path: ByteString,
  use: (at: NodePath, stats?: Stats) => Promise<T>,
): Promise<T> {
  async function found(end: Found): Promise<T> {
    const pin = await pinOf(root, end, false);
    try {
      return await use(toNodePath(pin.path));
    } finally {
      pin.release();
    }
  }
  return pinning(root, path, true, { pinned: use, found });
}

/** For a call that looks at a link itself, such as `lstat`. The system follows it after a final slash. */
export function atLink<T>(
  root: Confinement,
  path: ByteString,
  use: (at: NodePath) => Promise<T>,
): Promise<T> {
  return visit(root, path, endsInSlash(path, root.windows), (found) =>
    use(toNodePath(pathOf(found))),
  );
}

/** Refuses `path` if following it would leave the root. Any other failure is the call's own to meet. */
export async function checkStaysInside(root: Confinement, path: ByteString): Promise<void> {
  await walking(root, path, { follow: true }, () => {}).catch((error: unknown) => {
    if (!isAboutTheFile(error)) throw error;
  });
}

/** For a call that makes, removes or moves a name. Linux follows no link there, even after a final slash. */
export function atName<T>(
  root: Confinement,
  path: ByteString,
  use: (at: NodePath, found: Found) => Promise<T>,
): Promise<T> {
  return visit(root, path, false, async (found) => {
    const { folder, name, entry, slash } = found;
    // Other systems do.
    if (slash && entry?.isSymbolicLink()) await checkStaysInside(root, path);
    return use(
      toNodePath(
        name === '' ? folder.concat('.') : folder.concat(name, slash ? root.separator : ''),
      ),
      found,
    );
  });
}
