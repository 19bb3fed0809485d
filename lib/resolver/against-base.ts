import {
  appendSegments,
  backtracks,
  badPath,
  driveOf,
  ifNative,
  isAbsolute,
  isDriveLetter,
  rewrittenDrive,
  shorten,
  type Purpose,
  type ParsedReference,
} from '../syntax/index.js';

/** The segments of the directory that a URL's relative references start from. */
export function directoryOf(url: ParsedReference): string[] {
  const path = [...url.segments];
  shorten(path, 'drive');
  return path;
}

function checkNotDriveRelative({ input, segments }: ParsedReference): void {
  const first = appendSegments([], segments, 'open').find(Boolean) ?? '';
  if (driveOf(first) === 'none' || driveOf(first) === 'bar') return;
  throw badPath(
    input,
    'Windows would read its first name as a drive',
    'For a drive, write "file:///C:/…"',
    ifNative(input),
  );
}

/** Resolves dots in a reference that stays relative to the working directory or its drive. */
export function resolveFloating({ start, segments }: ParsedReference): string[] {
  const rooted = start !== 'relative';
  const path = appendSegments([], segments, rooted ? 'root' : 'open');
  // An empty first segment would turn `a/..//x` into `/x`, and `a/..` into ''.
  return path[0] === '' && !(rooted && path.length === 1) ? ['.', ...path] : path;
}

/** The segments of `base` that stand before those of `reference`. */
function inheritedPath({ start, segments }: ParsedReference, base: ParsedReference): string[] {
  if (start === 'relative') return directoryOf(base);
  const keepsDrive = start === 'rooted' && !isDriveLetter(segments[0]);
  return keepsDrive && isDriveLetter(base.segments[0]) ? [base.segments[0]] : [];
}

/** Dots can bring a `C|` to the front, where a URL rewrites it. */
function normalizeDrive(input: string, path: string[], windows: boolean): string[] {
  if (driveOf(path[0]) !== 'bar') return path;
  if (!windows) throw rewrittenDrive(input, path[0]);
  return path.with(0, `${path[0][0]}:`);
}

/** The last segment of a prefix is the start of a name, even if it is `..`. */
function resolvePrefix(
  reference: ParsedReference,
  base: ParsedReference | undefined,
  windows: boolean,
): ParsedReference {
  const start = reference.segments.at(-1) ?? '';
  const padded = { ...reference, segments: reference.segments.with(-1, `${start}X`) };
  const whole = resolveReference(padded, base, windows, 'change');
  return { ...whole, segments: whole.segments.with(-1, start) };
}

/** On Windows, a reference that starts with a drive needs no base. */
function startOf({ start, segments }: ParsedReference, windows: boolean): ParsedReference['start'] {
  return windows && start === 'rooted' && isDriveLetter(segments[0]) ? 'local' : start;
}

/** https://url.spec.whatwg.org/#file-state. Without a base, the result may still need one. */
export function resolveDots(
  reference: ParsedReference,
  base: ParsedReference | undefined,
  windows: boolean,
): ParsedReference {
  const { input, segments } = reference;
  const start = startOf(reference, windows);
  if (windows && start === 'relative') checkNotDriveRelative(reference);
  // On Windows, `/x` still needs a drive.
  if (base === undefined && (start === 'relative' || (start === 'rooted' && windows)))
    return { ...reference, segments: resolveFloating(reference) };

  const { host } = isAbsolute(reference) ? reference : (base ?? reference);
  const path = appendSegments(base ? inheritedPath(reference, base) : [], segments, 'drive');
  return {
    ...reference,
    start: host ? 'share' : 'local',
    host,
    segments: normalizeDrive(input, path, windows),
  };
}

/** What a call hands on. Dots that the operating system reads as a URL does are left to it. */
export function resolveReference(
  reference: ParsedReference,
  base: ParsedReference | undefined,
  windows: boolean,
  purpose: Purpose,
): ParsedReference {
  if (purpose === 'prefix') return resolvePrefix(reference, base, windows);
  const start = startOf(reference, windows);
  const floats = base === undefined && !isAbsolute({ start });
  const keepsDots = purpose === 'target' || (floats && !backtracks(reference.segments));
  if (reference.hasScheme || !keepsDots) return resolveDots(reference, base, windows);
  if (windows && start === 'relative') checkNotDriveRelative(reference);
  return { ...reference, start };
}
