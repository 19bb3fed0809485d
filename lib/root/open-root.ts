import * as node from 'node:fs';
import {
  brand,
  builtin,
  promisesOf,
  readPlace,
  type FsOptions,
  type PromiseFs,
} from '../facade/index.js';
import {
  checkOptions,
  invalidOption,
  isCallable,
  optionsOf,
  Path,
  withOptions,
  type Callable,
  type FileRef,
  type Options,
} from '../helpers/index.js';
import { absoluteNative, baseDirectory, requireInput } from '../resolver/index.js';
import {
  codeOf,
  fromCaller,
  nodeModule,
  onBehalfOf,
  readable,
  systemError,
  toByteString,
  WINDOWS,
  type Native,
} from '../syntax/index.js';
import { confinedMethods, type MethodName } from './backend.js';
import type { Confinement } from './cursor.js';
import { splitAbsolute, toNodePath } from './names.js';
import { pinsByPath, raceSafePins, type Promises } from './pins.js';

const disk = builtin('node:fs', node);

/** The methods of `fs-url` that can be kept inside a folder. */
export type Root = Pick<PromiseFs, MethodName | 'readJson' | 'writeJson'> & {
  /** Whether the root holds even while another process swaps folders and links inside it. */
  readonly raceSafe: boolean;
  /** Waits for the calls in flight, and lets go of the folder. Later calls reject with `EBADF`. */
  close: () => Promise<void>;
  [Symbol.asyncDispose]: () => Promise<void>;
};

async function confine(fs: Promises, given: Native, onDisk: boolean): Promise<Confinement> {
  const separator = WINDOWS ? '\\' : '/';
  const path = toByteString(given);
  const whole = toByteString(await fs.realpath(toNodePath(path), 'buffer'));
  const pins = (onDisk && (await raceSafePins(disk, whole))) || pinsByPath(fs, separator);
  const top = await pins.pin(whole);
  if (!top.stats.isDirectory()) {
    top.release();
    throw systemError('ENOTDIR', 'open', readable(given));
  }
  // Only `/` and `C:\` end in a separator.
  const trimmed = (text: string): string => (text.endsWith(separator) ? text.slice(0, -1) : text);
  // The longer goes first, as a link to the root may be inside it.
  const spellings = [path, whole]
    .map((each) => splitAbsolute(each, WINDOWS))
    .sort((a, b) => b.length - a.length);
  return {
    fs,
    isNodes: fs === nodeModule('node:fs').promises,
    pins,
    top: { ...top, path: trimmed(top.path) },
    real: trimmed(whole),
    spellings,
    windows: WINDOWS,
    separator,
  };
}

function rootOver(root: Confinement, base: Path): Root {
  const inFlight = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  /** @param open whether the call is a user's, which a closed root refuses */
  function tracked(name: string, method: Callable, open: boolean): Callable {
    async function call(...args: unknown[]): Promise<unknown> {
      if (open && closing) throw fromCaller(systemError('EBADF', name), call);
      const result = method(...args) as Promise<unknown>;
      inFlight.add(result);
      try {
        return await result;
      } catch (error) {
        throw error instanceof Error && codeOf(error) === 'ERR_FS_URL_OUTSIDE_ROOT'
          ? fromCaller(error, call)
          : error;
      } finally {
        inFlight.delete(result);
      }
    }
    return open ? brand(call, name, method.length) : call;
  }
  const trackAll = (methods: Options, names: string[], open: boolean): Options =>
    Object.fromEntries(
      names.flatMap((name) =>
        isCallable(methods[name]) ? [[name, tracked(name, methods[name], open)]] : [],
      ),
    );

  // A descriptor's number is used again, so it stays open until no step of any call needs it.
  async function drain(): Promise<void> {
    while (inFlight.size > 0) await Promise.allSettled(inFlight);
    root.top.release();
  }
  const close = (): Promise<void> => (closing ??= drain());

  const confined = confinedMethods(root);
  const names = Object.keys(confined);
  const backend = { promises: trackAll(confined, names, false) };
  const twin = promisesOf(optionsOf(disk.promises)).createFs({ base, backend });
  const methods = trackAll(twin, [...names, 'readJson', 'writeJson'], true);
  return { ...methods, raceSafe: root.pins.raceSafe, close, [Symbol.asyncDispose]: close } as Root;
}

function readArguments(
  ref: unknown,
  options: unknown,
): [fs: Promises, base: Path, directory: Native] {
  checkOptions(options, ['backend']);
  const base = new Path(absoluteNative(requireInput(ref), { windows: WINDOWS }));
  const { backend, rules } = readPlace(withOptions(options, { base }), disk, WINDOWS);
  const fs = optionsOf(backend.promises);
  if (['lstat', 'readlink', 'realpath'].some((name) => !isCallable(fs[name])))
    throw invalidOption(
      'The "backend" of a root needs promises.lstat, promises.readlink and promises.realpath.',
    );
  return [fs as Promises, base, baseDirectory(rules.base!, WINDOWS)];
}

/**
 * Opens a directory that no reference, `Path` or symbolic link can leave.
 *
 * @example
 * const site = await openRoot(import.meta.resolve('./public/'));
 * await site.readFile('../secret'); // ERR_FS_URL_OUTSIDE_ROOT
 */
export async function openRoot(
  ref: FileRef,
  options: Pick<FsOptions, 'backend'> = {},
): Promise<Root> {
  const [fs, base, directory] = onBehalfOf(openRoot, () => readArguments(ref, options));
  return rootOver(await confine(fs, directory, !('backend' in options)), base);
}
