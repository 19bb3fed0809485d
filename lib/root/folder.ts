// The folder that a root is opened on, by the caller's name for it.
import { Path } from '../helpers/index.js';
import { confirmedFolder } from '../json/index.js';
import {
  absoluteNative,
  baseDirectory,
  parseBase,
  requireInput,
  type Rules,
} from '../resolver/index.js';
import { toByteString, WINDOWS, type ByteString } from '../syntax/index.js';
import { goesThroughProcess, systemError, textOf, toNodePath } from '../system/index.js';
import type { Promises } from './pins.js';

export interface Folder {
  /** The rules with the folder for a base. */
  rules: Rules;
  /** The path of that base, whose dots are resolved as text. It ends in a separator. */
  path: ByteString;
  /** The path to open. A `Path` keeps its `..`, which leads elsewhere after a link. */
  given: ByteString;
}

export function folderOf(ref: unknown, rules: Rules): Folder {
  const input = requireInput(ref);
  // This refuses a NUL, while the message can still have the caller's own text.
  if (input.kind === 'path') new Path(input.path);
  const native = absoluteNative(input, rules, 'folder');
  const own = { windows: WINDOWS, base: parseBase(new Path(native), WINDOWS) };
  const path = toByteString(baseDirectory(own.base, WINDOWS));
  const written = toByteString(native);
  const climbs = written.split(WINDOWS ? /[\\/]/ : '/').some((name) => name === '..');
  return { rules: own, path, given: climbs ? written.concat('/') : path };
}

export function realpathBy(fs: Promises, path: ByteString): Promise<ByteString> {
  return fs.realpath(toNodePath(path), 'buffer').then(toByteString);
}

/** A path to the folder with no link in it, or the caller's own where there is no such path. */
export async function locate(fs: Promises, { given }: Folder): Promise<ByteString> {
  const real = goesThroughProcess(given) ? given : await realpathBy(fs, given);
  const found = await fs.lstat(toNodePath(real), { bigint: true });
  if (!found.isDirectory()) throw systemError('ENOTDIR', 'open', textOf(given));
  // A link such as `/proc/self/fd/N`, or one into a container, can lead elsewhere than its text says.
  return (await confirmedFolder(fs, given, WINDOWS)) === given ? given : real;
}

/** `folder`, or its `real` path if the dots that were resolved as text have made it another. */
export async function withTrueName(
  folder: Folder,
  real: ByteString,
  resolve: (path: ByteString) => Promise<ByteString>,
): Promise<Folder> {
  if (folder.given === folder.path || (await resolve(folder.path).catch(() => {})) === real)
    return folder;
  return folderOf(new Path(toNodePath(real) || '/'), { windows: WINDOWS });
}
