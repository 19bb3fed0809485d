// `cp`, by Node's rules, except that a link is copied as it is written.
import type { BigIntStats, CopyOptions } from 'node:fs';
import { invalidOption, isCallable, isOptions, optionsOf } from '../helpers/index.js';
import { NO_BYTES, nodeModule, toByteString, type ByteString } from '../syntax/index.js';
import { hasCode, ignoring, toNodePath, type NodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { nameOf, type Entry } from './entries.js';
import { checkWithNode, isDirectoryError, nodeError } from './errors.js';
import { under } from './names.js';
import { isSame } from './pins.js';
import { outside } from './refusal.js';
import { step } from './step.js';
import { walkTree } from './tree-walk.js';

/** A file to copy. */
interface Item {
  from: ByteString;
  to: ByteString;
  /** Whether its destination is in a folder that this call has made, and so is free. */
  isFree: boolean;
  /** What is at the two places, once that is known. */
  source?: BigIntStats;
  old?: BigIntStats | undefined;
}

const { COPYFILE_EXCL } = nodeModule('node:fs').constants;
const BIG = [{ bigint: true }];

function cannot(
  code: string,
  message: string,
  cause: 'EEXIST' | 'EINVAL' | 'EISDIR' | 'ENOTDIR',
  path: ByteString,
): Error {
  return nodeError(`ERR_FS_CP_${code}`, ['Cannot copy', message], ['cp', cause], path);
}

const intoItself = (path: ByteString): Error =>
  cannot('EINVAL', 'it would be a copy into itself', 'EINVAL', path);

/** Looks at both places, and refuses what cannot take the place of the other. */
async function look(
  root: Confinement,
  item: Item,
  { recursive }: CopyOptions,
): Promise<BigIntStats> {
  const { from, to, isFree } = item;
  const source = await step<BigIntStats>(root, 'lstat', [from], BIG);
  const old = isFree
    ? undefined
    : await step<BigIntStats>(root, 'lstat', [to], BIG).catch(ignoring('ENOENT'));
  if (old && isSame(source, old)) throw intoItself(to);
  if (old && source.isDirectory() && !old.isDirectory())
    throw cannot('DIR_TO_NON_DIR', 'a folder cannot replace a file', 'EISDIR', to);
  if (old?.isDirectory() && !source.isDirectory())
    throw cannot('NON_DIR_TO_DIR', 'a file cannot replace a folder', 'ENOTDIR', to);
  if (source.isDirectory() && !recursive) throw isDirectoryError('ERR_FS_EISDIR', 'cp', from);
  if (!source.isDirectory() && !source.isFile() && !source.isSymbolicLink()) {
    const code = source.isFIFO() ? 'FIFO_PIPE' : source.isSocket() ? 'SOCKET' : 'UNKNOWN';
    throw cannot(code, 'it is no regular file', 'EINVAL', from);
  }
  Object.assign(item, { source, old });
  return source;
}

/** Refuses a destination whose nearest folder that exists is the source or is below it, by whatever links. */
async function checkNotInside(root: Confinement, { from, to }: Item): Promise<void> {
  const realOf = async (path: ByteString): Promise<ByteString> =>
    under(
      toByteString(await step<NodePath>(root, 'realpath', [path], ['buffer'])),
      NO_BYTES,
      root.windows,
    );
  const source = await realOf(from);
  for (let path = to; ; path = folderOf(path)) {
    const real = await realOf(path).catch(ignoring('ENOENT'));
    if (real?.startsWith(source)) throw intoItself(to);
    if (real) return;
  }
}

function folderOf(path: ByteString): ByteString {
  return nodeModule('node:path').dirname(path) as ByteString;
}

/** Whether what is at the destination stays. */
function keepsOld({ old, to }: Item, { force = true, errorOnExist }: CopyOptions): boolean {
  if (old && !force && errorOnExist) throw cannot('EEXIST', 'it exists already', 'EEXIST', to);
  return old !== undefined && !force;
}

function setTimes(root: Confinement, { source, to }: Item): Promise<void> {
  return step(root, 'utimes', [to], [source!.atime, source!.mtime]);
}

async function copyFile(root: Confinement, item: Item, options: CopyOptions): Promise<void> {
  // A write into the old file would reach its other names, and a link's target.
  if (item.old) await step(root, 'unlink', [item.to]);
  await step(root, 'copyFile', [item.from, item.to], [(options.mode ?? 0) | COPYFILE_EXCL]);
  if (options.preserveTimestamps) await setTimes(root, item);
}

const leadsOutside = (link: ByteString): Error =>
  outside(link, 'the link would lead outside the root from there');

/** The old link goes only once the new one has passed its check. */
async function copyLink(root: Confinement, { from, to, old }: Item): Promise<void> {
  const target = toByteString(await step<NodePath>(root, 'readlink', [from], ['buffer']));
  try {
    await step(root, 'symlink', [target, to]);
  } catch (error) {
    if (hasCode(error, 'ERR_FS_URL_OUTSIDE_ROOT')) throw leadsOutside(to);
    if (!hasCode(error, 'EEXIST') || !old?.isSymbolicLink()) throw error;
    await step(root, 'unlink', [to]);
    await step(root, 'symlink', [target, to]);
  }
}

/** A link can lead through one that is made after it, so each is checked again, also after a failure. */
async function copyLinks(root: Confinement, links: Item[]): Promise<void> {
  const made: ByteString[] = [];
  let stray: ByteString | undefined;
  try {
    for (const link of links) await copyLink(root, link).then(() => made.push(link.to));
  } finally {
    for (const link of made) {
      const end = await step(root, 'realpath', [link]).catch((error: unknown) => error);
      if (hasCode(end, 'ERR_FS_URL_OUTSIDE_ROOT')) await step(root, 'unlink', [(stray = link)]);
    }
  }
  if (stray) throw leadsOutside(stray);
}

async function readOptions(given: unknown): Promise<CopyOptions> {
  const { filter, ...others } = { ...optionsOf(given) };
  // Node would call a filter.
  await checkWithNode('cp', 2, [isOptions(given) && isCallable(filter) ? others : given]);
  if (others.dereference)
    throw invalidOption(
      'A root has no option "dereference", since it copies each link as it is written.',
    );
  return { ...others, filter } as CopyOptions;
}

export async function cp(
  root: Confinement,
  from: ByteString,
  to: ByteString,
  given: unknown,
): Promise<void> {
  const options = await readOptions(given);
  const isWanted = async (item: Item): Promise<boolean> =>
    !options.filter ||
    options.filter(toNodePath(item.from) as string, toNodePath(item.to) as string);
  const top: Item = { from, to, isFree: false };
  if (!(await isWanted(top))) return;
  const start = await look(root, top, options);
  if (start.isDirectory()) await checkNotInside(root, top);
  if (!top.old) await step(root, 'mkdir', [folderOf(to)], [{ recursive: true }]);

  const [folders, links]: Item[][] = [[], []];
  let made: BigIntStats | undefined;
  /** Copies a file, or makes a folder and gives what is to go into it. */
  async function copy(item: Item): Promise<Entry[]> {
    const source = item.source ?? (await look(root, item, options));
    const isKept = keepsOld(item, options);
    if (source.isFile() && !isKept) await copyFile(root, item, options);
    if (!source.isDirectory()) return [];
    // The two trees can still meet below their tops, or after a swap.
    if ((made && isSame(source, made)) || (item.old && isSame(item.old, start)))
      throw intoItself(item.to);
    if (!item.old) await step(root, 'mkdir', [item.to], [Number(source.mode & 0o777n) | 0o700]);
    made ??= await step<BigIntStats>(root, 'lstat', [item.to], BIG);
    return step(root, 'list', [item.from]);
  }

  const pending = [top];
  for await (const [item, entries] of walkTree(pending, copy)) {
    if (item.source!.isDirectory()) folders.push(item);
    if (item.source!.isSymbolicLink() && !keepsOld(item, options)) links.push(item);
    for (const name of entries.map(nameOf)) {
      const [from, to] = [item.from, item.to].map((path) => under(path, name, root.windows));
      const inner = { from, to, isFree: !item.old };
      if (await isWanted(inner)) pending.push(inner);
    }
  }
  // Windows makes a link of the kind that its target is, so that must be there.
  await copyLinks(root, links);
  // A folder may be closed to writes, and each write changes its time.
  for (const folder of folders.reverse()) {
    if (options.preserveTimestamps) await setTimes(root, folder);
    if (!folder.old)
      await step(root, 'chmod', [folder.to], [Number(folder.source!.mode & 0o7777n)]);
  }
}
