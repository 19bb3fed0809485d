import {
  badHost,
  badPath,
  ifNative,
  nulRefusal,
  percentDecode,
  readable,
  redact,
  show,
  unicodeHost,
  type Native,
  type Reference,
} from '../syntax/index.js';

/** Refuses escapes that would decode to something no name can hold. */
export function checkEscapes(input: string, path: string, windows: boolean): void {
  if (!path.includes('%')) return;
  if (path.includes('%00')) throw nulRefusal(input);
  const separators = windows ? /%2f|%5c/gi : /%2f/gi;
  const found = path.match(separators)?.[0];
  if (found === undefined) return;
  const literal = redact(input).replace(separators, (escape) => `%25${escape.slice(1)}`);
  throw badPath(
    input,
    `"${found}" is an escaped separator, which no file name can hold`,
    `Write "/" between names, or "%25${found.slice(1)}" if the name holds that text: ${show(literal)}. ${ifNative(input)}`,
  );
}

/** For what takes only a string: Windows, `toPath`, and programs to run. */
export function requireText(input: string, path: Native): string {
  if (typeof path === 'string') return path;
  throw badPath(
    input,
    `the name ${show(readable(path))} is not UTF-8, and only text can be used here`,
    'Write "%25" for a literal "%". Outside Windows, Path.fromURL(ref) keeps the bytes for fs calls',
  );
}

function windowsPath(input: string, host: string, path: string): string {
  const native = path.replaceAll('/', '\\');
  if (host === '' && /^\\[a-z]:(?:\\|$)/i.test(native)) {
    // A bare `C:` would be the working directory of that drive.
    return native.length === 3 ? `${native.slice(1)}\\` : native.slice(1);
  }
  const unc = host === '' ? native : `\\\\${unicodeHost(input, host)}${native}`;
  // Node reads `\\host\`, with no share, as a folder on the current drive.
  if (/^\\\\[^\\]+\\+[^\\]/.test(unc)) return unc;
  throw badPath(
    input,
    'on Windows an absolute file URL needs a drive or a share',
    'Write "file:///C:/…" or "file://host/share/…"',
  );
}

/** The native path of a resolved reference. Escapes are decoded here, and only here. */
export function decodeReference(
  { input, host, rooted, segments }: Omit<Reference, 'hasScheme' | 'suffix'>,
  windows: boolean,
): Native {
  if (host && !windows) {
    throw badHost(
      input,
      `it names the host ${show(host)}, and only Windows opens files on another host`,
      `A local file has one slash or three: "/path" or "file:///path". ${ifNative(input)}`,
    );
  }
  const escaped = (rooted ? '/' : '') + segments.join('/');
  checkEscapes(input, escaped, windows);
  const path = percentDecode(escaped);
  if (!windows) return path;
  const text = requireText(input, path);
  return host === undefined ? text : windowsPath(input, host, text);
}
