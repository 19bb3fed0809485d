import { isCallable, type Callable } from '../helpers/index.js';

// On each function, so that it shows through `import *`, a spread and another copy of the package.
const TWIN = Symbol.for('fs-url.twin');

export const PROMISIFY = Symbol.for('nodejs.util.promisify.custom');

/** Gives a function the name and the arity of its original. */
export function named<F extends object>(wrapper: F, name: string, length: number): F {
  // An import does this a hundred times, which shows in a program's start.
  if ((wrapper as Callable).length !== length)
    Object.defineProperty(wrapper, 'length', { value: length });
  return Object.defineProperty(wrapper, 'name', { value: name });
}

/** Marks a function as one that reads strings as references, and names it like its original. */
export function brand<F extends object>(twin: F, name: string, length: number): F {
  return named(Object.defineProperty(twin, TWIN, { value: true }), name, length);
}

export function isTwin(value: unknown): boolean {
  return isCallable(value) && TWIN in value;
}
