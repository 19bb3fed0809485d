// The recursive `readdir`.
import type { BigIntStats } from 'node:fs';
import type { Options } from '../helpers/index.js';
import { NO_BYTES, type ByteString } from '../syntax/index.js';
import { hasCode, toNodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { nameOf, reparent, type Entry } from './entries.js';
import { isAboutTheFile } from './errors.js';
import { encoded, under } from './names.js';
import { isSame } from './pins.js';
import { step } from './step.js';
import { walkTree } from './tree-walk.js';

/** A folder that the listing has come to. */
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
  return step<BigIntStats>(root, 'stat', [path], [{ bigint: true }]).catch(
    (error: unknown): undefined => {
      if (!isAboutTheFile(error) && !hasCode(error, 'ERR_FS_URL_OUTSIDE_ROOT')) throw error;
    },
  );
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
  const { separator, windows } = root;
  const all: unknown[] = [];
  const pending: Branch[] = [{ path, prefix: NO_BYTES }];
  const list = (folder: Branch): Promise<Entry[]> => step(root, 'list', [folder.path]);
  for await (const [folder, entries] of walkTree(pending, list)) {
    const { path: here, prefix } = folder;
    const parentPath = toNodePath(here);
    for (const entry of entries) {
      const name = nameOf(entry);
      const isFollowed = entry.isSymbolicLink() && !options.withFileTypes;
      if (
        isFollowed
          ? await entersLink(root, folder, under(here, name, windows))
          : entry.isDirectory()
      )
        pending.push({
          path: under(here, name, windows),
          prefix: prefix.concat(name, separator),
          parent: folder,
        });
      if (!options.withFileTypes) all.push(encoded(prefix.concat(name), options));
      else all.push(reparent(Object.assign(entry, { name: encoded(name, options) }), parentPath));
    }
  }
  return all;
}
