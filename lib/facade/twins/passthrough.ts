// The members of `node:fs` that take no location. Whatever is in neither this file nor the table
// is left out, since it could take a string for a path.
import type { Callable, Methods, Options } from '../../helpers/index.js';

// prettier-ignore
export const descriptorFunctions = [
  'close', 'fchmod', 'fchown', 'fdatasync', 'fstat', 'fsync', 'ftruncate', 'futimes', 'read',
  'readv', 'write', 'writev',
] as const;

export const values = ['_toUnixTimestamp', 'constants', 'Dir', 'Dirent', 'Stats'] as const;

/** Old copies of `constants`. Node 24 warns when they are read, so they are taken from there. */
export const accessModes = ['F_OK', 'R_OK', 'W_OK', 'X_OK'] as const;

/** Calls whatever `backend[name]` is at the time, so that later mocks see the call. */
export function forward(backend: Options, name: string): Callable {
  const original = (backend as Methods)[name];
  const forwarder: Callable = (...args) => (backend as Methods)[name](...args);
  // The symbols tell `util.promisify` how to name the results of `read` and `write`.
  for (const key of ['name', 'length', ...Object.getOwnPropertySymbols(original)]) {
    const value: unknown = Reflect.get(original, key);
    Object.defineProperty(forwarder, key, { value, configurable: true });
  }
  return forwarder;
}
