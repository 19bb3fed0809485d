// Which file a write would change. It starts from the caller's own spelling. A path from `realpath` or `cwd`
// takes its place only where `stat` confirms it: below `/proc/<pid>/root` such text names another file.
import type { BigIntStats } from 'node:fs';
import type disk from 'node:fs/promises';
import {
  hasRoot,
  isAbsoluteNative,
  NO_BYTES,
  nodeModule,
  toByteString,
  windowsRoot,
  type ByteString,
  type Native,
} from '../syntax/index.js';
import {
  goesThroughProcess,
  hasCode,
  ignoring,
  textOf,
  toNodePath,
  type NodePath,
} from '../system/index.js';

export type Backend = typeof disk;

/** What a backend needs to replace a file. */
export const STEPS = ['open', 'readlink', 'rename', 'stat', 'unlink'] as const;

export interface Target {
  /** Any two spellings of the file share one of these, also while it is missing or being replaced. */
  keys: string[];
  /** The caller's path, from the working directory of the call. */
  start: NodePath;
  path: NodePath;
  /** The path of a name in the same folder. */
  beside: (name: ByteString) => NodePath;
  /** Whether the folder's name now leads to another folder. */
  hasMoved: () => Promise<boolean>;
  viaLink: boolean;
  /** Whether it is mounted in another namespace. There, a rename would not fail, but unmount it. */
  isMounted: boolean;
}

const MAX_LINKS = 40;
const MAX_LOOKS = 3;
/** What is in these folders stands for an open file, as behind `/dev/stdout`. */
const DESCRIPTORS = /^\/(?:proc\/\d+(?:\/task\/\d+)?|dev)\/fd\/?$/;
/** What `readlink` says of a name that is no link. Windows says `EISDIR` on exFAT. */
const NO_LINK = ['EINVAL', 'EISDIR', 'ENOENT', 'UNKNOWN'];

/** For a step that a save can do without. Volumes and backends that lack one each have a code of their own. */
export function unlessFault(error: unknown): undefined {
  if (hasCode(error, 'EDQUOT', 'EIO', 'EMFILE', 'ENFILE', 'ENOSPC')) throw error;
}

function usesNodesFunctions(fs: Backend): boolean {
  return fs.stat === nodeModule('node:fs').promises.stat;
}

function idOf({ dev, ino }: BigIntStats): string {
  return `${dev} ${ino}`;
}

function statOf(fs: Backend, path: ByteString): Promise<BigIntStats> {
  return fs.stat(toNodePath(path) || '.', { bigint: true });
}

function identify(fs: Backend, path: ByteString): Promise<string> {
  return statOf(fs, path).then(idOf);
}

/** On Node's disk. It blocks, since the thread pool could answer after a `chdir` or a swap that follows the call. */
function identifyNow(path: ByteString): string | undefined {
  try {
    return idOf(nodeModule('node:fs').statSync(toNodePath(path) || '.', { bigint: true }));
  } catch (error) {
    return unlessFault(error);
  }
}

/** Whether two paths lead to one file, or both to none. */
async function agree(fs: Backend, ...paths: [ByteString, ByteString]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => identify(fs, path).catch(unlessFault)));
  return a === b;
}

/** A relative path from the working directory of this moment, if the backend shares that. */
async function anchored(fs: Backend, path: ByteString, windows: boolean): Promise<ByteString> {
  if (hasRoot(path, windows)) return path;
  try {
    const start = toByteString(nodeModule('node:path').join(process.cwd(), '/'));
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const isShared = usesNodesFunctions(fs)
      ? identifyNow(folder) === identifyNow(start.concat(folder))
      : (await identify(fs, folder)) === (await identify(fs, start.concat(folder)));
    return isShared ? start.concat(path) : path;
  } catch (error) {
    // The working directory is deleted, or the backend has no such folder.
    return unlessFault(error) ?? path;
  }
}

/** With a final slash. */
async function realFolder(
  fs: Backend,
  folder: ByteString,
  windows: boolean,
): Promise<ByteString | undefined> {
  const separator = windows ? '\\' : '/';
  try {
    const real = toByteString(await fs.realpath(toNodePath(folder) || '.', 'buffer'));
    return real.endsWith(separator) ? real : real.concat(separator);
  } catch (error) {
    return unlessFault(error);
  }
}

/**
 * The real path of `folder`, through which all steps of a save reach one folder while a deploy swaps a link.
 * It is `undefined` unless it leads to the same folder, and to the same `name` there.
 */
