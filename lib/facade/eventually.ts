// A look at the disk before a call, written once for a backend of promises and for any other.
import { isCallable, optionsOf, type Callable, type Options } from '../helpers/index.js';

export type Eventually<T> = T | Promise<T>;

export function isPromise(value: unknown): value is Promise<unknown> {
  return isCallable(optionsOf(value).then);
}

export function then<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** What the backend's function `name` answers, or the error in its place. It blocks if the backend has a sync form. */
export function ask(backend: Options, name: string, ...args: unknown[]): unknown {
  const sync = backend[`${name}Sync`] as (Callable & { native?: Callable }) | undefined;
  try {
    // The plain `realpathSync` reads `..` as text.
    const answer = (sync?.native ?? sync ?? (backend[name] as Callable)).apply(backend, args);
    return isPromise(answer) ? answer.catch((error: unknown) => error) : answer;
  } catch (error) {
    return error;
  }
}
