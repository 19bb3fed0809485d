// The arguments of `glob`, whose patterns are no references.
import { isCallable, isOptions, optionsOf, Path, withOptions } from '../helpers/index.js';
import { baseDirectory, type Rules } from '../resolver/index.js';
import { isAbsoluteNative, badValue, show } from '../syntax/index.js';

function checkPatterns(patterns: unknown): void {
  for (const pattern of [patterns].flat()) {
    if (typeof pattern !== 'string' || !/^file:/i.test(pattern)) continue;
    throw badValue(
      pattern,
      'a pattern is glob syntax, not a URL',
      `Put the directory in cwd: glob("*.js", { cwd: ${show(pattern.replace(/[*?[{].*/s, ''))} })`,
    );
  }
}

/** Checks the patterns, and has relative ones start from the base. */
export function prepareGlob(args: unknown[], { base, windows }: Rules): void {
  checkPatterns(args[0]);
  checkPatterns(optionsOf(args[1]).exclude);
  if (base === undefined) return;
  if (typeof args[1] === 'function') args.splice(1, 0, {});
  if (args[1] === undefined) args[1] = {};
  if (!isOptions(args[1]) || args[1].cwd != null) return;
  const cwd = base.remote ?? new Path(baseDirectory(base, windows));
  args[1] = withOptions(args[1], { cwd });
}

/**
 * Given a `cwd`, Node still looks for the `Dirent`s of `exclude` in the working directory. Where that
 * `cwd` is ours, absolute patterns get round it, if glob syntax can spell the directory.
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
  if (/[{\\]/.test(start)) return;
  const absolute = (pattern: unknown): unknown =>
    typeof pattern === 'string' && /^[^/\\]/.test(pattern) && !isAbsoluteNative(pattern, windows)
      ? start.replace(/[*?[(]/g, '[$&]') + pattern
      : pattern;
  args[0] = Array.isArray(args[0]) ? args[0].map(absolute) : absolute(args[0]);
  args[1] = withOptions(options, {
    exclude(this: unknown, entry: unknown): unknown {
      const { parentPath, name } = optionsOf(entry);
      const path = `${slashed(parentPath)}/${String(name)}/`.replace(/\/+(?=\/)/g, '');
      // The folders on the way to the base are not the caller's to exclude.
      return !start.replace(/^\/\//, '/').startsWith(path) && exclude.call(this, entry);
    },
  });
}
