// Two ways to hold on to a file: by a descriptor, which no rename can change, or by its path.
import type * as node from 'node:fs';
import { codeOf, nodeModule } from '../syntax/index.js';
import { toNodePath } from './names.js';

export type Promises = typeof node.promises;

export interface Pin {
  /** A path that reaches the file. */
  path: string;
  stats: node.BigIntStats;
  release: () => void;
}

export interface Pins {
  raceSafe: boolean;
  /** Pins the last name of `path`, even if that is a link. */
  pin(path: string): Promise<Pin>;
  /** The path of the folder above a pinned one. */
  above(pin: Pin): string;
  /** Pins a file in one step, if it is shown to be at `names` below `top` with no link on the way. */
  pinAtOnce?(top: Pin, names: readonly string[]): Promise<Omit<Pin, 'stats'> | undefined>;
}

/** Linux has it, and `fs.constants` does not. It opens a file without reading it, and needs no permission. */
const O_PATH = 0x200000;

export function pinsByPath(fs: Promises, separator: string): Pins {
  return {
    raceSafe: false,
    pin: async (path) => ({
      path,
      stats: await fs.lstat(toNodePath(path), { bigint: true }),
      release() {},
    }),
    above: ({ path }) => path.slice(0, path.lastIndexOf(separator)),
  };
}

/** `/proc/self/fd/N/name` is Linux's `openat(N, name)`. Closing such a descriptor and reading its link never block. */
function pinsByDescriptor(fs: typeof node): Pins {
  const { promisify } = nodeModule('node:util');
  const [open, fstat] = [promisify(fs.open), promisify(fs.fstat)];
  const held = (fd: number): Omit<Pin, 'stats'> => ({
    path: `/proc/self/fd/${fd}`,
    release: () => fs.closeSync(fd),
  });
  const placeOf = ({ path }: { path: string }): string => fs.readlinkSync(path, 'latin1');
  return {
    raceSafe: true,
    async pin(path): Promise<Pin> {
      const fd = await open(toNodePath(path), O_PATH | fs.constants.O_NOFOLLOW);
      try {
        return { ...held(fd), stats: await fstat(fd, { bigint: true }) };
      } catch (error) {
        fs.closeSync(fd);
        throw error;
      }
    },
    above: ({ path }) => `${path}/..`,
    async pinAtOnce(top, names): Promise<Omit<Pin, 'stats'> | undefined> {
      const below = `/${names.join('/')}`;
      let pin: Omit<Pin, 'stats'> | undefined;
      try {
        pin = held(await open(toNodePath(top.path + below), O_PATH));
        if (placeOf(pin) === placeOf(top) + below) return pin;
      } catch {
        // The error may tell of a file outside. The walk finds the one to report.
      }
      pin?.release();
      return undefined;
    },
  };
}

/** The pins that hold against a race, if this system has all that they need. */
export async function raceSafePins(fs: typeof node, directory: string): Promise<Pins | undefined> {
  if (process.platform !== 'linux') return undefined;
  const held: Pin[] = [];
  try {
    const pins = pinsByDescriptor(fs);
    const top = await pins.pin(directory);
    held.push(top);
    for (const path of [top.path, `${top.path}/`]) held.push(await pins.pin(path));
    return held[1].stats.isSymbolicLink() && isSame(held[2].stats, top.stats) ? pins : undefined;
  } catch (error) {
    // A passing shortage is no reason to be less safe for good.
    if (/^E(?:MFILE|NFILE|NOMEM)$/.test(codeOf(error))) throw error;
    return undefined;
  } finally {
    for (const pin of held) pin.release();
  }
}

export function isSame(a: node.BigIntStats, b: node.BigIntStats): boolean {
  return a.ino === b.ino && a.dev === b.dev;
}
