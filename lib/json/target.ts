// Which file a write would change. It goes by the caller's own spelling, and follows only links in the last
// name. The text from `realpath` is not used to find it: below `/proc/<pid>/root` that names another file.
import type { BigIntStats } from 'node:fs';
import type disk from 'node:fs/promises';
import {
  hasRoot,
  ignoring,
  isAbsoluteNative,
  nodeModule,
  toByteString,
  toNodePath,
  windowsRoot,
  type Native,
  type NodePath,
} from '../syntax/index.js';

export type Backend = typeof disk;

/** What a backend needs to replace a file. */
export const STEPS = ['open', 'readlink', 'rename', 'stat', 'unlink'] as const;

export interface Target {
  /** Any two spellings of the file share one of these, also while it is missing or being replaced. */
  keys: string[];
  path: NodePath;
  /** The path of a name in the same folder. */
  beside: (name: string) => NodePath;
  /** Whether the folder's name now leads to another folder. */
  hasMoved: () => Promise<boolean>;
  viaLink: boolean;
}

const MAX_LINKS = 40;
/** What is in these folders stands for an open file, as behind `/dev/stdout`. */
const DESCRIPTORS = /^\/(?:proc\/\d+(?:\/task\/\d+)?|dev)\/fd\/?$/;
/** What `readlink` says of a name that is no link. Windows says `EISDIR` on exFAT. */
const NO_LINK = ['EINVAL', 'EISDIR', 'ENOENT', 'UNKNOWN'];

function idOf({ dev, ino }: BigIntStats): string {
  return `${dev} ${ino}`;
}

function identify(fs: Backend, path: string): Promise<string> {
  return fs.stat(toNodePath(path || '.'), { bigint: true }).then(idOf);
}

/** A relative path from the working directory of this moment, if the backend shares that. */
async function anchored(fs: Backend, path: string, windows: boolean): Promise<string> {
  if (hasRoot(path, windows)) return path;
  try {
    const cwd = process.cwd();
    const start = toByteString(nodeModule('node:path').join(cwd, '/'));
    const [here, there] = await Promise.all([identify(fs, ''), identify(fs, start)]);
    return here === there || process.cwd() !== cwd ? start + path : path;
  } catch {
    // The working directory is deleted, or cannot be reached by its name.
    return path;
  }
}

/** Where a link in `folder` leads, or `undefined` if it stands for an open file. */
async function follow(
  fs: Backend,
  folder: string,
  link: string,
  windows: boolean,
): Promise<string | undefined> {
  const realpath = async (): Promise<string> =>
    `${toByteString(await fs.realpath(toNodePath(folder || '.'), 'buffer'))}/`;
  const real = await realpath().catch(() => folder);
  if (DESCRIPTORS.test(real)) return undefined;
  if (isAbsoluteNative(link, windows)) return link;
  // Windows and memfs resolve `..` as text, which is right only from a folder's real path.
  const byText = windows || fs.stat !== nodeModule('node:fs').promises.stat;
  const useReal =
    byText && (await identify(fs, real).catch(() => '')) === (await identify(fs, folder));
  const start = useReal ? real : folder;
  // On Windows, `\x` is on the link's drive.
  const onDrive = windows && windowsRoot(link).kind === 'rooted';
  return (onDrive ? start.slice(0, start.length - windowsRoot(start).rest.length) : start) + link;
}

/** `undefined` if there is no name to replace. */
export async function findTarget(
  fs: Backend,
  start: Native,
  windows: boolean,
): Promise<Target | undefined> {
  const given = toByteString(start);
  if (windows && windowsRoot(given).kind === 'device') return undefined;
  let path: string | undefined = await anchored(fs, given, windows);
  // This also has the backend refuse a link that it would not follow.
  const file = await fs.stat(toNodePath(path), { bigint: true }).catch(ignoring('ENOENT'));
  for (let links = 0; path !== undefined && links <= MAX_LINKS; links++) {
    if (windows) path = path.replaceAll('/', '\\');
    const folder: string = path.slice(0, path.lastIndexOf(windows ? '\\' : '/') + 1);
    const name = path.slice(folder.length);
    const isNoName = ['', '.', '..'].includes(name) || (windows && name.includes(':'));
    if (isNoName || DESCRIPTORS.test(folder)) break;
    const [link, id]: [Buffer | undefined, string] = await Promise.all([
      fs.readlink(toNodePath(path), 'buffer').catch(ignoring(...NO_LINK)),
      identify(fs, folder),
    ]);
    if (link !== undefined) {
      path = await follow(fs, folder, toByteString(link), windows);
      continue;
    }
    // A file system may ignore case and normal form. Where it does not, two files only take turns.
    const keys = [`${id} ${String(toNodePath(name)).normalize().toLowerCase()}`];
    if (file !== undefined && file.nlink > 1) keys.push(idOf(file));
    return {
      keys,
      path: toNodePath(path),
      beside: (other) => toNodePath(folder + other),
      hasMoved: async () => (await identify(fs, folder).catch(() => id)) !== id,
      viaLink: links > 0,
    };
  }
  return undefined;
}
