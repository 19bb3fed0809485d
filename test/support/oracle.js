// What the URL Standard says, from a parser that shares no code with the package or with Node.
import { domainToUnicode } from 'node:url';
import whatwg from 'whatwg-url';

export const CODES = [
  'ERR_FS_URL_LOSSY',
  'ERR_FS_URL_TOO_LONG',
  'ERR_INVALID_ARG_VALUE',
  'ERR_INVALID_FILE_URL_HOST',
  'ERR_INVALID_FILE_URL_PATH',
  'ERR_INVALID_URL',
  'ERR_INVALID_URL_SCHEME',
];

export function standardURL(input, base) {
  try {
    return new whatwg.URL(input, base);
  } catch {
    return undefined;
  }
}

/** The bytes of the native path that a parsed URL names, or `undefined` if it names none. */
export function fileOf(url, windows) {
  if (url?.protocol !== 'file:' || url.hostname === '..' || /%2f|%00/i.test(url.pathname))
    return undefined;
  const bytes = Buffer.from(whatwg.percentDecodeString(url.pathname));
  if (!windows) return url.hostname === '' ? bytes : undefined;
  const path = bytes.toString().replaceAll('/', '\\');
  if (/%5c/i.test(url.pathname) || !Buffer.from(bytes.toString()).equals(bytes)) return undefined;
  if (url.hostname === '' && /^\\[a-z]:(\\|$)/i.test(path)) {
    return Buffer.from(path.slice(1).padEnd(3, '\\'));
  }
  // RFC 8089, E.3.2, has a fifth slash before a host.
  const inPath = path.replace(/^\\{3}(?!\\)/, '\\\\');
  const unc = url.hostname === '' ? inPath : `\\\\${domainToUnicode(url.hostname)}${path}`;
  const [, host, share] = /^\\\\([^\\]+)\\+([^\\]+)/.exec(unc) ?? [];
  const hasDrive = !/^[.?]$/.test(host) && [host, share].some((name) => /^[a-z]:$/i.test(name));
  return host && !hasDrive ? Buffer.from(unc) : undefined;
}

/** Whether the text has anything for which docs/errors.md allows a refusal of a nameable file. */
export function mayBeRefused(input, windows) {
  const anywhere = /^$|^[\0- ]|[\0- ]$|[\0\t\n\r?#]|^file:([/\\]{2})?$|%2e/i;
  const relativeDrive = /^(?!(file:)?[/\\]).*[a-z](:|%3a)/is;
  return (
    anywhere.test(input) ||
    (windows
      ? /[/\\:]file:([/\\?#]|$)/i.test(input) ||
        relativeDrive.test(input.replace(/%41/g, 'A').replace(/^file:/i, ''))
      : /\\|[a-z]\||^(?!file:).*\/file:\//is.test(input))
  );
}
