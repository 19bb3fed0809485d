// Two ways to hold on to a file: by a descriptor, which no rename can change, or by its path.
import type * as node from 'node:fs';
import { nodeModule, toByteString, type ByteString, type Punctuation } from '../syntax/index.js';
import { codeOf, isPlugAndPlay, O_PATH, systemError, textOf, toNodePath } from '../system/index.js';
import { checkedOpener } from './checked-open.js';
import { pathOfDescriptor } from './descriptors.js';
import { failed } from './errors.js';

export type Promises = typeof node.promises;

export interface Pin {
  /** A path that reaches the file. */
  path: ByteString;
  fd?: number;
  release: () => void;
}

/** A pin by descriptor, which other calls may share. */
export interface Held extends Pin {
  /** It looks up no name, so it need not leave the thread. */
  stat: (options?: node.StatOptions) => node.Stats;
  /** It may be the last reference to a large file, whose blocks it then frees. */
  releaseSlowly: () => Promise<void>;
}

type Pinned = Held | 'missing' | undefined;

export interface Pins {
  raceSafe: boolean;
  /** Pins the last name of `path`, and fails with `ELOOP` or `ENOTDIR` if that is now a link. */
  pin(path: ByteString, folder: boolean): Promise<Pin>;
  /** The path of the folder above a pinned one. */
  above(pin: Pin): ByteString;
  /**
   * Pins a file or a link in one step, if it is shown to be at `names` below `top` with no link on the way.
   * `'missing'` is only a hint, since the `open` may have looked outside.
   */
  pinAtOnce?(top: Pin, names: readonly ByteString[], folder: boolean): Promise<Pinned>;
  isRemoved(top: Pin, real: ByteString): boolean | Promise<boolean>;
}

const { O_CREAT, O_DIRECTORY, O_NOFOLLOW, O_WRONLY } = nodeModule('node:fs').constants;

/** Node moves this many bytes in one step. A file that is larger counts as large. */
export const CHUNK = 512 * 1024;

export function pinsByPath(fs: Promises, separator: Punctuation): Pins {
  return {
    raceSafe: false,
    pin: (path) => Promise.resolve({ path, release() {} }),
    above: ({ path }) => path.slice(0, path.lastIndexOf(separator)),
    isRemoved: ({ path }) =>
      fs.lstat(toNodePath(path.concat(separator))).then(
        () => false,
        () => true,
      ),
  };
}

/** `/proc/self/fd/N/name` is Linux's `openat(N, name)`. */
function pinsByDescriptor(fs: typeof node): Pins {
  const { promisify } = nodeModule('node:util');
  const [open, close] = [promisify(fs.open), promisify(fs.close)];
  const openChecked = checkedOpener(fs);
  const held = (fd: number, isLastToLeave = (): boolean => true): Held => ({
    path: `/proc/self/fd/${fd}` as ByteString,
    fd,
    stat: (options) => fs.fstatSync(fd, options) as node.Stats,
    release(): void {
      if (isLastToLeave()) fs.closeSync(fd);
    },
    async releaseSlowly(): Promise<void> {
      if (isLastToLeave()) await close(fd);
    },
  });

  async function pin(path: ByteString, folder: boolean): Promise<Pin> {
    const own = held(
      await open(toNodePath(path), O_PATH | O_NOFOLLOW | (folder ? O_DIRECTORY : 0)),
    );
    try {
      if (!folder && own.stat().isSymbolicLink()) throw failed('ELOOP');
      return own;
    } catch (error) {
      own.release();
      throw error;
    }
  }

  async function pinChecked(top: Pin, names: readonly ByteString[], flags = 0): Promise<Pinned> {
    if (names.length === 0) return held(top.fd!, () => false);
    const shared = await openChecked(top, names, O_PATH | O_NOFOLLOW | flags);
    return typeof shared === 'object' ? held(shared.fd, shared.isLastToLeave) : shared;
  }

  /** How many files are being pinned in each folder. */
  const crowds = new Map<string, number>();

  /** The check is most of the cost. Calls that meet in one folder share that of the folder, below which a name needs none. */
  async function pinFile(top: Pin, names: readonly ByteString[]): Promise<Pinned> {
    const way = names.slice(0, -1);
    const key = [top.path, ...way].join('/');
    const others = crowds.get(key) ?? 0;
    crowds.set(key, others + 1);
    let folder: Pinned;
    try {
      if (others === 0) return await pinChecked(top, names);
      folder = await pinChecked(top, way, O_DIRECTORY);
      return typeof folder === 'object' ? await pinChecked(folder, names.slice(-1)) : folder;
    } finally {
      if (typeof folder === 'object') folder.release();
      const left = crowds.get(key)! - 1;
      if (left === 0) crowds.delete(key);
      else crowds.set(key, left);
    }
  }

  return {
    raceSafe: true,
    pin,
    above: ({ path }) => path.concat('/', '..'),
    pinAtOnce: (top, names, folder) =>
      folder ? pinChecked(top, names, O_DIRECTORY) : pinFile(top, names),
    isRemoved: (top, real) =>
      !real.endsWith(' (deleted)') && pathOfDescriptor(fs, top.path).endsWith(' (deleted)'),
  };
}

