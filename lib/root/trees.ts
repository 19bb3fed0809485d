// The recursive calls. Node's own go by path inside, so they cannot be used.
import type { BigIntStats, Dirent, Mode } from 'node:fs';
import { isOptions, optionsOf, type Options } from '../helpers/index.js';
import { ignoring, isBytes, toByteString, wrongType } from '../syntax/index.js';
import type { Confinement, Cursor } from './cursor.js';
import { asCalled, isDirectoryError } from './errors.js';
import { encoded, endsInSlash, toNodePath, type NodePath } from './names.js';
import { isSame, type Promises } from './pins.js';
import { atFile, atLink, atName, failed, pinnedPath, visit } from './walk.js';

const RETRIED = /^E(?:BUSY|MFILE|NFILE|NOTEMPTY|PERM)$/;
const GONE = ignoring(/ENOENT/);

export function booleanOption(options: unknown, key: string): boolean {
  const { [key]: value = false } = optionsOf(options);
  if (typeof value !== 'boolean') throw wrongType(`options.${key}`, 'a boolean', value);
  return value;
}

function under({ windows, separator }: Confinement, path: string, name: string): string {
  return endsInSlash(path, windows) ? path + name : path + separator + name;
}

/** Gives the first folder that it made. */
export function makeFolders(
  root: Confinement,
  path: string,
  mode: Mode | undefined,
): Promise<string | undefined> {
  let first: string | undefined;
  async function make(at: string, left: number): Promise<void> {
    // Another call may be making it too.
    const made = await root.fs.mkdir(toNodePath(at), { mode }).then(() => true, ignoring(/EEXIST/));
    const names = [...path.matchAll(root.windows ? /[^\\/]+/g : /[^/]+/g)];
    const { 0: name, index } = names[names.length - 1 - left];
    if (made) first ??= String(toNodePath(left === 0 ? path : path.slice(0, index + name.length)));
  }
  return visit(root, path, { follow: true, make }, (found) => {
    pinnedPath(found);
    if (found.entry?.stats.isDirectory() === false) throw failed('EEXIST');
    return first;
  });
}

/** Removes the name in the cursor's folder, and all below it. It follows no link. */
async function removeAll(
  root: Confinement,
  cursor: Cursor,
  name: string,
  shown: string,
): Promise<void> {
  const { fs, pins } = root;
  const here = (): NodePath => toNodePath(cursor.pathOf(name));
  const entry = await pins.pin(cursor.pathOf(name)).catch(GONE).catch(asCalled('lstat', shown));
  if (entry === undefined) return;
  if (!entry.stats.isDirectory()) {
    entry.release();
    return fs.unlink(here()).catch(GONE).catch(asCalled('unlink', shown));
  }
  cursor.enter(name, entry);
  const listing = fs.readdir(toNodePath(cursor.pathOf('')), 'buffer');
  // A folder that cannot be listed can still be removed if it is empty.
  const names = await listing.catch(ignoring(/ENOENT|EACCES/)).catch(asCalled('scandir', shown));
  for (const child of names?.map(toByteString) ?? [])
    await removeAll(root, cursor, child, under(root, shown, child));
  await cursor.leave();
  await fs.rmdir(here()).catch(GONE).catch(asCalled('rmdir', shown));
}

export async function remove(root: Confinement, path: string, options: unknown): Promise<void> {
  const [force, recursive] = ['force', 'recursive'].map((key) => booleanOption(options, key));
  const { maxRetries = 0, retryDelay = 100 } = optionsOf(options);
  const lstat = atLink(root, path, (at) => root.fs.lstat(at));
  const stats = await lstat.catch(ignoring(force ? /ENOENT/ : /^$/)).catch(asCalled('lstat', path));
  if (stats === undefined) return;
  if (stats.isDirectory() && !recursive) throw isDirectoryError(path);
  const attempt = (): Promise<void> =>
    atName(root, path, async (at, { cursor, name, entry, slash }) => {
      if (name === '') throw failed('EINVAL');
      if (!recursive) return root.fs.unlink(at).catch(GONE).catch(asCalled('unlink', path));
      // As in Node, `link/` is neither the link nor its target.
      if (!(slash && entry?.stats.isSymbolicLink())) await removeAll(root, cursor, name, path);
    }).catch(asCalled('rmdir', path));
  for (let tries = 1; recursive && tries <= Number(maxRetries); tries++) {
    if (await attempt().then(() => true, ignoring(RETRIED))) return;
    await new Promise((resolve) => setTimeout(resolve, tries * Number(retryDelay)));
  }
  return attempt();
}

/** Has an entry name the caller's folder, and not its pin. */
export function reparent<Entry>(entry: Entry, parentPath: NodePath): Entry {
  if (!isOptions(entry) || isBytes(entry)) return entry;
  return Object.assign(entry, { parentPath }, Object.hasOwn(entry, 'path') && { path: parentPath });
}

interface Folder {
  /** From the listed folder, with a final separator unless it is that folder. */
  prefix: string;
  above: BigIntStats[];
}

/** Entries whose names are bytes or, since Bun gives no `Dirent` with those, byte strings. */
async function entriesOf(fs: Promises, at: NodePath): Promise<Dirent<NodePath>[]> {
  const entries = await fs.readdir(at, { encoding: 'buffer', withFileTypes: true });
  return isBytes(entries[0])
    ? fs.readdir(at, { encoding: 'latin1', withFileTypes: true })
    : entries;
}

/** As in Node up to 24, a list of names follows links to folders, and a list of `Dirent`s does not. */
export async function listAll(
  root: Confinement,
  path: string,
  options: Options,
): Promise<unknown[]> {
  const { fs, separator } = root;
  const all: unknown[] = [];
  const pending: Folder[] = [{ prefix: '', above: [] }];
  for (let folder = pending.pop(); folder; folder = pending.pop()) {
    const { prefix } = folder;
    const here = prefix === '' ? path : under(root, path, prefix.slice(0, -1));
    const read = (at: NodePath): Promise<[BigIntStats, Dirent<NodePath>[]]> =>
      entriesOf(fs, at).then(async (entries) => [await fs.stat(at, { bigint: true }), entries]);
    const [stats, entries] = await atFile(root, here, read).catch(asCalled('scandir', here));
    const above = [...folder.above, stats];
    for (const entry of entries) {
      const name = typeof entry.name === 'string' ? entry.name : toByteString(entry.name);
      let descends = entry.isDirectory();
      if (entry.isSymbolicLink() && !options.withFileTypes) {
        // One that leaves the root, or leads back to a folder above, is listed but not entered.
        const stat = atFile(root, under(root, here, name), (at) => fs.stat(at, { bigint: true }));
        const target = await stat.catch(ignoring(/^E(?![MN]FILE)/));
        descends = target?.isDirectory() === true && !above.some((each) => isSame(each, target));
      }
      if (descends) pending.push({ prefix: prefix + name + separator, above });
      if (!options.withFileTypes) all.push(encoded(prefix + name, options));
      else
        all.push(
          reparent(Object.assign(entry, { name: encoded(name, options) }), toNodePath(here)),
        );
    }
  }
  return all;
}
