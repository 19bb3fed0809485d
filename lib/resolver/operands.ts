// References as `fs-url/path` sees them: a root, if there is one, and a POSIX-style path.
import { encodeAsFileURL, fromNative, isRemote } from '../escaper/index.js';
import {
  backtracks,
  badScheme,
  decodeToText,
  isDriveLetter,
  parseReference,
  show,
  WINDOWS,
  type Reference,
} from '../syntax/index.js';
import { resolveFloating, resolveReference } from './against-base.js';
import { checkEscapes } from './decode.js';
import { requireInput } from './input.js';
import { referenceOf } from './native-path.js';
import { isHierarchical, remoteScheme, remoteURL } from './remote.js';

export interface Operand {
  /** What the caller wrote, for messages. */
  input: string;
  /** An absolute URL up to where `..` stops: `file://`, `file:///C:`, `https://host`. Or `''`. */
  root: string;
  /** Still escaped. Under a root it starts with `/`. */
  path: string;
  /** Whether it names a file even after a URL of another scheme. */
  local?: boolean;
  /** Outside Windows, the `C:` of `file:///C:`: a drive to `..`, but also an entry of `/`. */
  bareDrive?: string;
}

function fileOperand({ input, host, segments }: Reference): Operand {
  checkEscapes(input, segments.join('/'), WINDOWS);
  const first = decodeToText(segments[0]);
  let root = `file://${host}`;
  let below = segments;
  if (/^[a-z]:$/i.test(first)) {
    [root, below] = [`${root}/${first}`, segments.slice(1)];
  } else if (host === '' && first === '' && segments[1]) {
    // In `file:////host/share` the host is part of the path.
    [root, below] = [`${root}//${encodeAsFileURL(segments[1])}`, segments.slice(2)];
  }
  const bareDrive = !WINDOWS && segments.length === 1 && below.length === 0 ? first : undefined;
  return { input, root, path: `/${below.join('/')}`, bareDrive };
}

function remoteOperand(url: URL): Operand {
  if (!isHierarchical(url)) {
    throw badScheme(
      url.href,
      `${show(url.protocol)} reads as a URL scheme, and this URL has no directories`,
      'For a name with a colon, put "./" before it; for a native path, write new Path(p)',
    );
  }
  const whole = url.href.split(/[?#]/, 1)[0];
  const root = whole.slice(0, whole.length - url.pathname.length);
  return { input: url.href, root, path: url.pathname || '/' };
}

function textOperand(input: string, fromPath = false): Operand {
  const reference = parseReference(input, WINDOWS, 'read', fromPath);
  const { hasScheme, host, rooted, segments } = reference;
  // Outside Windows, `/C:/x` is a plain string, and its `C:` a name until a `..` could reach it.
  const drive = isDriveLetter(segments[0]) && (WINDOWS || backtracks(segments));
  const whole = host !== undefined || (rooted && (hasScheme || drive));
  if (whole) {
    const url = resolveReference(
      { ...reference, host: host ?? '', hasScheme: true },
      undefined,
      WINDOWS,
      'read',
    );
    return fileOperand(url);
  }
  // `a//..` is `a/` to a URL and `.` to `node:path`. Elsewhere the two name the same file.
  const differs = segments.slice(0, -1).includes('') && backtracks(segments);
  const path = (differs ? resolveFloating(reference) : segments).join('/');
  return { input, root: '', path: (rooted ? '/' : '') + path, local: hasScheme };
}

function operandOf(ref: unknown): Operand {
  const input = requireInput(ref, 'path');
  const rules = { windows: WINDOWS };
  if (remoteScheme(input, rules)) return remoteOperand(remoteURL(input, rules, 'read'));
  if (input.kind === 'text') return textOperand(input.text);
  if (input.kind === 'url')
    return fileOperand(resolveReference(referenceOf(input.url), undefined, WINDOWS, 'read'));
  const operand = textOperand(fromNative(input.path, WINDOWS), true);
  return { ...operand, local: operand.path.startsWith('/') };
}

/** Reads the arguments of one call. `%2F` is part of a name only under a remote URL. */
export function operands(...refs: unknown[]): Operand[] {
  const all = refs.map(operandOf);
  if (all.some(({ root }) => isRemote(root))) return all;
  for (const { input, path } of all) checkEscapes(input, path, WINDOWS);
  return all;
}
