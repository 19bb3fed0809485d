// Directory entries. They stay the backend's own objects, with their names escaped.
import { isOptions, type Methods, type Options } from '../../helpers/index.js';
import { withMethods, type Escaper, type Escapers } from './escapers.js';

export function isDirent(entry: unknown): entry is Options {
  return isOptions(entry) && !ArrayBuffer.isView(entry);
}

export function setParent(entry: Options, parent: unknown): void {
  entry.parentPath = parent;
  // Before Node 24 the parent has this second name.
  if (Object.hasOwn(entry, 'path')) entry.path = parent;
}

/** Escapes a name, or a `Dirent` in place. */
export function entryEscaper({ name, parent }: Escapers): Escaper {
  // Neighbours share a parent, which is then escaped once.
  let native: unknown;
  let escaped: unknown;
  return (entry) => {
    if (!isDirent(entry)) return name(entry);
    entry.name = name(entry.name);
    if (entry.parentPath !== native) escaped = parent((native = entry.parentPath));
    if (escaped !== native) setParent(entry, escaped);
    return entry;
  };
}

// prettier-ignore
const KIND_TESTS = [
  'isBlockDevice', 'isCharacterDevice', 'isDirectory', 'isFIFO', 'isFile', 'isSocket', 'isSymbolicLink',
];

function isOfSameKind(a: Methods, b: Methods): boolean {
  try {
    return KIND_TESTS.every((test) => a[test]() === b[test]());
  } catch {
    return false;
  }
}

/**
 * `glob` walks on with the `Dirent`s that it has shown, so it must keep its own unescaped.
 * @param kindOf what answers `isFile()` and its kin
 */
export function copyEntry(entry: unknown, kindOf = entry): unknown {
  if (!isDirent(entry)) return entry;
  const copy = Object.assign(
    Object.create(Object.getPrototypeOf(entry) as object) as Methods,
    entry,
  );
  if (isOfSameKind(copy, kindOf as Methods)) return copy;
  // Some runtimes keep the kind where no copy can reach it.
  for (const test of KIND_TESTS) withMethods(copy, { [test]: () => (kindOf as Methods)[test]() });
  return copy;
}

/** Whether the backend may have put U+FFFD in place of bytes that are not UTF-8. */
export function mayHaveLostBytes(entry: unknown): boolean {
  const name = typeof entry === 'string' ? entry : isDirent(entry) && entry.name;
  return typeof name === 'string' && name.includes('\ufffd');
}

/**
 * Gives the `Dirent`s of a listing in Latin-1 their bytes, unless a mock has ignored that encoding.
 * @param model an entry of the same folder, since Bun applies the encoding to the parent too
 */
export function withNamesAsBytes(list: unknown, model: unknown): unknown {
  if (!Array.isArray(list) || !isDirent(model) || list.some(mayHaveLostBytes)) return list;
  for (const entry of list.filter(isDirent)) {
    entry.name = Buffer.from(String(entry.name), 'latin1');
    setParent(entry, model.parentPath);
  }
  return list;
}
