// The recursive `mkdir` and `rm`. Node's own go by path inside, so they cannot be used.
import type { Dirent, Mode, Stats } from 'node:fs';
import { optionsOf } from '../helpers/index.js';
import type { ByteString } from '../syntax/index.js';
import { hasCode, ignoring, textOf, toNodePath, type NodePath } from '../system/index.js';
import type { Confinement, Cursor } from './cursor.js';
import { asCalled, failed, isDirectoryError } from './errors.js';
import { entriesOf, nameOf } from './entries.js';
import { checkNotVirtual, under } from './names.js';
import type { Promises } from './pins.js';
import { atLink, atName, pathOf, walking } from './visit.js';

const RETRIED = ['EBUSY', 'EMFILE', 'ENFILE', 'ENOTEMPTY', 'EPERM'];
const NOT_EMPTY = ['EEXIST', 'ENOTEMPTY', 'EPERM'];
/** How many files of a folder are removed at a time. More would make other calls wait for the thread pool. */
const AT_ONCE = 16;
const GONE = ignoring('ENOENT');

/** Gives the first folder that it made. */
export function makeFolders(
  root: Confinement,
  path: ByteString,
  mode: Mode | undefined,
): Promise<string | undefined> {
  let first: string | undefined;
  async function make(at: ByteString, left: number): Promise<void> {
    // Another call may be making it too.
    const made = await root.fs.mkdir(toNodePath(at), { mode }).then(() => true, ignoring('EEXIST'));
    const names = [...path.matchAll(root.windows ? /[^\\/]+/g : /[^/]+/g)];
    const { 0: name, index } = names[names.length - 1 - left];
    if (made) first ??= textOf(left === 0 ? path : path.slice(0, index + name.length));
  }
  return walking(root, path, { follow: true, make }, (found) => {
    pathOf(found);
    if (found.name !== '' && !found.entry?.isDirectory())
      throw failed(found.entry ? 'EEXIST' : 'ENOENT');
    return first;
  });
}

/** Removes what is no folder, several at a time. It gives the names that are left, for whatever reason. */
async function unlinkFiles(
  fs: Promises,
  cursor: Cursor,
  entries: Dirent<NodePath>[],
): Promise<ByteString[]> {
  const left = entries.filter((entry) => entry.isDirectory()).map(nameOf);
  const files = entries.filter((entry) => !entry.isDirectory()).map(nameOf);
  async function unlinkNext(): Promise<void> {
    while (files.length > 0) {
      const name = files.pop()!;
      await fs.unlink(toNodePath(cursor.pathOf(name))).catch(() => left.push(name));
    }
  }
  await Promise.all(Array.from({ length: Math.min(AT_ONCE, files.length) }, unlinkNext));
  return left;
}

/** Removes the name in the cursor's folder, and all below it, by Node's steps. It follows no link. */
async function removeAll(
  root: Confinement,
  cursor: Cursor,
  name: ByteString,
  shown: ByteString,
): Promise<void> {
  const { fs } = root;
  const step = <T>(syscall: string, act: (at: NodePath) => Promise<T>): Promise<T | undefined> =>
    act(toNodePath(cursor.pathOf(name)))
      .catch(GONE)
      .catch(asCalled(syscall, shown));
  const entry = await step('unlink', (at) => fs.lstat(at, { bigint: true }));
  if (!entry?.isDirectory()) return step('unlink', (at) => fs.unlink(at));
  // An empty folder goes even if it cannot be listed or entered.
  const isFull = (error: unknown): true => ignoring(...NOT_EMPTY)(error) ?? true;
  if (!(await step('rmdir', (at) => fs.rmdir(at).catch(isFull)))) return;
  if (!(await step('scandir', () => cursor.enter(name, entry).then(() => true)))) return;
  const entries = await step('scandir', () => entriesOf(fs, toNodePath(cursor.pathOf(''))));
  checkNotVirtual(shown, entries?.map(nameOf) ?? []);
  for (const child of await unlinkFiles(fs, cursor, entries ?? []))
    await removeAll(root, cursor, child, under(shown, child, root.windows));
  await cursor.leave();
  await step('rmdir', (at) => fs.rmdir(at));
}

export async function remove(root: Confinement, path: ByteString, options: unknown): Promise<void> {
  // Here Node reads only an object's own options.
  const { force, recursive, maxRetries = 0, retryDelay = 100 } = { ...optionsOf(options) };
  const lstat = (): Promise<Stats> => atLink(root, path, (at) => root.fs.lstat(at));
  const stats = await lstat()
    .catch(force ? GONE : undefined)
    .catch(asCalled('lstat', path));
  if (stats === undefined) return;
  if (stats.isDirectory() && !recursive) throw isDirectoryError('ERR_FS_EISDIR', 'rm', path);
  // As in Node, it is no failure if another program removes it first, or a folder above it.
  if (!recursive)
    return atName(root, path, (at) => root.fs.unlink(at))
      .catch(GONE)
      .catch(asCalled('unlink', path));
  async function unlessGone(error: unknown): Promise<void> {
    if (!hasCode(error, 'ENOENT') || (await lstat().catch(GONE))) throw error;
  }
  const attempt = (): Promise<void> =>
    walking(root, path, { follow: false }, async ({ name, entry, slash }, cursor) => {
      if (name === '') throw failed('EINVAL');
      // `link/` is neither the link nor its target.
      if (!(slash && entry?.isSymbolicLink())) await removeAll(root, cursor, name, path);
    })
      .catch(unlessGone)
      .catch(asCalled('rmdir', path));
  for (let tries = 1; tries <= Number(maxRetries); tries++) {
    if (await attempt().then(() => true, ignoring(...RETRIED))) return;
    await new Promise((resolve) => setTimeout(resolve, tries * Number(retryDelay)));
  }
  return attempt();
}
