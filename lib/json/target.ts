// Which file a write would change, after links.
import type disk from 'node:fs/promises';
import {
  isAbsoluteNative,
  ignoring,
  toByteString,
  toNodePath,
  windowsRoot,
  type Native,
  type NodePath,
} from '../syntax/index.js';

export type Backend = typeof disk;

export interface Target {
  /** Any two spellings of the file share one of these, also while it is missing or being replaced. */
  keys: string[];
  path: NodePath;
  /** The path of a name in the same directory. */
  beside: (name: string) => NodePath;
  viaLink: boolean;
}

const MAX_LINKS = 40;
/** What is in these stands for an open file, as behind `/dev/stdout`. */
const DESCRIPTORS = /^\/(?:proc\/\d|dev\/fd$)/;

/** `undefined` if there is no name to replace. */
export async function findTarget(
  fs: Backend,
  start: Native,
  windows: boolean,
): Promise<Target | undefined> {
  const separator = windows ? '\\' : '/';
  let path = toByteString(start);
  if (windows && windowsRoot(path).kind === 'device') return undefined;
  // This also has the backend refuse a link that it would not follow.
  const file = fs.stat(toNodePath(path), { bigint: true }).catch(ignoring('ENOENT'));
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (windows) path = path.replaceAll('/', '\\');
    const cut = path.lastIndexOf(separator) + 1;
    const name = path.slice(cut);
    const [real, stats] = await Promise.all([
      fs.realpath(toNodePath(path.slice(0, cut) || '.'), 'buffer'),
      file,
    ]);
    const directory = toByteString(real);
    if (/^\.{0,2}$/.test(name) || (windows && name.includes(':')) || DESCRIPTORS.test(directory))
      break;
    const prefix = directory.endsWith(separator) ? directory : directory + separator;
    const here = toNodePath(prefix + name);
    const link = await fs.readlink(here, 'buffer').catch(ignoring('EINVAL', 'ENOENT', 'UNKNOWN'));
    if (link !== undefined) {
      path = (isAbsoluteNative(link, windows) ? '' : prefix) + toByteString(link);
      continue;
    }
    const { dev, ino } = await fs.stat(toNodePath(directory), { bigint: true });
    // A file system may ignore case and normal form. Where it does not, two files only take turns.
    const keys = [`${dev} ${ino} ${String(toNodePath(name)).normalize().toLowerCase()}`];
    if (stats !== undefined && stats.nlink > 1) keys.push(`${stats.dev} ${stats.ino}`);
    return { keys, path: here, beside: (other) => toNodePath(prefix + other), viaLink: links > 0 };
  }
  return undefined;
}
