// Before Node's `glob` enters a folder, it gives that folder to `exclude`. With `withFileTypes`, it looks for
// the `Dirent` in the working directory and not in `cwd`, so it asks about another file or about none.
// Where that `cwd` is our base, this asks in its place, and drops the matches inside rejected folders.
// It can go when `#addSubpattern` in Node's lib/internal/fs/glob.js looks in `cwd`.
import type { Dirent } from 'node:fs';
import { isCallable, optionsOf, withOptions, type Options } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';
import { copyEntry } from './results/entries.js';

/**
 * Only a pattern that may end in `/`, `.` or `**` matches a file by entering it. This errs towards yes: it
 * also looks at the end of each alternative in braces, and takes an empty one or a lone `*` for such an end.
 */
const MAY_END_INSIDE = /(?:[/\\]|\.\]?|[*{,}]\*|[{,](?=[,}]))(?:[,}]|$)/;

function remembering<T>(compute: (path: string, entry: Dirent) => T): typeof compute {
  const known = new Map<string, T>();
  return (path, entry) => {
    if (!known.has(path)) known.set(path, compute(path, entry));
    return known.get(path)!;
  };
}

/** Replaces the options among `args`, and gives the test that each match must still pass. */
export function mendExclude(args: unknown[]): ((match: unknown) => boolean) | undefined {
  const options = optionsOf(args[1]);
  const { exclude } = options;
  if (!options.withFileTypes || !isCallable(exclude)) return undefined;
  const fs = nodeModule('node:fs');
  const { basename, dirname, isAbsolute, join, resolve, sep } = nodeModule('node:path');
  const patterns = [args[0]].flat() as string[];
  const base = resolve(String(options.cwd));
  const isNodes = (entry: unknown): entry is Dirent => entry instanceof fs.Dirent;
  const pathOf = ({ parentPath, name }: Dirent): string => resolve(base, parentPath, name);
  const leadsTo = (folder: string, path: string): boolean =>
    join(path, sep).startsWith(join(folder, sep));

  const isRejected = remembering((path, model) => {
    let stats;
    try {
      stats = fs.lstatSync(path);
    } catch {
      return false;
    }
    const place: Options = { name: basename(path), parentPath: dirname(path) };
    if (Object.hasOwn(model, 'path')) place.path = place.parentPath;
    return Boolean(exclude(Object.assign(copyEntry(model, stats) as Options, place)));
  });

  /** Every folder between the base and a match has been entered. */
  const isClosed: typeof isRejected = remembering(
    (folder, model) =>
      !leadsTo(folder, base) &&
      folder !== dirname(folder) &&
      (isClosed(dirname(folder), model) || isRejected(folder, model)),
  );

  args[1] = withOptions(options, {
    exclude(entry: unknown): unknown {
      // Another backend, such as memfs, has no such fault.
      if (!isNodes(entry)) return exclude(entry);
      const isFromElsewhere = !isAbsolute(entry.parentPath) && !['.', '..'].includes(entry.name);
      if (isFromElsewhere) return isRejected(pathOf(entry), entry);
      return isClosed(dirname(pathOf(entry)), entry) || exclude(entry);
    },
  });

  const mended = optionsOf(args[1]);
  const mayEndInside = patterns.filter((pattern) => MAY_END_INSIDE.test(pattern));

  /** Node does not ask about what `*` matches last. This finds all that matches with no rejected folder entered. */
  function findUnasked(model: Dirent): Set<string> {
    const others = patterns.filter((pattern) => !mayEndInside.includes(pattern));
    // Without `withFileTypes`, Node asks with the right path. Under `**` it does not, but there it always asks.
    const byPath = withOptions(options, {
      withFileTypes: false,
      exclude: (path: string) => isClosed(resolve(base, path), model),
    });
    const unsure = mayEndInside.filter((pattern) => !pattern.endsWith('**'));
    return new Set([
      ...(fs.globSync(others, mended) as unknown[]).filter(isNodes).map(pathOf),
      ...fs.globSync(unsure, byPath).map((path) => resolve(base, String(path))),
    ]);
  }

  let unasked: Set<string> | undefined;
  return (match) => {
    if (!isNodes(match)) return true;
    const path = pathOf(match);
    if (isClosed(dirname(path), match)) return false;
    if (mayEndInside.length === 0 || !isClosed(path, match)) return true;
    unasked ??= findUnasked(match);
    return unasked.has(path);
  };
}
