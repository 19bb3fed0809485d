// The `base` and `windows` options.
import {
  appendSegments,
  badScheme,
  badValue,
  codeFor,
  decodeToText,
  ifNative,
  namesDrive,
  parseReference,
  rewriting,
  WINDOWS,
  wrongType,
} from '../syntax/index.js';
import { absoluteReference, asDirectory } from './absolute.js';
import { isRefObject, requireInput } from './input.js';
import { isHierarchical, remoteScheme, remoteURL } from './remote.js';
import type { Base, Rules } from './rules.js';

function remoteBase(remote: URL, windows: boolean): Base {
  if (isHierarchical(remote)) return { remote, file: parseReference('file:///', windows, 'read') };
  throw badScheme(
    remote.href,
    'a base needs a path with directories',
    'Give one such as "file:///app/" or "https://example.com/app/"',
  );
}

function checkEndsInSlash(text: string): void {
  if (/[/\\]$/.test(text)) return;
  throw badValue(
    text,
    'a base without a scheme must end in "/", or it would mean its parent',
    rewriting(text, 'For a folder, add the slash', () => `${text}/`),
    ifNative(text, 'For the native path of a folder'),
    `For a file, whose folder is then the start, write toURL(${codeFor(text)})`,
  );
}

/** Reads a `base` option. A relative one is fixed now, against the working directory. */
export function parseBase(ref: unknown, windows: boolean): Base {
  const rules = { windows };
  const input = requireInput(ref, 'base');
  if (remoteScheme(input, rules)) return remoteBase(remoteURL(input, rules, 'read'), windows);
  const file = absoluteReference(input, rules, 'read');
  if (input.kind === 'text' && input.scheme === undefined) checkEndsInSlash(input.text);
  // A `URL` object may still have dots (see dots.ts), and editors write a drive as `c%3A`.
  file.segments = appendSegments([], file.segments, 'drive');
  if (windows && namesDrive(file.segments[0])) file.segments[0] = decodeToText(file.segments[0]);
  return { file: input.kind === 'path' ? asDirectory(file) : file };
}

/** Reads the options of `toPath` and its kin. */
export function rulesOf(options: unknown): Rules {
  // A number is the index that `refs.map(toPath)` passes.
  if (options === undefined || typeof options === 'number') return { windows: WINDOWS };
  if (typeof options !== 'object' || options === null || isRefObject(options)) {
    throw wrongType('options', 'an object such as { base: import.meta.url }', options);
  }
  const { base, windows = WINDOWS } = options as Record<string, unknown>;
  if (typeof windows !== 'boolean') throw wrongType('options.windows', 'a boolean', windows);
  return { windows, base: base === undefined ? undefined : parseBase(base, windows) };
}
