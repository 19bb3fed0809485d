// References as `fs-url/path` sees them: a root, if there is one, and a POSIX-style path.
import { encodeAsFileURL, splitNative, type Split } from '../escaper/index.js';
import {
  checkEscapes,
  checkLength,
  describe,
  isHierarchical,
  referenceOf,
  remoteScheme,
  remoteURL,
  requireInput,
  resolveDots,
  resolveFloating,
  type Input,
} from '../resolver/index.js';
import {
  backtracks,
  badScheme,
  decodeToText,
  ifNoScheme,
  isAbsolute,
  isDriveLetter,
  namesDrive,
  parseReference,
  readable,
  show,
  WINDOWS,
  type Native,
  type ParsedReference,
} from '../syntax/index.js';
import { isRemote, minimizeEscapes } from './serialize.js';

export interface Operand {
  /** What the caller wrote, for messages. */
  input: string;
  /** An absolute URL up to where `..` stops: `file://`, `file:///C:`, `https://host`. Or `''`. */
  root: string;
  /** Still escaped. Under a root it starts with `/`, unless it is empty after a share or device. */
  path: string;
  /** Whether it names a file even after a URL of another scheme. */
  local?: boolean;
  /** A last name that is in the root: a share, or outside Windows the `C:` of `file:///C:`. */
  rootName?: string;
  /** The kind of its native root, if it is a `Path`, or a share in a call that has one. */
  kind?: Split['kind'];
}

function fileOperand({ input, host, segments }: ParsedReference): Operand {
  checkEscapes(input, segments.join('/'), WINDOWS);
  const first = decodeToText(segments[0]);
  let root = `file://${host}`;
  let below = segments;
  if (namesDrive(segments[0])) {
    [root, below] = [`${root}/${first}`, segments.slice(1)];
  } else if (host === '' && first === '') {
    // In `file:////host/share` the host is part of the path. Windows also takes it after five slashes.
    const at = WINDOWS && segments[1] === '' ? 2 : 1;
    if (segments[at])
      [root, below] = [`${root}//${encodeAsFileURL(segments[at])}`, segments.slice(at + 1)];
  }
  const rootName = !WINDOWS && segments.length === 1 && below.length === 0 ? first : undefined;
  return { input, root, path: `/${below.join('/')}`, rootName };
}

function remoteOperand(input: Input, url: URL): Operand {
  if (!isHierarchical(url)) {
    throw badScheme(
      describe(input),
      `${show(url.protocol)} reads as a URL scheme, and this URL has no directories`,
      ...(input.kind === 'text' ? ifNoScheme(input.text) : []),
      'If it is a URL, check its scheme before you take it apart',
    );
  }
  checkLength(url.pathname);
  const whole = url.href.split(/[?#]/, 1)[0];
  const root = whole.slice(0, whole.length - url.pathname.length);
  return { input: url.href, root, path: url.pathname || '/' };
}

function textOperand(input: string): Operand {
  const reference = parseReference(input, WINDOWS, 'read');
  const { hasScheme, start, segments } = reference;
  const rooted = start === 'rooted';
  // Outside Windows, `/C:/x` is a plain string, and its `C:` a name until a `..` could reach it.
  const drive = isDriveLetter(segments[0]) && (WINDOWS || backtracks(segments));
  if (isAbsolute(reference)) return fileOperand(resolveDots(reference, undefined, WINDOWS));
  // On Windows, `file:/x` is on the current drive, as `/x` is.
  const isWhole = hasScheme && (!WINDOWS || namesDrive(segments[0]));
  if (rooted && (isWhole || drive))
    return fileOperand(resolveDots({ ...reference, start: 'local' }, undefined, WINDOWS));
  // `a//..` is `a/` to a URL and `.` to `node:path`. Elsewhere the two name the same file.
  const differs = segments.slice(0, -1).includes('') && backtracks(segments);
  const path = (differs ? resolveFloating(reference) : segments).join('/');
  return { input, root: '', path: (rooted ? '/' : '') + path, local: hasScheme };
}

/** Its dots stay, since `dirname` and `basename` of `node:path` do not resolve them either. */
function pathOperand(native: Native): Operand {
  checkLength(native);
  const { kind, root, rest } = splitNative(native, WINDOWS);
  const path = rest.replace(/^\/+/, '/');
  return withRootName({
    input: readable(native),
    kind,
    root: (WINDOWS && root) || '',
    path,
    local: rest.startsWith('/') || kind === 'drive-relative',
  });
}

function withRootName(operand: Operand): Operand {
  const { kind, root, path } = operand;
  const named = (kind === 'share' || kind === 'device') && path.length < 2;
  return named
    ? { ...operand, rootName: minimizeEscapes(root.slice(root.lastIndexOf('/') + 1)) }
    : operand;
}

/** To a URL a share is a folder, which `..` can leave. Beside a `Path`, it is part of the root. */
function withShare(operand: Operand): Operand {
  const [, share, path] = /^\/+([^/]+)(.*)$/s.exec(operand.path) ?? [];
  const isHost = /^file:\/\/(?:\/\/)?[^/]+$/.test(operand.root);
  if (!isHost || share === undefined) return operand;
  return withRootName({
    ...operand,
    kind: 'share',
    root: `${operand.root}/${encodeAsFileURL(share)}`,
    path,
  });
}

function operandOf(ref: unknown): Operand {
  const input = requireInput(ref, 'path');
  const rules = { windows: WINDOWS };
  if (remoteScheme(input, rules)) return remoteOperand(input, remoteURL(input, rules, 'read'));
  if (input.kind === 'text') return textOperand(input.text);
  return input.kind === 'path'
    ? pathOperand(input.path)
    : fileOperand(resolveDots(referenceOf(input.url, 'read'), undefined, WINDOWS));
}

/** Reads the arguments of one call. `%2F` is part of a name only under a remote URL. */
export function operands(...refs: unknown[]): Operand[] {
  const each = refs.map(operandOf);
  const all = WINDOWS && each.some(({ kind }) => kind) ? each.map(withShare) : each;
  if (all.some(({ root }) => isRemote(root))) return all;
  for (const { input, path } of all) checkEscapes(input, path, WINDOWS);
  return all;
}
