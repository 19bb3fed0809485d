// Which file a write would change. It starts from the caller's own spelling. A path from `realpath` or `cwd`
// takes its place only where it leads to the same folder on the same mount: below `/proc/<pid>/root` such text names another file.
import type { BigIntStats } from 'node:fs';
import type disk from 'node:fs/promises';
import {
  hasRoot,
  isAbsoluteNative,
  nodeModule,
  toByteString,
  windowsRoot,
  type ByteString,
  type Native,
} from '../syntax/index.js';
import {
  folded,
  goesThroughProcess,
  hasProc,
  ignoring,
  mountOf,
  O_PATH,
  toNodePath,
  unlessFault,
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
  viaLink: boolean;
}

const MAX_LINKS = 40;
const MAX_LOOKS = 3;
/** What is in these folders stands for an open file, as behind `/dev/stdout`. */
const DESCRIPTORS = /^\/(?:proc\/\d+(?:\/task\/\d+)?|dev)\/fd\/?$/;
/** What `readlink` says of a name that is no link. Windows says `EISDIR` on exFAT. */
const NO_LINK = ['EINVAL', 'EISDIR', 'ENOENT', 'UNKNOWN'];

function usesNodesFunctions(fs: Backend): boolean {
  return fs.stat === nodeModule('node:fs').promises.stat;
}

function idOf({ dev, ino }: BigIntStats): string {
  return `${dev} ${ino}`;
}

function identify(fs: Backend, folder: ByteString): Promise<string> {
  return fs.stat(toNodePath(folder) || '.', { bigint: true }).then(idOf);
}

/** A folder and its mount. A container may have the same folder read-only, or with a file mounted in it. */
async function placeOf(fs: Backend, folder: ByteString): Promise<string> {
  const id = await identify(fs, folder);
  if (!hasProc()) return id;
  const handle = await fs.open(toNodePath(folder) || '.', O_PATH).catch(unlessFault);
  try {
    return `${id} ${handle && mountOf(handle.fd)}`;
  } finally {
    await handle?.close();
  }
}

/** The same on Node's disk. It blocks, since the thread pool could answer after a `chdir` or a swap that follows the call. */
function placeNow(folder: ByteString): string | undefined {
  const fs = nodeModule('node:fs');
  const path = toNodePath(folder) || '.';
  let fd: number | undefined;
  try {
    if (hasProc()) fd = fs.openSync(path, O_PATH);
    return `${idOf(fs.statSync(path, { bigint: true }))} ${fd && mountOf(fd)}`;
  } catch (error) {
    return unlessFault(error);
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** A relative path from the working directory of this moment, if the backend shares that. */
async function anchored(fs: Backend, path: ByteString, windows: boolean): Promise<ByteString> {
  if (hasRoot(path, windows)) return path;
  try {
    const start = toByteString(nodeModule('node:path').join(process.cwd(), '/'));
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const isShared = usesNodesFunctions(fs)
      ? placeNow(folder) === placeNow(start.concat(folder))
      : (await placeOf(fs, folder)) === (await placeOf(fs, start.concat(folder)));
    return isShared ? start.concat(path) : path;
  } catch (error) {
    // The working directory is deleted, or the backend has no such folder.
    return unlessFault(error) ?? path;
  }
}

/** With a final slash. It is `folder` where the volume cannot say. */
async function realFolder(fs: Backend, folder: ByteString, windows: boolean): Promise<ByteString> {
  const separator = windows ? '\\' : '/';
  try {
    const real = toByteString(await fs.realpath(toNodePath(folder) || '.', 'buffer'));
    return real.endsWith(separator) ? real : real.concat(separator);
  } catch (error) {
    return unlessFault(error) ?? folder;
  }
}

/**
 * The real path of `folder`, through which all steps of a save reach one folder while a deploy swaps a link.
 * It is `folder` itself if the real path leads to another place.
 */
export async function confirmedFolder(
  fs: Backend,
  folder: ByteString,
  windows: boolean,
): Promise<ByteString> {
  // A swap can come between the answers.
  for (let looks = 0; looks < MAX_LOOKS; looks++) {
    const real = await realFolder(fs, folder, windows);
    if (real === folder) break;
    const [a, b] = await Promise.all(
      [folder, real].map((each) => placeOf(fs, each).catch(unlessFault)),
    );
    if (a === b) return real;
  }
  return folder;
}

/** Where a link in `folder` leads, or `undefined` if it stands for an open file. */
async function follow(
  fs: Backend,
  folder: ByteString,
  link: ByteString,
  windows: boolean,
): Promise<ByteString | undefined> {
  if (DESCRIPTORS.test(await realFolder(fs, folder, windows))) return undefined;
  if (isAbsoluteNative(link, windows)) return link;
  // Windows and memfs resolve `..` as text, which is right only from a folder's real path.
  const byText = windows || !usesNodesFunctions(fs);
  const start = byText ? await confirmedFolder(fs, folder, windows) : folder;
  // On Windows, `\x` is on the link's drive.
  const onDrive = windows && windowsRoot(link).kind === 'rooted';
  return (onDrive ? start.slice(0, start.length - windowsRoot(start).rest.length) : start).concat(
    link,
  );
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
    // Where even standard input shows no mount, nothing would show that a container's file is one.
    if (goesThroughProcess(spelled) && mountOf(0) === undefined) break;
    const folder = await confirmedFolder(fs, spelled, windows);
    // A file system may ignore case and normal form. Where it does not, two files only take turns.
    const keys = [`${await identify(fs, folder)} ${folded(name)}`];
    // A folder on the way may be swapped while a save waits.
    keys.push(first, folder.concat(name));
    if (file !== undefined && file.nlink > 1) keys.push(idOf(file));
    return {
      keys,
      start: toNodePath(first),
      path: toNodePath(folder.concat(name)),
      beside: (other) => toNodePath(folder.concat(other)),
      viaLink: links > 0,
    };
  }
  return undefined;
}
