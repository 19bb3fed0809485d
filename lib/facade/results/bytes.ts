// As text, Node gives U+FFFD for the bytes of a name that are not UTF-8. These have it give the bytes.
import type { Dirent } from 'node:fs';
import {
  isCallable,
  isOptions,
  optionsOf,
  withOptions,
  type Options,
} from '../../helpers/index.js';
import { nodeModule, toByteString } from '../../syntax/index.js';
import { isSpy } from '../builtin.js';
import { ask } from '../eventually.js';
import { mayHaveLostBytes } from './entries.js';
import type { Escaper, Escapers } from './escapers.js';

/** Names are read as text first, since almost all are, and again as bytes only if some were lost. */
export function retryAsBytes(
  args: unknown[],
  { lossyText }: Escapers,
): (result: unknown) => Options | undefined {
  return (result) => {
    const options = optionsOf(args[1]);
    if (!lossyText || ![result].flat().some(mayHaveLostBytes)) return undefined;
    // Bun gives no `Dirent` with `buffer`. In Latin-1, each character is a byte too.
    if (!options.recursive)
      return withOptions(options, { encoding: options.withFileTypes ? 'latin1' : 'buffer' });
    const goesDownByBytes = !process.versions.bun && parseInt(process.versions.node) >= 26;
    return goesDownByBytes ? withOptions(options, { encoding: 'buffer' }) : undefined;
  };
}

/**
 * Gives a function that finds the bytes of the name of an entry of a `Dir`. That gives each name once, so a
 * folder in which one has lost some is listed again.
 */
export function nameFinder({ lossyText }: Escapers): (entry: Options) => unknown {
  const folders = new Map<string, Map<string, Buffer[]>>();
  // Names that read alike are told apart by their kind.
  const keyOf = (name: unknown, entry: Dirent): string =>
    [name, entry.isFile(), entry.isDirectory(), entry.isSymbolicLink()].join();
  function namesIn(folder: string): Map<string, Buffer[]> {
    const names = new Map<string, Buffer[]>();
    const all = ask(nodeModule('node:fs'), 'readdir', folder, {
      encoding: 'latin1',
      withFileTypes: true,
    });
    for (const each of Array.isArray(all) ? (all as Dirent[]) : []) {
      const name = Buffer.from(each.name, 'latin1');
      const key = keyOf(name, each);
      if (!names.get(key)?.push(name)) names.set(key, [name]);
    }
    return names;
  }
  return (entry) => {
    if (!lossyText || !mayHaveLostBytes(entry) || !(entry instanceof nodeModule('node:fs').Dirent))
      return entry.name;
    const folder = toByteString(entry.parentPath);
    if (!folders.has(folder)) folders.set(folder, namesIn(entry.parentPath));
    return folders.get(folder)!.get(keyOf(entry.name, entry))?.pop() ?? (entry.name as unknown);
  };
}

/**
 * Gives the escaper for the names of a `watch`. Its promise form refuses `buffer`, so this asks for Latin-1. A
 * mock and a recursive watch may ignore that, and a pattern in `ignore` would be matched against it.
 */
export function watchInBytes(
  args: unknown[],
  { lossyText, name }: Escapers,
  { watch }: Options,
): Escaper {
  const real = nodeModule('node:fs');
  const isPromiseForm = watch === real.promises.watch;
  const isNodesOwn =
    (isPromiseForm || watch === real.watch) && !isSpy(watch) && !process.versions.deno;
  const hasOptions = isPromiseForm || !isCallable(args[1]);
  const given = hasOptions ? args[1] : undefined;
  // Options of a wrong type are left for Node to refuse.
  const isValid =
    given === undefined ||
    isOptions(given) ||
    (!isPromiseForm && (given === null || typeof given === 'string'));
  const { ignore = [], recursive } = optionsOf(given);
  if (!lossyText || !isNodesOwn || !isValid || recursive || ![ignore].flat().every(isCallable))
    return name;
  if (!hasOptions) args.splice(1, 0, undefined);
  args[1] = withOptions(optionsOf(given), { encoding: 'latin1' });
  return (text) => name(typeof text === 'string' ? Buffer.from(text, 'latin1') : text);
}
