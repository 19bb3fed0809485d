// Before Node's `glob` enters a folder, it gives that folder to `exclude`. With `withFileTypes`, it looks for
// the `Dirent` in the working directory and not in `cwd`, so it asks about another file or about none.
// Where that `cwd` is our base, this asks in its place, and drops the matches inside rejected folders.
// `exclude` must answer at once, so this blocks even in the promise and callback forms.
// It can go when `#addSubpattern` in Node's lib/internal/fs/glob.js looks in `cwd`.
import type { Dirent } from 'node:fs';
import { isCallable, optionsOf, withOptions, type Options } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';
import { copyEntry } from './results/entries.js';

// The ways in which a pattern can end. Each also looks before a `,` or `}`, where an alternative ends.
const FINAL_SLASH = /[/\\](?:[,}]|$)/;
/** A dot can also be the last choice in brackets. */
const FINAL_DOT = /\.\]?(?:[,}]|$)/;
/** A lone `*` after a brace or a comma can become `**` once the braces are expanded. */
const FINAL_GLOBSTAR = /[*{,}]\*(?:[,}]|$)/;
/** An empty alternative leaves whatever stands before the braces as the end. */
const EMPTY_ALTERNATIVE = /[{,][,}]/;

/** Only a pattern that ends in `/`, `.` or `**` matches a folder by entering it. This errs towards yes. */
function mayMatchByEntering(pattern: string): boolean {
  return [FINAL_SLASH, FINAL_DOT, FINAL_GLOBSTAR, EMPTY_ALTERNATIVE].some((end) =>
    end.test(pattern),
  );
}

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
  const isNodeDirent = (entry: unknown): entry is Dirent => entry instanceof fs.Dirent;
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
      if (!isNodeDirent(entry)) return exclude(entry);
      const isFromElsewhere = !isAbsolute(entry.parentPath) && !['.', '..'].includes(entry.name);
      if (isFromElsewhere) return isRejected(pathOf(entry), entry);
      return isClosed(dirname(pathOf(entry)), entry) || exclude(entry);
    },
  });

  const mended = optionsOf(args[1]);
  const mayEndInside = patterns.filter(mayMatchByEntering);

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
      ...(fs.globSync(others, mended) as unknown[]).filter(isNodeDirent).map(pathOf),
      ...fs.globSync(unsure, byPath).map((path) => resolve(base, String(path))),
    ]);
  }

  let unasked: Set<string> | undefined;
  return (match) => {
    if (!isNodeDirent(match)) return true;
    const path = pathOf(match);
    if (isClosed(dirname(path), match)) return false;
    if (mayEndInside.length === 0 || !isClosed(path, match)) return true;
    unasked ??= findUnasked(match);
    return unasked.has(path);
  };
}
