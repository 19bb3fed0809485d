// Replaces a file in one step: a temporary file beside it, synced, then renamed.
import type { FileHandle } from 'node:fs/promises';
import { isCallable } from '../helpers/index.js';
import { NO_BYTES, nodeModule, toByteString, type ByteString } from '../syntax/index.js';
import {
  abortError,
  copyAcl,
  hasCode,
  ignoring,
  mayHideAcl,
  mountOf,
  syncHandle,
  unlessFault,
  type NodePath,
} from '../system/index.js';
import { STEPS, type Backend, type Target } from './target.js';

export interface WriteOptions {
  mode?: number | string | undefined;
  flag?: number | string | undefined;
  signal?: AbortSignal | undefined;
}

const O_WRONLY = 1;
/** The permission model of Node or Deno forbids the step. */
const DENIED = ['ERR_ACCESS_DENIED', 'NotCapable'];
/**
 * The one rule for giving up atomicity: the system will never do this step here, though a write in
 * place may work. Any other failure may pass, as a full disk or a lack of descriptors does, and is thrown.
 */
// prettier-ignore
export const CANNOT = [
  'EACCES', 'EBUSY', 'EINVAL', 'ENAMETOOLONG', 'ENOSYS', 'ENOTSUP', 'EPERM', 'EROFS', 'EXDEV', ...DENIED,
];
/** The flags that replace a whole file. Those with an `x` also need its name to be free. */
const REPLACING = new Set(['w', 'w+', 'wx', 'wx+', 'xw', 'xw+']);
/** The pauses in milliseconds while Windows, or its virus scanner, holds the file. */
const RETRIES = [10, 20, 40, 80, 160, 320, 640];

export function isReplacing(flag: unknown): boolean {
  return REPLACING.has((flag || 'w') as string);
}

export function canReplace(fs: Partial<Backend>): fs is Backend {
  return STEPS.every((name) => isCallable(fs[name]));
}

/** Gives `false` for a failure with one of `codes`. Any other is thrown. */
async function succeeds(step: Promise<unknown>, codes = CANNOT): Promise<boolean> {
  return (await step.then(() => true, ignoring(...codes))) ?? false;
}

/** Gives the temporary file the owner, ACL and mode of the `old` one, or gives `false` if it cannot take its place. */
async function takeAfter(
  fs: Backend,
  old: FileHandle,
  handle: FileHandle,
  path: NodePath,
): Promise<boolean> {
  const [was, now] = await Promise.all([old.stat(), handle.stat()]);
  // A change of owner clears the set-ID bits, so it goes first.
  if (now.uid !== was.uid || now.gid !== was.gid) await handle.chown(was.uid, was.gid);
  if (mayHideAcl(was.mode) && !(await copyAcl(old, handle))) return false;
  const mode = was.mode & 0o7777;
  // Node's permission model has no `fchmod`, as it cannot tell which file a descriptor is.
  if (now.mode !== was.mode && !(await succeeds(handle.chmod(mode), DENIED)))
    await fs.chmod(path, mode);
  return true;
}

async function retrying(step: () => Promise<void>, windows: boolean): Promise<void> {
  for (const pause of RETRIES) {
    if (await succeeds(step(), windows ? ['EACCES', 'EBUSY', 'EPERM'] : ['EPERM'])) return;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  await step();
}

/** Runs `step`, which gives a file its name, and then has the folder keep that through a power cut. */
async function durably(
  fs: Backend,
  target: Target,
  windows: boolean,
  step: () => Promise<boolean>,
): Promise<boolean> {
  // It is opened first, so that a lack of descriptors leaves the old value.
  const folder = windows
    ? undefined
    : await fs.open(target.beside(NO_BYTES) || '.', 'r').catch(unlessFault);
  try {
    const done = await step();
    if (done && folder) await syncHandle(folder).catch(unlessFault);
    return done;
  } finally {
    await folder?.close();
  }
}

let saves = 0;

/** The count keeps the names of one thread apart even while a test has replaced the source of randomness. */
function temporaryName(): ByteString {
  const random = nodeModule('node:crypto').randomBytes(4).toString('hex');
  return toByteString(`.${random}${(saves++).toString(36)}.json.tmp`);
}

/** Gives `false`, with nothing changed, where only a write in place can serve. */
async function replace(
  fs: Backend,
  target: Target,
  data: string | Buffer,
  options: WriteOptions,
  windows: boolean,
): Promise<boolean> {
  const { flag, mode, signal } = options;
  if (!isReplacing(flag)) return false;
  const exclusive = String(flag).includes('x');
  const stats = await fs.stat(target.path).catch(ignoring('ENOENT'));
  if (exclusive && (stats || target.viaLink || !isCallable(fs.link))) return false;
  if (stats && (!stats.isFile() || stats.nlink > 1)) return false;

  const temporary = target.beside(temporaryName());
  let old: FileHandle | undefined;
  let handle: FileHandle | undefined;
  let renamed = false;
  try {
    try {
      // A rename asks no leave of the file itself, so this does. It may have been deleted by now.
      old = stats && (await fs.open(target.path, O_WRONLY).catch(ignoring('ENOENT')));
      handle = await fs.open(temporary, 'wx', old ? 0o600 : mode);
      // The file is mounted by itself. From another namespace a rename would not fail, but replace the file beneath.
      if (old && mountOf(old.fd) !== mountOf(handle.fd)) return false;
      await handle.writeFile(data, { signal });
      if (old && !(await takeAfter(fs, old, handle, temporary))) return false;
      await succeeds(syncHandle(handle));
    } catch (error) {
      // Under /proc, whose files have no blocks, the answer to a new name is ENOENT.
      if (hasCode(error, ...CANNOT, ...(stats?.blocks === 0 ? ['ENOENT'] : []))) return false;
      throw error;
    } finally {
      await Promise.all([old?.close(), handle?.close()]);
    }
    if (signal?.aborted) throw abortError(signal);
    return await durably(fs, target, windows, async () => {
      // Unlike a rename, a link fails if the name is taken, and the write in place then says so. On
      // exFAT, which has no links, Windows answers EISDIR.
      if (exclusive)
        return succeeds(fs.link(temporary, target.path), [...CANNOT, 'EEXIST', 'EISDIR']);
      renamed = await succeeds(retrying(() => fs.rename(temporary, target.path), windows));
      return renamed;
    });
  } finally {
    // Its own failure would hide the one that matters.
    if (handle && !renamed) await fs.unlink(temporary).catch(() => {});
  }
}

const MAX_SWAPS = 4;

/** `replace`, and again if a deploy has swapped the folder, and so taken the temporary file with it. */
export async function replaceThroughSwaps(...args: Parameters<typeof replace>): Promise<boolean> {
  for (let swaps = 0; ; swaps++) {
    try {
      return await replace(...args);
    } catch (error) {
      if (swaps === MAX_SWAPS || !hasCode(error, 'ENOENT')) throw error;
    }
  }
}
