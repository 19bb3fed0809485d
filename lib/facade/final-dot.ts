// The system will not remove or move `.`. As a URL it is `./`, which has lost that protection.
import { optionsOf } from '../helpers/index.js';
import { classify, describe, type Rules } from '../resolver/index.js';
import { isAbsoluteFileURL, isAbsoluteNative, redact } from '../syntax/index.js';
import { systemError } from '../system/index.js';
import type { Operation } from './operations.js';

const FINAL_DOT = { posix: /(?:^|\/)\.\/*$/, windows: /(?:^|[/\\])\.[/\\]*$/ };

function hasLostDot(ref: unknown, native: unknown, { base, windows }: Rules): boolean {
  const input = classify(ref);
  const dot = FINAL_DOT[windows ? 'windows' : 'posix'];
  if (input?.kind === 'path')
    return (
      base !== undefined && !isAbsoluteNative(input.path, windows) && dot.test(describe(input))
    );
  if (input?.kind !== 'text' || (input.scheme ?? 'file:') !== 'file:') return false;
  if (isAbsoluteFileURL(input.text) || !dot.test(input.text.replace(/^file:/i, ''))) return false;
  return !dot.test(String(native));
}

/**
 * The system's error for such a call. It is not left to the backend, because memfs and Windows drop
 * the dot of `/base/.`, and from Node 24 on `rmSync` empties the folder before it fails.
 * @param args what the backend would get for `given`
 */
export function finalDotError(
  { removes, locations }: Operation,
  given: readonly unknown[],
  args: readonly unknown[],
  rules: Rules,
): Error | undefined {
  if (removes === undefined || (removes.ifRecursive && !optionsOf(given[1]).recursive))
    return undefined;
  if (!locations.some((_, i) => hasLostDot(given[i], args[i], rules))) return undefined;
  const [path, dest] = locations.map((_, i) => redact(String(args[i])));
  return systemError(
    removes.syscall === 'rename' ? 'EBUSY' : 'EINVAL',
    removes.syscall,
    path,
    dest,
  );
}
