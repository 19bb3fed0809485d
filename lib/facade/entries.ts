// Directory entries. They stay the backend's own objects, with their names escaped.
import { finishing } from './forms.js';
import { isCallable, isOptions, type Callable, type Options } from './options.js';
import type { Spell, Speller } from './speller.js';

function isDirent(entry: unknown): entry is Options {
  return isOptions(entry) && !ArrayBuffer.isView(entry);
}

/** Escapes a name, or a `Dirent` in place. */
export function entrySpeller({ name, parent }: Speller): Spell {
  // Neighbours share a parent, which is then escaped once.
  let native: unknown;
  let escaped: unknown;
  return (entry) => {
    if (!isDirent(entry)) return name(entry);
    entry.name = name(entry.name);
    if (entry.parentPath !== native) escaped = parent((native = entry.parentPath));
    if (escaped !== native) {
      entry.parentPath = escaped;
      // Before Node 24 the parent has this second name.
      if (Object.hasOwn(entry, 'path')) entry.path = escaped;
    }
    return entry;
  };
}

const KINDS = [
  'BlockDevice',
  'CharacterDevice',
  'Directory',
  'FIFO',
  'File',
  'Socket',
  'SymbolicLink',
];

/** `glob` walks on with the `Dirent`s that it has shown, so it must keep its own unescaped. */
export function copyEntry(entry: unknown): unknown {
  if (!isDirent(entry)) return entry;
  const copy = Object.create(Object.getPrototypeOf(entry) as object) as Options;
  for (const kind of KINDS) {
    // Some runtimes keep the kind where no copy can reach it.
    const value = (): unknown => (entry[`is${kind}`] as Callable)();
    Object.defineProperty(copy, `is${kind}`, { value, configurable: true, writable: true });
  }
  return Object.assign(copy, entry);
}

/** Whether the backend may have put U+FFFD in place of bytes that are not UTF-8. */
export function mayHaveLostBytes(entry: unknown): boolean {
  const name = typeof entry === 'string' ? entry : isDirent(entry) && entry.name;
  return typeof name === 'string' && name.includes('\ufffd');
}

/** Makes a `Dir` give escaped entries, by whichever method it is read. */
export function escapeDir(dir: unknown, speller: Speller): unknown {
  if (!isOptions(dir)) return dir;
  const escape = entrySpeller(speller);
  // A backend's iterator may or may not go through `read`, so an entry can come by twice.
  const seen = new WeakSet<object>();
  const once: Spell = (entry) => {
    if (!isDirent(entry) || seen.has(entry)) return entry;
    seen.add(entry);
    return escape(entry);
  };
  const { read, readSync, entries } = dir as Record<string, Callable>;
  async function* escapedEntries(): AsyncGenerator {
    for await (const entry of entries.call(dir) as AsyncIterable<unknown>) yield once(entry);
  }
  const own = {
    read(...args: unknown[]): unknown {
      const [callback] = args;
      if (!isCallable(callback)) return (read.apply(dir, args) as Promise<unknown>).then(once);
      return read.call(dir, finishing(callback, once));
    },
    readSync: (): unknown => once(readSync.call(dir)),
    entries: escapedEntries,
    [Symbol.asyncIterator]: escapedEntries,
    path: speller.parent(dir.path),
  };
  for (const key of Reflect.ownKeys(own)) {
    const value = own[key as keyof typeof own];
    Object.defineProperty(dir, key, { value, configurable: true, writable: key !== 'path' });
  }
  return dir;
}
