// The `cwd`, `base` and `windows` options.
import {
  appendSegments,
  badScheme,
  badValue,
  codeFor,
  decodeToText,
  checkSuffix,
  hasNamelessScheme,
  ifNoScheme,
  isAbsoluteNative,
  isDriveScheme,
  namesDrive,
  parseReference,
  reworded,
  splitSuffix,
  WINDOWS,
  wrongType,
  type Fix,
  type ParsedReference,
} from '../syntax/index.js';
import { absoluteReference, asDirectory } from './absolute.js';
import { classify, describe, isRefObject, requireInput, type Input } from './input.js';
import { isHierarchical, remoteScheme, remoteURL } from './remote.js';
import type { Base, Rules } from './rules.js';

const FINAL_SLASH = /[/\\]$/;
const WHOLE_URL = /^[a-z][a-z\d+.-]*:\/\//i;
const ROOTED = /^(?:file:)?\//i;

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

/** Has a refusal that offers `new Path` say how a base takes one. Its other fixes would lack the final slash. */
function withBaseFixes(error: unknown): unknown {
  return reworded(error, ({ input, fixes }) => {
    const offersPath = fixes.some((fix) => fix?.includes(`write new Path(${codeFor(input)})`));
    const mayBeFile = input === input.trim() && !FINAL_SLASH.test(input);
    return offersPath && mayBeFile ? { fixes: nativeBaseFixes(input) } : {};
  });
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
  const file = normalized(absoluteReference(input, rules, 'base'), windows);
  if (input.kind === 'text' && input.scheme === undefined) checkEndsInSlash(input.text);
  return { file: input.kind === 'path' ? asDirectory(file) : file };
}

/** Reads a `base` option. A relative one is fixed now, against the working directory. */
export function parseBase(ref: unknown, windows: boolean): Base {
  try {
    return baseOf(requireInput(ref, 'base'), windows);
  } catch (error) {
    throw withBaseFixes(error);
  }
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
  const base = remoteBase(input, remote, windows);
  // A call would send a query to the server, but no reference that starts here keeps it.
  if (input.kind === 'text') checkSuffix(input.text, splitSuffix(input.text)[1], true, 'folder');
  remote.search = remote.hash = '';
  if (!remote.pathname.endsWith('/')) remote.pathname += '/';
  return base;
}

function isWrittenAsURL(input: Input | undefined): boolean {
  if (input?.kind !== 'text') return input?.kind === 'url';
  return input.scheme !== undefined && !isDriveScheme(input.scheme);
}

/** Whether what `input` names can depend on `cwd`. */
function needsCwd(input: Input, cwd: unknown, windows: boolean): boolean {
  if (input.kind === 'url') return false;
  if (input.kind === 'path') return !isAbsoluteNative(input.path, windows);
  const { text } = input;
  if (WHOLE_URL.test(text) || hasNamelessScheme(text)) return false;
  // `/x` takes a drive from the folder on Windows, and a scheme and a host from any folder that is a URL.
  return !ROOTED.test(text) || windows || isWrittenAsURL(classify(cwd));
}

/**
 * Reads the options of `toPath` and its kin. People pass them the options of their own program, whose
 * `cwd` may be anything, so that is read only if `input` needs it.
 */
export function rulesOf(options: unknown, input: Input): Rules {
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
  if (cwd == null || !needsCwd(input, cwd, windows)) return { windows };
  return { windows, base: parseCwd(cwd, windows) };
}
