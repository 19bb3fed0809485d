// The arguments of `glob`, whose patterns are no references.
import { isCallable, isOptions, optionsOf, Path, withOptions } from '../helpers/index.js';
import { baseDirectory, type Rules } from '../resolver/index.js';
import { badValue, codeFor } from '../syntax/index.js';

function checkPatterns(patterns: unknown, fixFor: (url: string) => string): void {
  for (const pattern of [patterns].flat()) {
    if (typeof pattern !== 'string' || !/^file:/i.test(pattern)) continue;
    throw badValue(pattern, 'a pattern is glob syntax, not a URL', fixFor(pattern));
  }
}

function withCwd(url: string): string {
  const [folder] = /^file:(?:[^*?[{(]*\/)?/i.exec(url)!;
  const pattern = url.slice(folder.length);
  // Decoded, an escape could become glob syntax.
  if (pattern === '' || pattern.includes('%') || !folder.endsWith('/'))
    return 'Put the folder in cwd, and write the rest as a pattern of raw names';
  return `Put the folder in cwd: glob(${codeFor(pattern)}, { cwd: ${codeFor(folder)} })`;
}

/** Checks the patterns, and has relative ones start from the base. */
export function prepareGlob(args: unknown[], { base, windows }: Rules): void {
  checkPatterns(args[0], withCwd);
  checkPatterns(optionsOf(args[1]).exclude, () => 'Write it with raw names, starting from cwd');
  if (base === undefined) return;
  if (typeof args[1] === 'function') args.splice(1, 0, {});
  if (args[1] === undefined) args[1] = {};
  if (!isOptions(args[1]) || args[1].cwd != null) return;
  const cwd = base.remote ?? new Path(baseDirectory(base, windows));
  args[1] = withOptions(args[1], { cwd });
}

/** Names and wildcards, which mean the same after a folder. Dots, a root, and braces that could hold those may not. */
const SIMPLE_PATTERN =
  /^(?:\.\/)?(?:(?!\.\.?(?:\/|$))(?:[^/\\{}[\]():]|\{\w+(?:,\w+)+\})+(?:\/|$))+$/;

/**
 * Given a `cwd` and `withFileTypes`, Node's `glob` still looks for the `Dirent`s of `exclude` in the
 * working directory. Where that `cwd` is ours, absolute patterns get round it, if all are simple and
 * glob syntax can spell the directory. This can go when Node looks in `cwd`.
 */
export function mendExclude(
  args: unknown[],
  given: readonly unknown[],
  { base, windows }: Rules,
): void {
  const options = optionsOf(args[1]);
  const { cwd, exclude, withFileTypes } = options;
  if (!base || optionsOf(given[1]).cwd != null || !withFileTypes || !isCallable(exclude)) return;
  const slashed = (path: unknown): string =>
    windows ? String(path).replaceAll('\\', '/') : String(path);
  const start = slashed(cwd);
  const patterns = [args[0]].flat();
  if (
    /[{\\]/.test(start) ||
    !patterns.every((each) => typeof each === 'string' && SIMPLE_PATTERN.test(each))
  )
    return;
  const absolute = patterns.map(
    (each) => start.replace(/[*?[(]/g, '[$&]') + String(each).replace(/^\.\//, ''),
  );
  args[0] = Array.isArray(args[0]) ? absolute : absolute[0];
  args[1] = withOptions(options, {
    exclude(this: unknown, entry: unknown): unknown {
      const { parentPath, name } = optionsOf(entry);
      const path = `${slashed(parentPath)}/${String(name)}/`.replace(/\/+(?=\/)/g, '');
      // The folders on the way to the base are not the caller's to exclude.
      return !start.replace(/^\/\//, '/').startsWith(path) && exclude.call(this, entry);
    },
  });
}
