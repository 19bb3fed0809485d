// The entries of a folder, and of all those below it. Node's recursive `readdir` goes by path inside.
import type { BigIntStats, Dirent } from 'node:fs';
import { isDirent, setParent } from '../facade/index.js';
import type { Options } from '../helpers/index.js';
import { isBytes, NO_BYTES, toByteString, type ByteString } from '../syntax/index.js';
import { hasCode, toNodePath, type NodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { asCalled, isAboutTheFile } from './errors.js';
import { encoded, under } from './names.js';
import { isSame, type Promises } from './pins.js';
import { atFile } from './visit.js';

/** Has an entry name the caller's folder, and not its pin. */
export function reparent<Entry>(entry: Entry, parentPath: NodePath): Entry {
  if (isDirent(entry)) setParent(entry, parentPath);
  return entry;
}

/** Entries whose names are bytes. In a zip, Yarn ignores the encoding and gives text. */
export async function entriesOf(fs: Promises, at: NodePath): Promise<Dirent<NodePath>[]> {
  const entries = await fs.readdir(at, { encoding: 'buffer', withFileTypes: true });
  if (!isBytes(entries[0])) return entries;
  // Bun gives no `Dirent` with `buffer`. In Latin-1, each character is a byte too.
  const inLatin1 = await fs.readdir(at, { encoding: 'latin1', withFileTypes: true });
  return inLatin1.map((entry) => Object.assign(entry, { name: Buffer.from(entry.name, 'latin1') }));
}

export function nameOf({ name }: Dirent<NodePath>): ByteString {
  return toByteString(name);
}

/** A folder that a recursive listing has come to. */
interface Branch {
  path: ByteString;
  /** The way from the listed folder, with a final separator unless it is that folder. */
  prefix: ByteString;
  parent?: Branch;
  /** What tells it from other folders. It is asked for only below a link, as it costs a call. */
  stats?: Promise<BigIntStats | undefined>;
}

/** What `path` leads to, unless that is missing or outside. */
function statInside(root: Confinement, path: ByteString): Promise<BigIntStats | undefined> {
  const stats = atFile(root, path, (at) => root.fs.stat(at, { bigint: true }));
  return stats.catch((error: unknown): undefined => {
    if (!isAboutTheFile(error) && !hasCode(error, 'ERR_FS_URL_OUTSIDE_ROOT')) throw error;
  });
}

/** A link that leaves the root, or leads back to a folder above, is listed but not entered. */
async function entersLink(root: Confinement, folder: Branch, path: ByteString): Promise<boolean> {
  const target = await statInside(root, path);
  if (!target?.isDirectory()) return false;
  for (let above: Branch | undefined = folder; above; above = above.parent) {
    const stats = await (above.stats ??= statInside(root, above.path));
    if (stats && isSame(stats, target)) return false;
  }
  return true;
}

/** As in Node up to 24, a list of names follows links to folders, and a list of `Dirent`s does not. */
export async function listAll(
  root: Confinement,
  path: ByteString,
  options: Options,
): Promise<unknown[]> {
  const { fs, separator, windows } = root;
  const all: unknown[] = [];
  const pending: Branch[] = [{ path, prefix: NO_BYTES }];
  for (let folder = pending.pop(); folder; folder = pending.pop()) {
    const { path: here, prefix } = folder;
    const entries = await atFile(root, here, (at) => entriesOf(fs, at)).catch(
      asCalled('scandir', here),
    );
    for (const entry of entries) {
      const name = nameOf(entry);
      const isFollowed = entry.isSymbolicLink() && !options.withFileTypes;
      const inside = under(here, name, windows);
      if (isFollowed ? await entersLink(root, folder, inside) : entry.isDirectory())
        pending.push({ path: inside, prefix: prefix.concat(name, separator), parent: folder });
      if (!options.withFileTypes) all.push(encoded(prefix.concat(name), options));
      else
        all.push(
          reparent(Object.assign(entry, { name: encoded(name, options) }), toNodePath(here)),
        );
    }
  }
  return all;
}
