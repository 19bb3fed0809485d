import {
  appendSegments,
  backtracks,
  badPath,
  decodeToText,
  ifNative,
  isDriveLetter,
  rewrittenDrive,
  shorten,
  type Purpose,
  type Reference,
} from '../syntax/index.js';

/** The segments of the directory that a URL's relative references start from. */
export function directoryOf(url: Reference): string[] {
  const path = [...url.segments];
  shorten(path, 'drive');
  return path;
}

function checkNotDriveRelative({ input, segments }: Reference): void {
  const first = appendSegments([], segments, 'open').find(Boolean) ?? '';
  if (!/^[a-z]:/i.test(decodeToText(first))) return;
  throw badPath(
    input,
    'Windows would read its first name as a drive',
    `For a drive, write "file:///C:/…". ${ifNative(input)}`,
  );
}

/** Resolves dots in a reference that stays relative to the working directory or its drive. */
export function resolveFloating({ rooted, segments }: Reference): string[] {
  const path = appendSegments([], segments, rooted ? 'root' : 'open');
  // An empty first segment would turn `a/..//x` into `/x`, and `a/..` into ''.
  return path[0] === '' && !(rooted && path.length === 1) ? ['.', ...path] : path;
}

/** The segments of `base` that stand before those of `reference`. */
function inheritedPath(
  { host, rooted, segments }: Reference,
  base: Reference | undefined,
): string[] {
  if (base === undefined || host !== undefined) return [];
  if (!rooted) return directoryOf(base);
  return !isDriveLetter(segments[0]) && isDriveLetter(base.segments[0]) ? [base.segments[0]] : [];
}

/** Dots can bring a `C|` to the front, where a URL rewrites it. */
function normalizeDrive(input: string, path: string[], windows: boolean): string[] {
  if (!isDriveLetter(path[0]) || path[0][1] !== '|') return path;
  if (!windows) throw rewrittenDrive(input, path[0]);
  return path.with(0, `${path[0][0]}:`);
}

/** The last segment of a prefix is the start of a name, even if it is `..`. */
function resolvePrefix(
  reference: Reference,
  base: Reference | undefined,
  windows: boolean,
): Reference {
  const start = reference.segments.at(-1) ?? '';
  const padded = { ...reference, segments: reference.segments.with(-1, `${start}X`) };
  const whole = resolveReference(padded, base, windows, 'change');
  return { ...whole, segments: whole.segments.with(-1, start) };
}

/**
 * https://url.spec.whatwg.org/#file-state. Without a base, the result has no host unless the
 * reference is whole without one; the operating system then supplies the rest.
 */
export function resolveReference(
  reference: Reference,
  base: Reference | undefined,
  windows: boolean,
  purpose: Purpose,
): Reference {
  if (purpose === 'prefix') return resolvePrefix(reference, base, windows);
  const { input, hasScheme, rooted, segments } = reference;
  if (windows && !rooted) checkNotDriveRelative(reference);

  const hasDrive = windows && rooted && isDriveLetter(segments[0]);
  const host = reference.host ?? base?.host ?? (hasDrive ? '' : undefined);
  const keepsDots = purpose === 'target' || (host === undefined && !backtracks(segments));
  if (keepsDots && !hasScheme) return { ...reference, host };
  const floats = host === undefined && (windows || !rooted);
  if (floats) return { ...reference, segments: resolveFloating(reference) };

  const path = appendSegments(inheritedPath(reference, base), segments, 'drive');
  const whole = normalizeDrive(input, path, windows);
  return { ...reference, host: host ?? '', rooted: true, segments: whole };
}
