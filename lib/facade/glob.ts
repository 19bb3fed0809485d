// The arguments of `glob`, whose patterns are no references.
import { isOptions, optionsOf, withOptions } from '../helpers/index.js';
import { barePath, baseDirectory, type Rules } from '../resolver/index.js';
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
  const cwd = base.remote ?? barePath(baseDirectory(base, windows));
  args[1] = withOptions(args[1], { cwd });
}
