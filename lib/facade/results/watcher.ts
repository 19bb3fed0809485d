import { isCallable, type Callable, type Methods } from '../../helpers/index.js';
import { named } from '../brand.js';
import { withMethods, type Escaper } from './escapers.js';

/**
 * Gives a function that makes the watcher of a call emit escaped names. Node adds the listener among
 * `args` to the watcher, but Bun calls it directly, so that one is replaced too.
 */
export function watcherEscaper(args: unknown[], escape: Escaper): Escaper {
  let isEmitting = false;
  const at = args.findIndex(isCallable);
  if (at >= 0) {
    const listener = args[at] as Callable;
    function escaping(this: unknown, type: unknown, name: unknown): unknown {
      return listener.call(this, type, isEmitting ? name : escape(name));
    }
    // By this property, `watcher.off()` knows a wrapper for the listener inside it.
    args[at] = Object.assign(named(escaping, listener.name, listener.length), { listener });
  }

  return (watcher) => {
    const inherited = Object.getPrototypeOf(watcher) as Methods;
    function emit(this: unknown, ...event: unknown[]): unknown {
      if (event[0] === 'change' && event.length > 2) event[2] = escape(event[2]);
      const wasEmitting = isEmitting;
      isEmitting = true;
      try {
        return inherited.emit.apply(this, event);
      } finally {
        isEmitting = wasEmitting;
      }
    }
    return withMethods(watcher as object, { emit });
  };
}