/** Whether Node's permission model lets the process write nothing that a root could reach. */
function isReadOnly(directory: string): boolean {
  const flags = `${process.execArgv.join()} ${process.env.NODE_OPTIONS}`;
  return process.permission?.has('fs.write', directory) === false && !/allow.fs.write/.test(flags);
}

const DESCRIPTORS = '/proc/self/fd';
/** A failure that may pass is no reason to be less safe for good. */
const MAY_PASS = new Set(['EAGAIN', 'EINTR', 'EIO', 'EMFILE', 'ENFILE', 'ENOMEM']);

/**
 * The pins that hold against a race, if this system has all that they need. Each call that must not
 * follow a link is tried on a link to a folder of /proc, where it could change nothing. The trial leaves
 * `directory` alone, so that nothing which happens there can make it fail.
 */
export async function raceSafePins(
  fs: typeof node,
  directory: ByteString,
): Promise<Pins | undefined> {
  if (process.platform !== 'linux') return undefined;
  const ending = (trial: Promise<unknown>): Promise<string> => trial.then(() => '', codeOf);
  const checkLasting = (code: string): undefined => {
    if (MAY_PASS.has(code)) throw systemError(code, 'open', directory);
  };
  let proc: Pin | undefined;
  try {
    const pins = pinsByDescriptor(fs);
    proc = await pins.pin(toByteString(DESCRIPTORS), true);
    const { path } = proc;
    const { lstat, open, readFile, writeFile } = fs.promises;
    const [here, there] = await Promise.all(
      [`${path}/`, DESCRIPTORS].map((each) => lstat(each, { bigint: true })),
    );
    const flag = O_CREAT | O_NOFOLLOW | O_WRONLY;
    const writes = isReadOnly(textOf(directory))
      ? []
      : [open(path, flag), writeFile(path, '', { flag })];
    const codes = await Promise.all([readFile(path, { flag: O_NOFOLLOW }), ...writes].map(ending));
    codes.forEach(checkLasting);
    return isSame(here, there) && codes.every((code) => code === 'ELOOP') ? pins : undefined;
  } catch (error) {
    return checkLasting(codeOf(error));
  } finally {
    proc?.release();
  }
}

/** Whether the system knows the descriptor of a pin. For a folder in a zip, Yarn makes one up. */
export function isRealDescriptor(fs: typeof node, { path }: Pin): boolean {
  return !isPlugAndPlay() || fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

export function isSame(a: node.BigIntStats, b: node.BigIntStats): boolean {
  return a.ino === b.ino && a.dev === b.dev;
}
