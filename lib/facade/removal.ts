// Calls that would remove or move more than they name. They fail as the system would, but before it starts.
import { optionsOf, type Methods, type Options } from '../helpers/index.js';
import { classify, describe, type FastPath } from '../resolver/index.js';
import { redact, toByteString, type ByteString, type Native } from '../syntax/index.js';
import { systemError, toNodePath } from '../system/index.js';
import { ask, then, type Eventually } from './eventually.js';
import type { Operation } from './operations.js';

/** The last name of a string or a `Path`, as it is written. */
function lastName(ref: unknown, windows: boolean): string | undefined {
  const input = classify(ref);
  if (input === undefined || input.kind === 'url') return undefined;
  const text = input.kind === 'text' ? input.text.replace(/^file:/i, '') : describe(input);
  return text.split(windows ? /[/\\]/ : '/').findLast(Boolean);
}

/**
 * For a last name of `.` or `..`. A URL loses those, memfs and Windows drop them, and a recursive `rm` of Node
 * empties the folder before it fails.
 * @param args what the backend would get for `given`
 */
export function finalDotsError(
  { removes, locations }: Operation,
  given: readonly unknown[],
  args: readonly unknown[],
  windows: boolean,
): Error | undefined {
  if (removes === undefined) return undefined;
  const { recursive } = optionsOf(given[1]);
  const names = locations.map((_, i) => lastName(given[i], windows));
  if (removes.ifRecursive && !recursive) return undefined;
  if (!names.includes('.') && !names.includes('..')) return undefined;
  const [path, dest] = locations.map((_, i) => redact(String(args[i])));
  if (removes.syscall === 'rename') return systemError('EBUSY', 'rename', path, dest);
  return systemError(names[0] === '..' && !recursive ? 'ENOTEMPTY' : 'EINVAL', 'rmdir', path);
}

/**
 * For `link/`. From Node 24 on, `rmSync` empties the link's target before it fails. So does each form on Deno and
 * on memfs, and Node's other forms report success without removing anything.
 */
function linkAsFolderError(
  [path, options]: readonly unknown[],
  backend: Options,
): Eventually<Error | undefined> {
  if (!optionsOf(options).recursive || !/[/\\]$/.test(String(path))) return undefined;
  const link = toByteString(path as Native).replace(/(?<![/\\])[/\\]+$/, '') as ByteString;
  const is = (stats: unknown, test: string): unknown =>
    (stats as Partial<Methods> | undefined)?.[test]?.();
  return then(ask(backend, 'lstat', toNodePath(link)), (own) => {
    if (!is(own, 'isSymbolicLink')) return undefined;
    // The call has its own answer where the link leads to no folder.
    return then(ask(backend, 'stat', path), (target) =>
      is(target, 'isDirectory') ? systemError('ENOTDIR', 'rm', String(path)) : undefined,
    );
  });
}

/** What a call fails with in place of reaching its `backend`, with `args` for what was `given`. */
export function removalError(
  op: Operation,
  given: readonly unknown[],
  args: readonly unknown[],
  backend: Options,
  windows: boolean,
): Eventually<Error | undefined> {
  return (
    op.removes && (finalDotsError(op, given, args, windows) ?? linkAsFolderError(args, backend))
  );
}

/** A fast path that leaves each path which the checks above could fail. */
export function decliningFolders(fastPath: FastPath): FastPath {
  return (ref) => {
    const path = fastPath(ref);
    return path !== undefined && './\\'.includes(path[path.length - 1]) ? undefined : path;
  };
}
