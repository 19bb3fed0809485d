import {
  backtracks,
  decodeToText,
  ifNative,
  isDriveLetter,
  refusal,
  rewrittenDrive,
  shorten,
  walk,
  type Reference,
  type Use,
} from '../syntax/index.js';

/** The segments of the directory that a URL's relative references start from. */
export function directoryOf(url: Reference): string[] {
  const path = [...url.segments];
  shorten(path, 'drive');
  return path;
}

function checkNotDriveRelative({ input, segments }: Reference): void {
  const first = walk([], segments, 'open').find(Boolean) ?? '';
  if (!/^[a-z]:/i.test(decodeToText(first))) return;
  throw refusal(
    'ERR_INVALID_FILE_URL_PATH',
    input,
    'Windows would read its first name as a drive',
    `For a drive, write "file:///C:/…". ${ifNative(input)}`,
  );
}

/** Resolves dots in a reference that stays relative to the working directory or its drive. */
export function resolveFloating({ rooted, segments }: Reference): string[] {
  const path = walk([], segments, rooted ? 'root' : 'open');
  // An empty first segment would turn `a/..//x` into `/x`, and `a/..` into ''.
  return path[0] === '' && !(rooted && path.length === 1) ? ['.', ...path] : path;
}

/**
 * https://url.spec.whatwg.org/#file-state. Without a base, the result has no host unless the
 * reference is whole without one; the operating system then supplies the rest.
 */
export function resolve(
  reference: Reference,
  base: Reference | undefined,
  windows: boolean,
  use: Use,
): Reference {
  const { input, hasScheme, rooted, segments } = reference;
  if (use === 'prefix') {
    const padded = segments.with(-1, `${segments.at(-1)}X`);
    const whole = resolve({ ...reference, segments: padded }, base, windows, 'change');
    return { ...whole, segments: whole.segments.with(-1, segments.at(-1) ?? '') };
  }
  if (windows && !rooted) checkNotDriveRelative(reference);

  const hasDrive = rooted && isDriveLetter(segments[0]);
  const host = reference.host ?? base?.host ?? (windows && hasDrive ? '' : undefined);
  if (!hasScheme && (use === 'target' || (host === undefined && !backtracks(segments)))) {
    return { ...reference, host };
  }
  if (host === undefined && (windows || !rooted)) {
    return { ...reference, segments: resolveFloating(reference) };
  }

  let start: string[] = [];
  if (base !== undefined && reference.host === undefined && !hasDrive) {
    if (!rooted) start = directoryOf(base);
    else if (isDriveLetter(base.segments[0])) start = [base.segments[0]];
  }
  const path = walk(start, segments, 'drive');
  if (isDriveLetter(path[0]) && path[0][1] === '|') {
    if (!windows) throw rewrittenDrive(input, path[0]);
    path[0] = `${path[0][0]}:`;
  }
  return { ...reference, host: host ?? '', rooted: true, segments: path };
}
