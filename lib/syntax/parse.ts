import { ifNative, rewriting } from './advice.js';
import { lossy, nulRefusal } from './errors.js';
import {
  checkBackslash,
  checkEscapedDots,
  checkSuffix,
  checkWhitespace,
  isPlainSuffix,
  splitSuffix,
  type Purpose,
} from './lossy.js';
import { checkNotDotsHost, checkNotJoinedURL, checkNotNativePath } from './mistaken.js';
import {
  ifNoScheme,
  invalidURL,
  isAbsoluteFileURL,
  parseURL,
  schemeOf,
  wrongScheme,
} from './scheme.js';
import { driveOf, isDriveLetter } from './windows.js';

/** A `file:` URL or a relative reference, taken apart. Its text is still escaped. */
export interface ParsedReference {
  /** What the caller wrote, for messages. */
  input: string;
  hasScheme: boolean;
  /**
   * Where its path starts: in the base's folder, at the root of the base's host, at the root of this
   * machine, or at that of another `host`. A drive is the first segment of a path from a root.
   */
  start: 'relative' | 'rooted' | 'local' | 'share';
  /** Empty unless it starts at a `share`. */
  host: string;
  segments: string[];
  /** The query and fragment. */
  suffix: string;
}

/** Whether it needs no base. */
export function isAbsolute({ start }: Pick<ParsedReference, 'start'>): boolean {
  return start === 'local' || start === 'share';
}

/** The Standard's form of a host, or `undefined` if it has none. */
export function parseHost(host: string): string | undefined {
  if (host === '') return '';
  // Browsers have rules of their own for `file:`. The Standard parses an `http:` host in the same
  // way, once a user and a port are ruled out.
  if (!/^(?:\[[\da-f:.]+\]|[^:@?#]+)$/i.test(host)) return undefined;
  try {
    const { hostname } = new URL(`http://${host}/`);
    return hostname === 'localhost' ? '' : hostname;
  } catch {
    return undefined;
  }
}

export function rewrittenDrive(input: string, segment: string): Error {
  return lossy(
    input,
    `URL parsing rewrites "${segment}" to the drive "${segment[0]}:"`,
    rewriting(input, `Write "${segment[0]}%7C" for a file of that name`, () =>
      input.replaceAll('|', '%7C'),
    ),
    ifNative(input),
  );
}

/** Refuses what URL parsing would drop or rewrite wherever it stands. */
function checkCharacters(input: string, windows: boolean): void {
  if (input.includes('\0')) throw nulRefusal(input);
  checkWhitespace(input);
  if (!windows) checkBackslash(input, input);
}

function checkHasPath(input: string, afterScheme: string): void {
  if (afterScheme !== '' && afterScheme !== '//') return;
  throw lossy(
    input,
    'it has no path, so it would name the base or the root',
    'Check what was appended to it',
    rewriting(input, 'For the root, write three slashes', () => 'file:///'),
    // In a lockfile, `file:` is the package's own folder.
    afterScheme === ''
      ? rewriting(input, 'For the folder that references start from, add a dot', () => 'file:.')
      : undefined,
  );
}

function splitHost(input: string, rest: string): [host: string | undefined, path: string] {
  if (!rest.startsWith('//')) return [undefined, rest];
  const [authority] = rest.slice(2).split('/', 1);
  // https://url.spec.whatwg.org/#file-host-state reads `file://C:/x` as a path.
  if (isDriveLetter(authority)) return ['', rest.slice(1)];
  const host = parseHost(authority);
  if (host === undefined) throw invalidURL(input);
  return [host, rest.slice(2 + authority.length) || '/'];
}

function splitPath(
  input: string,
  path: string,
  windows: boolean,
): [rooted: boolean, segments: string[]] {
  const segments = path.split('/');
  const slash = path.startsWith('/');
  if (slash) segments.shift();
  const first = segments.find((segment) => !slash || (segment !== '.' && segment !== '..')) ?? '';
  if (!windows && driveOf(first) === 'bar') throw rewrittenDrive(input, first);
  const drive = isDriveLetter(segments[0]);
  if (drive) segments[0] = `${segments[0][0]}:`;
  return [slash || drive, segments];
}

/** Takes a reference apart, and refuses it if URL parsing would lose any of it. */
export function parseReference(input: string, windows: boolean, purpose: Purpose): ParsedReference {
  const scheme = schemeOf(input);
  const hasScheme = scheme !== undefined;
  if (hasScheme && scheme !== 'file:') {
    parseURL(input);
    throw wrongScheme(input, scheme, ifNoScheme(input));
  }
  checkCharacters(input, windows);

  const [body, suffix] = splitSuffix(hasScheme ? input.slice('file:'.length) : input);
  const rest = body.replaceAll('\\', '/');
  if (hasScheme) checkHasPath(input, rest);
  const [host, path] = splitHost(input, rest);
  checkSuffix(input, suffix, isAbsoluteFileURL(input) && isPlainSuffix(path, suffix), purpose);
  checkEscapedDots(input, purpose === 'prefix' ? `${path}X` : path);

  const [rooted, segments] = splitPath(input, path, windows);
  checkNotDotsHost(input, host);
  // Outside Windows a folder can have that name, and `import.meta.url` leaves its colon raw.
  if (windows || !hasScheme) checkNotJoinedURL(input, windows ? `${path}/` : path);
  if (!windows) checkNotNativePath(input);
  const start = host === undefined ? (rooted ? 'rooted' : 'relative') : host ? 'share' : 'local';
  return { input, hasScheme, start, host: host ?? '', segments, suffix };
}
