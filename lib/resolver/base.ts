// The `cwd`, `base` and `windows` options.
import {
  appendSegments,
  badScheme,
  badValue,
  codeFor,
  decodeToText,
  checkSuffix,
  namesDrive,
  parseReference,
  splitSuffix,
  WINDOWS,
  wrongType,
  type ParsedReference,
} from '../syntax/index.js';
import { absoluteReference, asDirectory } from './absolute.js';
import { isRefObject, requireInput } from './input.js';
import { isHierarchical, remoteScheme, remoteURL } from './remote.js';
import type { Base, Rules } from './rules.js';

function remoteBase(remote: URL, windows: boolean): Base {
  if (isHierarchical(remote)) return { remote, file: parseReference('file:///', windows, 'read') };
  throw badScheme(
    remote.href,
    'references can start only from a URL that has folders',
    'Give one such as "file:///app/" or "https://example.com/app/"',
  );
}

function checkEndsInSlash(text: string): void {
  if (/[/\\]$/.test(text)) return;
  throw badValue(
    text,
    'a base without a scheme must end in "/", or it would mean its parent',
    `For a folder, write { cwd: ${codeFor(text)} }`,
    `For the native path of a folder, write { cwd: new Path(${codeFor(text)}) }`,
    `For a file, whose folder is then the start, write { base: toURL(${codeFor(text)}) }`,
  );
}

/** A `URL` object may still have dots (see dots.ts), and editors write a drive as `c%3A`. */
function normalized(file: ParsedReference, windows: boolean): ParsedReference {
  const segments = appendSegments([], file.segments, 'drive');
  if (windows && namesDrive(segments[0])) segments[0] = decodeToText(segments[0]);
  return { ...file, segments };
}

/** Reads a `base` option. A relative one is fixed now, against the working directory. */
export function parseBase(ref: unknown, windows: boolean): Base {
  const rules = { windows };
  const input = requireInput(ref, 'base');
  if (remoteScheme(input, rules)) return remoteBase(remoteURL(input, rules, 'read'), windows);
  const file = normalized(absoluteReference(input, rules, 'read'), windows);
  if (input.kind === 'text' && input.scheme === undefined) checkEndsInSlash(input.text);
  return { file: input.kind === 'path' ? asDirectory(file) : file };
}

/** Reads a `cwd` option: a base that is always a folder, with or without a final slash. */
export function parseCwd(ref: unknown, windows: boolean): Base {
  const rules = { windows };
  const input = requireInput(ref, 'cwd');
  if (!remoteScheme(input, rules)) {
    const file = normalized(absoluteReference(input, rules, 'folder'), windows);
    return { file: asDirectory({ ...file, suffix: '' }) };
  }
  const remote = remoteURL(input, rules, 'folder');
  const base = remoteBase(remote, windows);
  // A call would send a query to the server, but no reference that starts here keeps it.
  if (input.kind === 'text') checkSuffix(input.text, splitSuffix(input.text)[1], true, 'folder');
  remote.search = remote.hash = '';
  if (!remote.pathname.endsWith('/')) remote.pathname += '/';
  return base;
}

/** Reads the options of `toPath` and its kin. */
export function rulesOf(options: unknown): Rules {
  // A number is the index that `refs.map(toPath)` passes.
  if (options === undefined || typeof options === 'number') return { windows: WINDOWS };
  if (typeof options !== 'object' || options === null || isRefObject(options)) {
    throw wrongType(
      'options',
      'an object such as { cwd: folder } or { base: import.meta.url }',
      options,
    );
  }
  const { base, cwd, windows = WINDOWS } = options as Record<string, unknown>;
  if (typeof windows !== 'boolean') throw wrongType('options.windows', 'a boolean', windows);
  if (base !== undefined) return { windows, base: parseBase(base, windows) };
  return { windows, base: cwd == null ? undefined : parseCwd(cwd, windows) };
}
