// One save: its place among the others, the style that it keeps, and the way in which it is written.
import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { isCallable, optionsOf, Path, type Callable, type Options } from '../helpers/index.js';
import { classify, nativePathOf, remoteScheme, remoteURL, type Rules } from '../resolver/index.js';
import { preferText, readable, toByteString, type Native } from '../syntax/index.js';
import { hasCode, ignoring, toNodePath } from '../system/index.js';
import { asBytes } from './encoding.js';
import { writeThrough } from './handle.js';
import { overwrite } from './in-place.js';
import { afterEarlierWrites } from './order.js';
import { CANNOT, canReplace, replaceThroughSwaps, type WriteOptions } from './replace.js';
import { findTarget, type Backend, type Target } from './target.js';

/** An instance: its twins, and what is under them. */
export interface Instance {
  functions: Options;
  backend: Options;
  rules: Rules;
}

/** What to write, or how to make that of the old file's bytes. */
export type Contents = string | ((old: Uint8Array) => string | Buffer);

/** `undefined` where only a write in place can serve. */
function targetOf(fs: Backend, path: Native, windows: boolean): Promise<Target | undefined> {
  return findTarget(fs, path, windows).catch(async (error: unknown) => {
    if (hasCode(error, ...CANNOT, ...(windows ? ['EISDIR', 'UNKNOWN'] : []))) return undefined;
    // An open that makes nothing fails in the words that `writeFile` would.
    if (hasCode(error, 'ELOOP', 'ENOENT', 'ENOTDIR'))
      await (await fs.open(toNodePath(toByteString(path)), 'r+')).close();
    throw error;
  });
}

/** The bytes that a save to `ref` replaces. There are none where nothing can be read back. */
async function readOld(
  { functions: { readFile, stat }, rules }: Instance,
  ref: unknown,
  signal: AbortSignal | undefined,
): Promise<Uint8Array | string> {
  const input = classify(ref);
  if (input === undefined || !isCallable(readFile)) return '';
  // A read would take a pipe's data, or wait for ever.
  const canAsk = isCallable(stat) && remoteScheme(input, rules) === undefined;
  async function read(): Promise<Uint8Array | string> {
    if (canAsk && !((await stat(ref)) as Stats).isFile()) return '';
    return (await (readFile as Callable)(ref, ...(signal ? [{ signal }] : []))) as
      Uint8Array | string;
  }
  // The second is for a scheme whose handler only writes.
  return (await read().catch(ignoring('ENOENT', 'ERR_INVALID_URL_SCHEME'))) ?? '';
}

/** What it refuses, it throws at once. */
export function save(
  instance: Instance,
  ref: unknown,
  contents: Contents,
  options: WriteOptions,
): Promise<void> {
  const { functions, backend, rules } = instance;
  const { signal } = options;
  const input = classify(ref);
  const remote = input && remoteScheme(input, rules) && remoteURL(input, rules, 'change').href;
  const native = input && !remote ? preferText(nativePathOf(input, rules, 'change')) : undefined;
  const fs = optionsOf(backend.promises) as Partial<Backend>;

  const dataFor = async (file: unknown): Promise<string | Buffer> =>
    typeof contents === 'string'
      ? contents
      : contents(asBytes(await readOld(instance, file, signal)));
  async function writeInPlace(file: unknown, data: string | Buffer): Promise<void> {
    const writeFile = functions.writeFile as Callable;
    await writeFile(file, data, ...(Object.keys(options).length > 0 ? [options] : []));
  }

  if (native === undefined || !canReplace(fs)) {
    const handle = isCallable(optionsOf(ref).stat) ? (ref as FileHandle) : undefined;
    const keys = handle?.stat().then(({ dev, ino }) => [`${dev} ${ino}`]) ?? [
      native ? readable(native) : remote || ref,
    ];
    return afterEarlierWrites(backend.promises ?? backend, keys, signal, async () => {
      const data = await dataFor(ref);
      const write = (): Promise<void> => writeInPlace(ref, data);
      await (handle ? writeThrough(handle, data, options, write) : write());
    });
  }

  const found = targetOf(fs, native, rules.windows);
  const keys = found.then((target) => target?.keys ?? [readable(native)]);
  return afterEarlierWrites(fs, keys, signal, async () => {
    const target = await found;
    // By now the working directory may be another.
    const path = target?.start ?? toNodePath(toByteString(native));
    const file = new Path(path);
    const data = await dataFor(file);
    if (target && (await replaceThroughSwaps(fs, target, data, options, rules.windows))) return;
    if (!(await overwrite(fs, path, data, options))) await writeInPlace(file, data);
  });
}
