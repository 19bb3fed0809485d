import type { FileRef } from '../helpers/index.js';
import { badValue, normalizeNames, traced } from '../syntax/index.js';
import { fastJoin } from './fast/join.js';
import { completed, isRooted, resultFrom } from './native.js';
import { operands } from './operands.js';
import { isRemote } from './serialize.js';

/** The names in `paths`, one after another, with dots resolved. */
export function namesOf(root: string, paths: readonly string[], rooted: boolean): string[] {
  if (!isRemote(root)) return normalizeNames(paths.join('/').split('/'), rooted ? 'root' : 'open');
  // To a server, `a//b` is not `a/b`: only one slash goes at each end of a path.
  const names: string[] = [];
  for (const path of paths.filter((each) => each !== '' && each !== '/')) {
    for (const segment of path.replace(/^\/|\/$/g, '').split('/')) {
      if (segment === '..') names.pop();
      else if (segment !== '.') names.push(segment);
    }
  }
  return names;
}

/**
 * Joins references, each a directory to the next. Only the first can be an absolute URL. {@references} {@escaped}
 *
 * @example join('file:///app/lib', '../a b.txt') // 'file:///app/a%20b.txt'
 */
export const join = /* @__PURE__ */ traced(function join(...refs: FileRef[]): string {
  return fastJoin(refs) ?? joinOperands(refs);
});

function joinOperands(refs: FileRef[]): string {
  const parts = operands(...refs).filter(({ root, path }) => root + path !== '');
  if (parts.length === 0) return '.';
  const late = parts.slice(1).find(({ root }) => root !== '');
  if (late !== undefined) {
    throw badValue(
      late.input,
      'an absolute URL cannot be appended to another reference',
      'To start again from it, use resolve(); to keep the first, pass a relative reference',
    );
  }
  const whole = completed(parts);
  const [first] = whole;
  const paths = whole.map((part) => part.path);
  const names = namesOf(first.root, paths, isRooted(first));
  const body = isRooted(first) ? ['', ...names].join('/') : names.join('/') || '.';
  return resultFrom(first, paths.at(-1)?.endsWith('/') ? `${body}/` : body, paths);
}

/** Resolves `.` and `..`, and spells the reference in the usual way. {@references} {@escaped} */
export const normalize = /* @__PURE__ */ traced(function normalize(ref: FileRef): string {
  return join(ref);
});
