// The patterns of `glob`, which are untrusted. minimatch reads their syntax, as it does in Node.
import { braceExpand, GLOBSTAR, Minimatch, type MinimatchOptions } from 'minimatch';
import { badValue, hasRoot, MACOS, refusal, WINDOWS, wrongType } from '../syntax/index.js';

const MAX_LENGTH = 1024;
const MAX_ALTERNATIVES = 256;
/** The other two multiply, and every name is matched against it all. */
const MAX_EXPANDED = 16_384;

const OPTIONS: MinimatchOptions = {
  nobrace: true,
  nocase: WINDOWS || MACOS,
  nocomment: true,
  nonegate: true,
};

export { GLOBSTAR };

/** One name of a pattern, with all that follows it. */
export interface Part {
  /** A literal name, a wildcard or `**`. A final slash is `''`. */
  name: string | { test: (name: string) => boolean } | typeof GLOBSTAR;
  next: Part | undefined;
}

/** A pattern without braces. */
export interface Alternative {
  /** How many folders above `cwd` it starts. */
  up: number;
  first: Part;
}

function leavesRoot(pattern: string): Error {
  return refusal(
    'ERR_FS_URL_OUTSIDE_ROOT',
    pattern,
    'this pattern leads outside the root',
    'Write one that starts from cwd, and stays inside',
  );
}

/** The patterns without their braces, each beside the one that it comes from. */
function expand(given: unknown, argument: string): [text: string, pattern: string][] {
  const all: [string, string][] = [];
  let length = 0;
  for (const pattern of [given].flat()) {
    if (typeof pattern !== 'string')
      throw wrongType(argument, 'a string or a list of strings', pattern);
    const tooLong = (cause: string): Error =>
      refusal('ERR_FS_URL_TOO_LONG', pattern, cause, 'Search for less at a time');
    if (pattern.length > MAX_LENGTH) throw tooLong(`a pattern may have ${MAX_LENGTH} characters`);
    // As in Node, a backslash is a separator. The list is cut short in silence, so one more is asked for.
    const texts = braceExpand(pattern.replaceAll('\\', '/'), {
      braceExpandMax: MAX_ALTERNATIVES + 1,
    });
    if (all.length + texts.length > MAX_ALTERNATIVES)
      throw tooLong(`the patterns of a call may have ${MAX_ALTERNATIVES} alternatives`);
    length += texts.join('').length;
    if (length > MAX_EXPANDED)
      throw tooLong(`the alternatives of a call may have ${MAX_EXPANDED} characters in all`);
    if (texts.some((text) => hasRoot(text, WINDOWS))) throw leavesRoot(pattern);
    for (const text of texts) if (text !== '') all.push([text, pattern]);
  }
  return all;
}

/** Has minimatch's own limits refuse as ours do. */
function refusing<T>(pattern: string, use: () => T): T {
  try {
    return use();
  } catch (error) {
    throw badValue(pattern, (error as Error).message, 'Write a simpler one');
  }
}

/** @param depth how many folders `cwd` is below the root */
export function readPatterns(patterns: unknown, depth: number): Alternative[] {
  const parser = new Minimatch('', { ...OPTIONS, nocaseMagicOnly: true });
  return expand(patterns, 'pattern').map(([text, pattern]) => {
    const names: Part['name'][] = [];
    let up = 0;
    for (const written of text.split('/')) {
      const name = refusing(pattern, () => parser.parse(written)) as Part['name'];
      const last = names.at(-1);
      if (name === '' || name === '.' || (name === GLOBSTAR && last === GLOBSTAR)) continue;
      if (typeof name === 'object')
        names.push({ test: (each) => refusing(pattern, () => name.test(each)) });
      else if (name !== '..') names.push(name);
      else if (last === undefined) up++;
      else if (last !== GLOBSTAR) names.pop();
      else if (names.length === 1 && up === depth) throw leavesRoot(pattern);
      else throw badValue(pattern, 'a root takes no ".." after "**"', 'Match the folders first');
    }
    if (up > depth) throw leavesRoot(pattern);
    if (/(?:^|\/)\.{0,2}$/.test(text)) names.push('');
    return {
      up,
      first: names.reduceRight<Part | undefined>((next, name) => ({ name, next }), undefined)!,
    };
  });
}

/** Gives a function that says whether one of the `patterns` of `exclude` matches a path from `cwd`. */
export function readExcluded(patterns: unknown): (path: string) => boolean {
  const matchers = expand(patterns, 'options.exclude').map(([text, pattern]) => {
    const names = text.split('/').filter((name) => name !== '' && name !== '.');
    const matcher = refusing(pattern, () => new Minimatch(names.join('/'), OPTIONS));
    return (path: string) => refusing(pattern, () => matcher.match(path));
  });
  return (path) => matchers.some((matches) => matches(path));
}
