import { isCallable, isOptions, type Callable } from '../../helpers/index.js';
import { nameFinder } from './bytes.js';
import { entryEscaper, isDirent } from './entries.js';
import { withEscapedResult, withMethods, type Escaper, type Escapers } from './escapers.js';

/** Makes a `Dir` give escaped entries, by whichever method it is read. */
export function escapeDir(dir: unknown, escapers: Escapers): unknown {
  if (!isOptions(dir)) return dir;
  const methods = dir as Record<PropertyKey, Callable>;
  const { read, readSync, [Symbol.asyncIterator]: iterate, entries = iterate } = methods;

  const escape = entryEscaper(escapers);
  const exactName = nameFinder(escapers);
  // A backend's iterator may or may not go through `read`, so an entry can come by twice.
  const seen = new WeakSet<object>();
  const once: Escaper = (entry) => {
    if (!isDirent(entry) || seen.has(entry)) return entry;
    seen.add(entry);
    entry.name = exactName(entry);
    return escape(entry);
  };

  // Deno opens the directory at the first read, by `this.path`, which must then be native.
  // `reading` can go when Deno keeps the path to itself.
  const native = dir.path;
  const escaped = escapers.parent(native);
  let reading = false;
  function inside(method: Callable, ...args: unknown[]): unknown {
    reading = true;
    try {
      return method.apply(dir, args);
    } finally {
      reading = false;
    }
  }

  // Each wraps its own original, since either may call the other. In workerd, the iterator calls `entries`.
  const escaping = (original: Callable): Callable =>
    async function* entries(): AsyncGenerator {
      for await (const entry of original.call(dir) as AsyncIterable<unknown>) yield once(entry);
    };
  Object.defineProperty(dir, 'path', {
    get: () => (reading ? native : escaped),
    configurable: true,
  });
  return withMethods(dir, {
    read: (...args) =>
      isCallable(args[0])
        ? inside(read, withEscapedResult(args[0], once))
        : (inside(read, ...args) as Promise<unknown>).then(once),
    readSync: () => once(inside(readSync)),
    entries: escaping(entries),
    [Symbol.asyncIterator]: escaping(iterate),
  });
}
