import * as node from 'node:fs';
import * as nodePromises from 'node:fs/promises';
import { builtin, promiseMethods, readBaseAndBackend, type FsOptions } from '../facade/index.js';
import {
  checkOptions,
  invalidOption,
  isCallable,
  optionsOf,
  type Callable,
  type FileRef,
  type Methods,
} from '../helpers/index.js';
import { declareLayer } from '../json/index.js';
import { fastPathFor } from '../resolver/index.js';
import { nodeModule, WINDOWS, withCallerStack, type ByteString } from '../syntax/index.js';
import { confinedMethods } from './backend.js';
import { amongNeighbours } from './by-path.js';
import type { Confinement } from './cursor.js';
import { folderOf, locate, realpathBy, withTrueName, type Folder } from './folder.js';
import { Gate } from './gate.js';
import { spellingsOf } from './names.js';
import { withCurrentFolder } from './nested.js';
import { isRealDescriptor, pinsByPath, raceSafePins, type Pin, type Promises } from './pins.js';
import { publicMethod, type Root } from './public.js';
import { saves, shortCalls } from './schedule.js';
import { failureOf } from './step.js';
import { pinOf, realPathOf, walking } from './visit.js';

const disk = builtin('node:fs', node);
const diskPromises = builtin('node:fs/promises', nodePromises);

/** `node:fs`, unless a test has mocked `node:fs/promises`, and given `node:fs` no `promises` of its own. */
function defaultBackend(): object {
  const real = nodeModule('node:fs/promises');
  const hasOwnMock = (disk.promises ?? real) !== real;
  return hasOwnMock || diskPromises === real ? disk : { promises: diskPromises };
}

const separator = WINDOWS ? '\\' : '/';
const dropped = new FinalizationRegistry<Pin>((top) => top.release());

async function openInside(outer: Confinement, folder: Folder): Promise<Root> {
  const root = await withCurrentFolder(outer);
  const { fs, pins } = root;
  const resolve = (path: ByteString): Promise<ByteString> =>
    walking(root, path, { follow: true }, (found) => realPathOf(root, found));
  const [top, real] = await walking(root, folder.given, { follow: true }, async (found) => {
    return [await pinOf(root, found, true), realPathOf(root, found)] as const;
  });
  const parent = pins.raceSafe ? undefined : outer;
  return rootOver({ fs, pins, parent }, top, real, await withTrueName(folder, real, resolve));
}

/** @param real where the folder is, which `folder.path` may reach through links */
function rootOver(
  { fs, pins, parent }: Pick<Confinement, 'fs' | 'parent' | 'pins'>,
  top: Pin,
  real: ByteString,
  folder: Folder,
): Root {
  // Only `/` and `C:\` end in a separator.
  const trimmed = (path: ByteString): ByteString =>
    path.endsWith(separator) ? path.slice(0, -1) : path;
  const root: Confinement = {
    fs,
    isOnRealDisk: fs === nodeModule('node:fs').promises,
    pins,
    steps: new Gate(),
    top: { ...top, path: trimmed(top.path) },
    real: trimmed(real),
    spellings: spellingsOf([folder.path, real], WINDOWS),
    parent,
    windows: WINDOWS,
    separator,
  };
  // Every method and every call in flight refers to `root`.
  dropped.register(root, top, top);

  const calls = new Gate();
  let closing: Promise<void> | undefined;
  async function drain(): Promise<void> {
    await calls.close();
    // A step can outlive an aborted call, and a `glob` reads ahead.
    await root.steps.close();
    dropped.unregister(top);
    top.release();
  }
  const close = (): Promise<void> => (closing ??= drain());

  async function openRoot(ref: unknown): Promise<Root> {
    const inner = withCallerStack(openRoot, () => folderOf(ref, folder.rules));
    try {
      const open = (): Promise<Root> => openInside(root, inner);
      return await (pins.raceSafe ? shortCalls.run(open) : amongNeighbours(root, open));
    } catch (cause) {
      throw await failureOf(root, cause, 'open', [inner.given]);
    }
  }

  const promises = confinedMethods(root);
  declareLayer(promises, {
    underneath: fs,
    admit: (save) => (pins.raceSafe ? saves.run(save) : save()),
  });
  const rules = { ...folder.rules, fastPath: fastPathFor(folder.rules) };
  const twins = promiseMethods({ rules, backend: { promises }, handlers: new Map() }) as Methods;
  const methods = Object.entries<Callable>({ ...twins, openRoot }).filter(([, method]) =>
    isCallable(method),
  );
  return {
    ...Object.fromEntries(
      methods.map(([name, method]) => [name, publicMethod({ root, calls, rules }, name, method)]),
    ),
    raceSafe: pins.raceSafe,
    close,
    [Symbol.asyncDispose]: close,
  } as Root;
}

function readBackend(options: unknown): Promises {
  checkOptions(options, ['backend']);
  const fs = optionsOf(readBaseAndBackend(options, defaultBackend(), WINDOWS).backend.promises);
  if (['lstat', 'readlink', 'realpath'].every((name) => isCallable(fs[name])))
    return fs as Promises;
  throw invalidOption(
    'A root needs promises.lstat, promises.readlink and promises.realpath from its "backend", or from a mock of node:fs or node:fs/promises.',
  );
}

/**
 * Opens a directory that no reference, `Path` or symbolic link can leave. {@references}
 *
 * @example
 * const site = await openRoot(new URL('./public/', import.meta.url));
 * await site.readFile('../secret'); // ERR_FS_URL_OUTSIDE_ROOT
 */
export async function openRoot(
  ref: FileRef,
  options: Pick<FsOptions, 'backend'> = {},
): Promise<Root> {
  const fs = withCallerStack(openRoot, () => readBackend(options));
  const mayPin = !('backend' in options) && fs === disk.promises;
  const folder = withCallerStack(openRoot, () => folderOf(ref, { windows: WINDOWS }));
  const real = await locate(fs, folder);
  const named = await withTrueName(folder, real, (path) => realpathBy(fs, path));
  const pins = mayPin ? await shortCalls.run(() => raceSafePins(disk, real)) : undefined;
  if (pins) {
    const top = await pins.pin(real, true);
    if (isRealDescriptor(disk, top)) return rootOver({ fs, pins }, top, real, named);
    top.release();
  }
  const byPath = pinsByPath(fs, separator);
  return rootOver({ fs, pins: byPath }, await byPath.pin(real, true), real, named);
}
