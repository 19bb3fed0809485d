// The members of `node:fs` that take no location. Whatever is in neither this file nor the table
// is left out, since it could take a string for a path.
import {
  isCallable,
  optionsOf,
  type Callable,
  type Methods,
  type Options,
} from '../../helpers/index.js';
import { named } from '../brand.js';

// prettier-ignore
export const descriptorFunctions = [
  'close', 'fchmod', 'fchown', 'fdatasync', 'fstat', 'fsync', 'ftruncate', 'futimes', 'read',
  'readv', 'write', 'writev',
] as const;

export const values = ['_toUnixTimestamp', 'constants', 'Dir', 'Dirent', 'Stats'] as const;

export const accessModes = ['F_OK', 'R_OK', 'W_OK', 'X_OK'] as const;

/** Old copies of `constants`. Node 24 warns when they are read, so they are taken from there. */
export function accessModesOf(backend: Options): Options {
  const present = accessModes.filter((name) => name in backend);
  return Object.fromEntries(present.map((name) => [name, optionsOf(backend.constants)[name]]));
}

/** With those of a function that it inherits from, as the `read` of graceful-fs does from Node's. */
function symbolsOf(fn: Callable): symbol[] {
  const parent: unknown = Object.getPrototypeOf(fn);
  // `Function.prototype` is the last function of the chain.
  return isCallable(parent) ? Object.getOwnPropertySymbols(fn).concat(symbolsOf(parent)) : [];
}

/** Calls whatever `backend[name]` is at the time, so that later mocks see the call. */
export function forward(backend: Options, name: string): Callable {
  const original = (backend as Methods)[name];
  const forwarder: Callable = (...args) => (backend as Methods)[name](...args);
  // The symbols tell `util.promisify` how to name the results of `read` and `write`.
  for (const key of symbolsOf(original))
    Object.defineProperty(forwarder, key, {
      value: Reflect.get(original, key),
      configurable: true,
    });
  return named(forwarder, original.name, original.length);
}
