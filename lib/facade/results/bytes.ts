// As text, Node gives U+FFFD for the bytes of a name that are not UTF-8. These have it give the bytes.
import {
  isCallable,
  isOptions,
  optionsOf,
  withOptions,
  type Options,
} from '../../helpers/index.js';
import { isBytes, nodeModule } from '../../syntax/index.js';
import { isSpy } from '../builtin.js';
import { mayHaveLostBytes } from './entries.js';
import type { Escaper, Escapers } from './escapers.js';

const isNodeItself = (): boolean => !process.versions.bun && !process.versions.deno;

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
    const goesDownByBytes = isNodeItself() && parseInt(process.versions.node) >= 26;
    return goesDownByBytes ? withOptions(options, { encoding: 'buffer' }) : undefined;
  };
}

/** For names that come once, and cannot be asked for again. Arguments of a wrong type are left for Node to refuse. */
function askFor(encoding: string, args: unknown[]): boolean {
  if (typeof args[0] !== 'string' && !isBytes(args[0])) return false;
  if (isCallable(args[1])) args.splice(1, 0, undefined);
  const isValid = args[1] === undefined || typeof args[1] === 'string' || isOptions(args[1]);
  if (isValid) args[1] = withOptions(optionsOf(args[1]), { encoding });
  return isValid;
}

/** Bun and Deno give no entries in bytes, and Node cannot go down a folder by them. */
export function openDirInBytes(args: unknown[], { lossyText }: Escapers): void {
  if (lossyText && isNodeItself() && !optionsOf(args[1]).recursive) askFor('buffer', args);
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
  const { ignore = [], recursive } = optionsOf(args[1]);
  const real = nodeModule('node:fs');
  const isPromiseForm =
    watch === real.promises.watch && (args[1] === undefined || isOptions(args[1]));
  const isNodesOwn = (watch === real.watch || isPromiseForm) && !isSpy(watch);
  const canAsk =
    lossyText && isNodeItself() && isNodesOwn && !recursive && [ignore].flat().every(isCallable);
  if (!canAsk || !askFor('latin1', args)) return name;
  return (text) => name(typeof text === 'string' ? Buffer.from(text, 'latin1') : text);
}
