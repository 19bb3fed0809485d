// What the values of the options `cwd` and `base` mean.
import {
  appendSegments,
  badScheme,
  badValue,
  codeFor,
  decodeToText,
  checkSuffix,
  ifNoScheme,
  isOnlyURL,
  namesDrive,
  parseReference,
  reworded,
  splitSuffix,
  type Fix,
  type ParsedReference,
} from '../syntax/index.js';
import { absoluteReference, asDirectory } from './absolute.js';
import { describe, requireInput, type Input } from './input.js';
import { isHierarchical, remoteScheme, remoteURL } from './remote.js';
import type { Base } from './rules.js';

const FINAL_SLASH = /[/\\]$/;

function remoteBase(input: Input, remote: URL, windows: boolean): Base {
  if (isHierarchical(remote)) return { remote, file: parseReference('file:///', windows, 'read') };
  throw badScheme(
    describe(input),
    'references can start only from a URL that has folders',
    ...(input.kind === 'text' ? ifNoScheme(input.text) : []),
    'As a URL, give one such as "file:///app/" or "https://example.com/app/"',
  );
}

/** `new Path(file)` alone would not do, since a `Path` as a base is a folder. */
function nativeBaseFixes(text: string): Fix[] {
  return [
    `For the native path of a file, write { base: new Path(${codeFor(text)}).toURL() }`,
    `For the native path of a folder, write { cwd: new Path(${codeFor(text)}) }`,
  ];
}

function checkEndsInSlash(text: string): void {
  if (FINAL_SLASH.test(text)) return;
  throw badValue(
    text,
    'a base without a scheme must end in "/", or it would mean its parent',
    `For a folder, write { cwd: ${codeFor(text)} }`,
    `For a file, whose folder is then the start, write { base: toURL(${codeFor(text)}) }`,
    ...nativeBaseFixes(text),
  );
}

/** A `URL` object may still have dots (see dots.ts), and editors write a drive as `c%3A`. */
function normalized(file: ParsedReference, windows: boolean): ParsedReference {
  const segments = appendSegments([], file.segments, 'drive');
  if (windows && namesDrive(segments[0])) segments[0] = decodeToText(segments[0]);
  return { ...file, segments };
}

function baseOf(input: Input, windows: boolean): Base {
  const rules = { windows };
  if (remoteScheme(input, rules))
    return remoteBase(input, remoteURL(input, rules, 'read'), windows);
  const file = normalized(absoluteReference(input, rules, 'read'), windows);
  return { file: input.kind === 'path' ? asDirectory(file) : file };
}

/** Reads a `base` option. A relative one is fixed now, against the working directory. */
export function parseBase(ref: unknown, windows: boolean): Base {
  const input = requireInput(ref, 'base');
  let base: Base;
  try {
    base = baseOf(input, windows);
  } catch (error) {
    throw reworded(error, ({ input }) =>
      isOnlyURL(input.trim()) ? {} : { fixes: nativeBaseFixes(input) },
    );
  }
  if (input.kind === 'text' && input.scheme === undefined) checkEndsInSlash(input.text);
  return base;
}

/** Reads a `cwd` option: a base that is always a folder, with or without a final slash. */
export function parseCwd(ref: unknown, windows: boolean): Base {
  const rules = { windows };
  const input = requireInput(ref, 'cwd');
  if (!remoteScheme(input, rules)) {
    return { file: asDirectory(normalized(absoluteReference(input, rules, 'folder'), windows)) };
  }
  const remote = remoteURL(input, rules, 'folder');
  const base = remoteBase(input, remote, windows);
  // A call would send a query to the server, but no reference that starts here keeps it.
  if (input.kind === 'text') checkSuffix(input.text, splitSuffix(input.text)[1], true, 'folder');
  remote.search = remote.hash = '';
  if (!remote.pathname.endsWith('/')) remote.pathname += '/';
  return base;
}
