import {
  badHost,
  badPath,
  checkNotDriveOnHost,
  ifNative,
  isAbsolute,
  isAbsoluteNative,
  nulRefusal,
  percentDecode,
  readable,
  rewriting,
  show,
  unicodeHost,
  windowsRoot,
  withoutHost,
  type Native,
  type ParsedReference,
} from '../syntax/index.js';

/** `file://///host/share` is `file:////host/share`: https://www.rfc-editor.org/rfc/rfc8089#appendix-E.3.2 */
const FIFTH_SLASH = /^\\(?=\\\\[^\\])/;

/** Refuses escapes that would decode to something no name can hold. */
export function checkEscapes(input: string, path: string, windows: boolean): void {
  if (!path.includes('%')) return;
  if (path.includes('%00')) throw nulRefusal(input);
  const separators = windows ? /%2f|%5c/gi : /%2f/gi;
  const found = path.match(separators)?.[0];
  if (found === undefined) return;
  const literal = (): string => input.replace(separators, (escape) => `%25${escape.slice(1)}`);
  throw badPath(
    input,
    `"${found}" is an escaped separator, which no file name can hold`,
    rewriting(input, 'Write "/" between names', () => input.replace(separators, '/')),
    rewriting(input, `Write "%25${found.slice(1)}" if the name holds that text`, literal),
    ifNative(input),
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

function windowsPath({ input, host, segments }: ParsedReference, path: string): string {
  const native = path.replaceAll('/', '\\');
  // A bare `C:` would be the working directory of that drive.
  const local = native.slice(1).padEnd(3, '\\');
  if (host === '' && windowsRoot(local).kind === 'drive') return local;
  const unc =
    host === '' ? native.replace(FIFTH_SLASH, '') : `\\\\${unicodeHost(input, host)}${native}`;
  if (windowsRoot(unc).kind === 'share')
    checkNotDriveOnHost(input, [host, ...segments].filter(Boolean));
  if (isAbsoluteNative(unc, true)) return unc;
  throw badPath(
    input,
    'on Windows an absolute file URL needs a drive or a share',
    'Write "file:///C:/…" or "file://host/share/…"',
  );
}

/** The native path of a resolved reference. Escapes are decoded here, and only here. */
export function decodeReference(reference: ParsedReference, windows: boolean): Native {
  const { input, start, host, segments } = reference;
  if (start === 'share' && !windows) {
    throw badHost(
      input,
      `it names the host ${show(host)}, and only Windows opens files on another host`,
      ...withoutHost(input),
    );
  }
  const escaped = (start === 'relative' ? '' : '/') + segments.join('/');
  checkEscapes(input, escaped, windows);
  const path = percentDecode(escaped);
  if (!windows) return path;
  const text = requireText(input, path);
  return isAbsolute({ start }) ? windowsPath(reference, text) : text;
}
