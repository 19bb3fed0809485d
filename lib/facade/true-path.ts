// To the system, `link/..` is the folder above the link's target. A reference has no way to say that, and Node
// itself drops the dots when it joins paths. So where they matter, the start of such a path is made real.
import type { Options } from '../helpers/index.js';
import {
  backtracks,
  isBytes,
  nodeModule,
  toByteString,
  WINDOWS,
  type ByteString,
} from '../syntax/index.js';
import { hasCode, toNodePath } from '../system/index.js';
import { ask, then, type Eventually } from './eventually.js';
import type { Operation } from './operations.js';
import type { Invoke } from './twins/forms.js';

/** The real path, or the error in its place. */
function realPathOf(fs: Options, path: string): unknown {
  return then(ask(fs, 'realpath', toNodePath(path as ByteString), 'buffer'), (real) =>
    typeof real === 'string' || isBytes(real) ? toByteString(real) : real,
  );
}

/** @param start the part of `path` in which to look for dots */
function withRealStart(fs: Options, path: string, start: string): Eventually<string> {
  const names = start.split('/');
  const last = names.lastIndexOf('..');
  if (!backtracks(names.slice(0, last + 1).filter(Boolean))) return path;
  const head = names.slice(0, last + 1).join('/');
  return then(realPathOf(fs, head), (real) => {
    // A recursive `mkdir` makes what is missing, so earlier dots can still matter.
    if (hasCode(real, 'ENOENT')) return withRealStart(fs, path, head.slice(0, -'/..'.length));
    if (typeof real !== 'string') return path;
    const rest = path.slice(head.length);
    return then(realPathOf(fs, nodeModule('node:path').posix.normalize(head)), (asText) =>
      asText === real ? path : (real === '/' && rest ? '' : real) + rest,
    );
  });
}

/**
 * A path to the same file, whose dots can be read as text. Only a `Path` reaches a backend with any that cannot.
 * @param isPrefix whether its end is only the start of a name
 */
export function truePath(fs: Options, given: unknown, isPrefix = false): unknown {
  // Windows itself reads them as text.
  if (WINDOWS || !(isBytes(given) || (typeof given === 'string' && given.includes('/..'))))
    return given;
  const path = toByteString(given);
  return then(withRealStart(fs, path, isPrefix ? `${path}X` : path), (real) => {
    if (real === path) return given;
    return isBytes(given) ? Buffer.from(real, 'latin1') : toNodePath(real as ByteString);
  });
}

/** Makes a call with the true path of each of its locations. */
export function withTruePaths(
  fs: Options,
  op: Operation,
  args: unknown[],
  call: Invoke,
  at = 0,
): unknown {
  if (at >= Math.min(op.locations.length, args.length)) return call(args);
  return then(truePath(fs, args[at], op.locations[at] === 'prefix'), (path) =>
    withTruePaths(fs, op, args.with(at, path), call, at + 1),
  );
}