async function confirmedFolder(
  fs: Backend,
  folder: ByteString,
  name: ByteString,
  windows: boolean,
): Promise<ByteString | undefined> {
  // A swap or an earlier save can come between the answers.
  for (let looks = 0; looks < MAX_LOOKS; looks++) {
    const real = await realFolder(fs, folder, windows);
    if (real === undefined || real === folder) return real;
    const both = [agree(fs, folder, real), agree(fs, folder.concat(name), real.concat(name))];
    if ((await Promise.all(both)).every(Boolean)) return real;
  }
  return undefined;
}

/** Where a link in `folder` leads, or `undefined` if it stands for an open file. */
async function follow(
  fs: Backend,
  folder: ByteString,
  link: ByteString,
  windows: boolean,
): Promise<ByteString | undefined> {
  if (DESCRIPTORS.test((await realFolder(fs, folder, windows)) ?? folder)) return undefined;
  if (isAbsoluteNative(link, windows)) return link;
  // Windows and memfs resolve `..` as text, which is right only from a folder's real path.
  const byText = windows || !usesNodesFunctions(fs);
  const start = (byText && (await confirmedFolder(fs, folder, NO_BYTES, windows))) || folder;
  // On Windows, `\x` is on the link's drive.
  const onDrive = windows && windowsRoot(link).kind === 'rooted';
  return (onDrive ? start.slice(0, start.length - windowsRoot(start).rest.length) : start).concat(
    link,
  );
}

/** The folder in which to replace `name`, which is no link. `file` is what has that name now. */
async function folderToSaveIn(
  fs: Backend,
  spelled: ByteString,
  name: ByteString,
  file: BigIntStats | undefined,
  windows: boolean,
): Promise<{ folder: ByteString; id: string; isMounted: boolean }> {
  const real = await confirmedFolder(fs, spelled, name, windows);
  // Only this spelling shows that another process's mounts apply. After a link, a descriptor or a
  // `chdir`, nothing in the path does, and a file that is mounted by itself there is missed.
  if (!goesThroughProcess(spelled)) {
    const folder = real ?? spelled;
    return { folder, id: await identify(fs, folder), isMounted: false };
  }
  const stats = await statOf(fs, spelled);
  // `real` shows that this process has the same file under that name, so nothing is mounted on it.
  const mayBeMounted = file !== undefined && real === undefined;
  const isOnOtherDevice = file?.dev !== stats.dev;
  // Where the folder is shared with this process, only a mount can make the file in it another.
  const isFolderShared = async (): Promise<boolean> =>
    (await confirmedFolder(fs, spelled, NO_BYTES, windows)) !== undefined;
  const isMounted = mayBeMounted && (isOnOtherDevice || (await isFolderShared()));
  return { folder: spelled, id: idOf(stats), isMounted };
}

/** `undefined` if there is no name to replace. */
export async function findTarget(
  fs: Backend,
  start: Native,
  windows: boolean,
): Promise<Target | undefined> {
  const given = toByteString(start);
  if (windows && windowsRoot(given).kind === 'device') return undefined;
  const first = await anchored(fs, given, windows);
  let path: ByteString | undefined = first;
  // This also has the backend refuse a link that it would not follow.
  const file = await fs.stat(toNodePath(path), { bigint: true }).catch(ignoring('ENOENT'));
  for (let links = 0; path !== undefined && links <= MAX_LINKS; links++) {
    if (windows) path = path.replaceAll('/', '\\');
    const spelled: ByteString = path.slice(0, path.lastIndexOf(windows ? '\\' : '/') + 1);
    const name = path.slice(spelled.length);
    const isNoName = ['', '.', '..'].includes(name) || (windows && name.includes(':'));
    if (isNoName || DESCRIPTORS.test(spelled)) break;
    const link: Buffer | undefined = await fs
      .readlink(toNodePath(path), 'buffer')
      .catch(ignoring(...NO_LINK));
    if (link !== undefined) {
      path = await follow(fs, spelled, toByteString(link), windows);
      continue;
    }
    const { folder, id, isMounted } = await folderToSaveIn(fs, spelled, name, file, windows);
    // A file system may ignore case and normal form. Where it does not, two files only take turns.
    const keys = [`${id} ${textOf(name).normalize().toLowerCase()}`];
    // A folder on the way may be swapped while a save waits.
    keys.push(first, folder.concat(name));
    if (file !== undefined && file.nlink > 1) keys.push(idOf(file));
    return {
      keys,
      start: toNodePath(first),
      path: toNodePath(folder.concat(name)),
      beside: (other) => toNodePath(folder.concat(other)),
      hasMoved: async () => (await identify(fs, folder).catch(() => id)) !== id,
      viaLink: links > 0,
      isMounted,
    };
  }
  return undefined;
}
