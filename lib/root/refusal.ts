// The refusal of what leaves a root. A server may send it on, so it says nothing of the disk.
import { nativeArgument, operationOf } from '../facade/index.js';
import { classify, describe, type Rules } from '../resolver/index.js';
import {
  readable,
  refusal,
  reworded,
  rewriting,
  type ByteString,
  type Native,
} from '../syntax/index.js';
import { hasCode, textOf } from '../system/index.js';

/** It says nothing of what is outside, not even where a link points. */
export function outside(path: ByteString, cause: string): Error {
  const fix = 'Name a file inside the root, by links that are relative and stay inside it';
  return refusal('ERR_FS_URL_OUTSIDE_ROOT', textOf(path), cause, fix);
}

/** Has such a refusal quote the argument of the method `name`, and not the native path that it became. */
export function asWritten(error: unknown, name: string, args: unknown[], rules: Rules): unknown {
  if (!hasCode(error, 'ERR_FS_URL_OUTSIDE_ROOT')) return error;
  const locations = operationOf(name)?.locations ?? [];
  return reworded(error, ({ input: path, fixes }) => {
    const isSecond =
      locations.length === 2 && readable(nativeArgument(args[1], rules, 'read') as Native) === path;
    const written = classify(args[isSecond ? 1 : 0]);
    const input = describe(written);
    const isTarget = !isSecond && locations[0] === 'target';
    if (written?.kind !== 'text' || !/^\/(?!\/)/.test(input) || isTarget) return { input };
    const advice = "If it starts at the root, as a request's path does, put a dot before it";
    return { input, fixes: [rewriting(input, advice, () => `.${input}`), ...fixes] };
  });
}
