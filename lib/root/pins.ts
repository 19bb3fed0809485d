// Two ways to hold on to a file: by a descriptor, which no rename can change, or by its path.
import type * as node from 'node:fs';
import { codeOf, nodeModule, systemError, toNodePath } from '../syntax/index.js';
import { failed } from './errors.js';

export type Promises = typeof node.promises;

export interface Pin {
  /** A path that reaches the file. */
  path: string;
  release: () => void;
  /** For a pin that is held for long. It may be the file's last reference, whose blocks it then frees. */
  releaseSlowly?: () => Promise<void>;
}

export interface Pins {
  raceSafe: boolean;
  /** Pins the last name of `path`, and fails with `ELOOP` or `ENOTDIR` if that is now a link. */
  pin(path: string, folder: boolean): Promise<Pin>;
  /** The path of the folder above a pinned one. */
  above(pin: Pin): string;
  /** Pins a file in one step, if it is shown to be at `names` below `top` with no link on the way. */
  pinAtOnce?(top: Pin, names: readonly string[], folder: boolean): Promise<Pin | undefined>;
  isRemoved(top: Pin, real: string): boolean | Promise<boolean>;
}

const { O_CREAT, O_DIRECTORY, O_NOFOLLOW, O_WRONLY } = nodeModule('node:fs').constants;
/** Linux has it, and `fs.constants` does not. It opens a file without reading it, and needs no permission. */
export const O_PATH = 0x200000;

export function pinsByPath(fs: Promises, separator: string): Pins {
  return {
    raceSafe: false,
    pin: (path) => Promise.resolve({ path, release() {} }),
    above: ({ path }) => path.slice(0, path.lastIndexOf(separator)),
    isRemoved: ({ path }) =>
      fs.lstat(toNodePath(path + separator)).then(
        () => false,
        () => true,
      ),
  };
}

/** `/proc/self/fd/N/name` is Linux's `openat(N, name)`. To read such a link asks no disk. */
function pinsByDescriptor(fs: typeof node): Pins {
  const { promisify } = nodeModule('node:util');
  const [open, fstat, close] = [promisify(fs.open), promisify(fs.fstat), promisify(fs.close)];
  const held = (fd: number): Pin => ({
    path: `/proc/self/fd/${fd}`,
    release: () => fs.closeSync(fd),
    releaseSlowly: () => close(fd),
  });
  const placeOf = ({ path }: Pin): string => fs.readlinkSync(path, 'latin1').replace(/^\/$/, '');
  return {
    raceSafe: true,
    async pin(path, folder): Promise<Pin> {
      const fd = await open(toNodePath(path), O_PATH | O_NOFOLLOW | (folder ? O_DIRECTORY : 0));
      if (
        folder ||
        (await fstat(fd).then(
          (stats) => !stats.isSymbolicLink(),
          () => false,
        ))
      )
        return held(fd);
      fs.closeSync(fd);
      throw failed('ELOOP');
    },
    above: ({ path }) => `${path}/..`,
    async pinAtOnce(top, names, folder): Promise<Pin | undefined> {
      if (names.length === 0) return { path: top.path, release() {} };
      const below = `/${names.join('/')}`;
      let pin: Pin | undefined;
      try {
        pin = held(await open(toNodePath(top.path + below), O_PATH | (folder ? O_DIRECTORY : 0)));
        if (placeOf(pin) === placeOf(top) + below) return pin;
      } catch {
        // The error may tell of a file outside. The walk finds the one to report.
      }
      pin?.release();
      return undefined;
    },
    isRemoved: (top, real) => !real.endsWith(' (deleted)') && placeOf(top).endsWith(' (deleted)'),
  };
}

/** Whether Node's permission model lets the process write nothing that a root could reach. */
function isReadOnly(directory: string): boolean {
  const flags = `${process.execArgv.join()} ${process.env.NODE_OPTIONS}`;
  return process.permission?.has('fs.write', directory) === false && !/allow.fs.write/.test(flags);
}

/**
 * The pins that hold against a race, if this system has all that they need. Each call that must not
 * follow a link is tried on the link to `directory` in /proc, where it could change nothing.
 */
export async function raceSafePins(fs: typeof node, directory: string): Promise<Pins | undefined> {
  if (process.platform !== 'linux') return undefined;
  const ending = (trial: Promise<unknown>): Promise<string> => trial.then(() => '', codeOf);
  const checkPassing = (code: string): undefined => {
    // A passing shortage is no reason to be less safe for good.
    if (/^E(?:MFILE|NFILE|NOMEM)$/.test(code)) throw systemError(code, 'open', directory);
  };
  let top: Pin | undefined;
  try {
    const pins = pinsByDescriptor(fs);
    const { path } = (top = await pins.pin(directory, true));
    const { lstat, open, readFile, writeFile } = fs.promises;
    const [here, there] = await Promise.all(
      [`${path}/`, directory].map((each) => lstat(toNodePath(each), { bigint: true })),
    );
    const flag = O_CREAT | O_NOFOLLOW | O_WRONLY;
    const writes = isReadOnly(String(toNodePath(directory)))
      ? []
      : [open(path, flag), writeFile(path, '', { flag })];
    const codes = await Promise.all([readFile(path, { flag: O_NOFOLLOW }), ...writes].map(ending));
    codes.forEach(checkPassing);
    return isSame(here, there) && codes.every((code) => code === 'ELOOP') ? pins : undefined;
  } catch (error) {
    return checkPassing(codeOf(error));
  } finally {
    top?.release();
  }
}

export function isSame(a: node.BigIntStats, b: node.BigIntStats): boolean {
  return a.ino === b.ino && a.dev === b.dev;
}
