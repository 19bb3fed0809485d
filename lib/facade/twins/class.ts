import type { Callable } from '../../helpers/index.js';
import { withCallerStack } from '../../syntax/index.js';
import { brand } from '../brand.js';

type Constructor = Callable & (new (...args: unknown[]) => object);

/**
 * The class to build `self` with. `gracefulify` replaces a class with a subclass, which makes a new object in
 * place of any that is not its own, and so would leave that of our subclasses unbuilt.
 */
function classFor(self: unknown, first: Constructor, current: Constructor): Constructor {
  const isReplacedBySubclass = current.prototype instanceof first;
  return isReplacedBySubclass && self instanceof first && !(self instanceof current)
    ? first
    : current;
}

/**
 * The twin of a class. It shares the original's prototype, so that `instanceof` holds for what
 * `createReadStream` returns, and works with `extends`, `util.inherits` and without `new`.
 * @param label names the class. By default it also marks it as one that reads every string as a reference
 */
export function twinClass(
  original: () => unknown,
  name: string,
  convert: (args: unknown[], self: unknown) => unknown[],
  label = brand,
): Callable | undefined {
  const first = original() as Constructor | undefined;
  if (first === undefined) return undefined;
  function Twin(this: unknown, ...given: unknown[]): unknown {
    const args = withCallerStack(Twin, () => convert(given, this));
    const target: unknown = new.target;
    const Original = classFor(
      target === Twin ? undefined : this,
      first!,
      original() as Constructor,
    );
    if (target === undefined) return Original.apply(this, args);
    return Reflect.construct(Original, args, target === Twin ? Original : (target as Constructor));
  }
  Twin.prototype = first.prototype as unknown;
  Object.setPrototypeOf(Twin, first);
  return label(Twin, name, first.length);
}

interface Reopenable extends NodeJS.EventEmitter {
  reopen(file?: unknown): void;
}

/** `Utf8Stream`, with a `reopen` that takes a reference. */
export function withReopen(Original: unknown, toNative: (file: unknown) => unknown): unknown {
  // While the file is still opening, Node calls `reopen` again from a 'ready' listener, with the
  // path that it was given. That one is native already, and must not be decoded twice.
  let replaying = false;
  return class Utf8Stream extends (Original as new (options: unknown) => Reopenable) {
    override reopen(file?: unknown): void {
      const convert = (): unknown => toNative(file);
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it is not called
      const path = replaying ? file : withCallerStack(Utf8Stream.prototype.reopen, convert);
      replaying = false;
      const known = this.listenerCount('ready');
      super.reopen(path);
      const added = this.listeners('ready').at(known) as Callable | undefined;
      if (added === undefined) return;
      this.off('ready', added).once('ready', () => {
        replaying = true;
        try {
          added();
        } finally {
          replaying = false;
        }
      });
    }
  };
}
