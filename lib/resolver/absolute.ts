// Absolute URLs and bases. Only this module consults the working directory.
import { hrefOf } from '../escaper/index.js';
import {
  emptyRefusal,
  parse,
  parseURL,
  preferText,
  readable,
  refusal,
  schemeOf,
  show,
  walk,
  WINDOWS,
  workingDirectory,
  wrongType,
  type Native,
  type Reference,
  type Use,
} from '../syntax/index.js';
import { resolve } from './against-base.js';
import { toNative } from './decode.js';
import { isRefObject, isURL, nativeOf, notAFileRef, textOf } from './input.js';
import { baseDirectory, locate, referenceOfURL, type Base, type Scope } from './native-path.js';
import { anchor, isAbsoluteNative } from './relative-path.js';
import { foreignScheme, foreignURL, isHierarchical } from './remote.js';

function asDirectory(url: Reference): Reference {
  return url.segments.at(-1) === '' ? url : { ...url, segments: [...url.segments, ''] };
}

/** The URL of a path that is known to be absolute. */
function urlOfAbsolute(path: Native, windows: boolean): Reference {
  const [, , host, ...segments] = (hrefOf(path, windows) ?? '').split('/');
  return { input: readable(path), hasScheme: true, host, rooted: true, segments, suffix: '' };
}

function workingBase(input: string): Base {
  return { file: { ...asDirectory(urlOfAbsolute(workingDirectory(input), WINDOWS)), input } };
}

/** A native path made absolute, against the base or else the working directory. */
export function absolutePath(path: Native, { base, windows }: Scope): Native {
  if (isAbsoluteNative(path, windows)) return path;
  return anchor(path, baseDirectory(base ?? workingBase(readable(path)), windows), windows);
}

/** The absolute `file:` URL that a `ref` without a `foreignScheme` names. */
export function absoluteURL(ref: unknown, scope: Scope, use: Use, name = 'ref'): Reference {
  const { base, windows } = scope;
  const path = nativeOf(ref);
  if (path !== undefined) return urlOfAbsolute(absolutePath(path, scope), windows);
  if (isURL(ref)) return referenceOfURL(ref);
  const text = textOf(ref);
  if (text === undefined) throw notAFileRef(name, ref);
  if (text === '') throw emptyRefusal();

  const reference = parse(text, windows, use);
  // With a scheme, a reference has its dots resolved even when it stays relative.
  const whole = resolve({ ...reference, hasScheme: true }, base?.file, windows, use);
  if (whole.host === undefined) return resolve(reference, workingBase(text).file, windows, use);
  if (base === undefined || !/^[?#]/.test(text)) return whole;
  const query = text[0] === '#' ? base.file.suffix.split('#')[0] : '';
  return { ...base.file, suffix: query + reference.suffix };
}

/** The `URL` object of a resolved `file:` reference. */
export function urlOf({ host, segments, suffix }: Reference): URL {
  return parseURL(`file://${host}/${segments.join('/')}${suffix}`);
}

/** Reads a `base` option. A relative one is fixed now, against the working directory. */
export function parseBase(ref: unknown, windows: boolean): Base {
  const scope = { windows };
  if (foreignScheme(ref, scope) !== undefined) {
    const foreign = foreignURL(ref, scope, 'read');
    if (isHierarchical(foreign)) return { foreign, file: parse('file:///', windows, 'read') };
    throw refusal(
      'ERR_INVALID_URL_SCHEME',
      foreign.href,
      'a base needs a path with directories',
      'Give one such as "file:///app/" or "https://example.com/app/"',
    );
  }
  const file = absoluteURL(ref, scope, 'read', 'base');
  const text = textOf(ref);
  if (text !== undefined && schemeOf(text) === undefined && !/[/\\]$/.test(text)) {
    throw refusal(
      'ERR_INVALID_ARG_VALUE',
      text,
      'a base without a scheme must end in "/", or it would mean its parent',
      `For a native directory, write new Path(${show(text)}); for a reference, ${show(`${text}/`)}`,
    );
  }
  // A `URL` object may still have dots (see dots.ts), and editors write a drive as `c%3A`.
  file.segments = walk([], file.segments, 'drive');
  if (windows) file.segments[0] = file.segments[0].replace(/^([a-z])%3a$/i, '$1:');
  return { file: nativeOf(ref) === undefined ? file : asDirectory(file) };
}

export function scopeOf(options: unknown): Scope {
  // A number is the index that `refs.map(toPath)` passes.
  if (options === undefined || typeof options === 'number') return { windows: WINDOWS };
  if (typeof options !== 'object' || options === null || isRefObject(options)) {
    throw wrongType('options', 'an object such as { base: import.meta.url }', options);
  }
  const { base, windows = WINDOWS } = options as Record<string, unknown>;
  if (typeof windows !== 'boolean') throw wrongType('options.windows', 'a boolean', windows);
  return { windows, base: base === undefined ? undefined : parseBase(base, windows) };
}

/** The absolute native path that a reading call would open, as text where it is UTF-8. */
export function absoluteNative(ref: unknown, scope: Scope): Native {
  // Only `locate` knows how to refuse a reference that a foreign base makes foreign.
  if (scope.base?.foreign !== undefined) locate(ref, scope, 'read');
  const path = nativeOf(ref);
  if (path !== undefined) return preferText(absolutePath(path, scope));
  const native = toNative(absoluteURL(ref, scope, 'read'), scope.windows);
  return typeof native === 'string' ? native.toWellFormed() : native;
}

export function urlIn(ref: unknown, scope: Scope): URL {
  if (isURL(ref)) return parseURL(ref.href);
  if (foreignScheme(ref, scope) !== undefined) return foreignURL(ref, scope, 'url');
  return urlOf(absoluteURL(ref, scope, 'url'));
}
