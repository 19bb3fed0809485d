import {
  emptyRefusal,
  parse,
  readable,
  schemeOf,
  wrongScheme,
  type Native,
  type Reference,
  type Use,
} from '../syntax/index.js';
import { directoryOf, resolve } from './against-base.js';
import { toNative } from './decode.js';
import { isURL, nativeOf, textOf, type URLLike } from './input.js';
import { anchor, isAbsoluteNative } from './relative-path.js';

/** What relative references start from. */
export interface Base {
  /** A resolved `file:` URL. Under a foreign base it is the root, as the Standard has it. */
  file: Reference;
  /** The base, if its scheme is not `file:`. */
  foreign?: URL;
}

/** The rules that a reference is read under. */
export interface Scope {
  windows: boolean;
  base?: Base;
  /** The fast path for this scope (see fast.ts). `locate` itself never uses it. */
  shortcut?: (text: string) => string | undefined;
}

/** The native path of a base's directory, with a separator at its end. */
export function baseDirectory({ file }: Base, windows: boolean): Native {
  return toNative({ ...file, segments: [...directoryOf(file), ''] }, windows);
}

/** A `URL` object is parsed already, so nothing of it can be lost any more. */
export function referenceOfURL({ href, protocol, hostname, pathname }: URLLike): Reference {
  if (protocol !== 'file:') throw wrongScheme(href, protocol);
  return {
    input: href,
    hasScheme: true,
    host: hostname === 'localhost' ? '' : hostname,
    rooted: true,
    segments: pathname.slice(1).split('/'),
    suffix: '',
  };
}

function locateText(text: string, { base, windows }: Scope, use: Use): Native {
  if (text === '' && base !== undefined) throw emptyRefusal();
  if (base?.foreign !== undefined && schemeOf(text) === undefined) {
    throw wrongScheme(base.foreign.href, base.foreign.protocol);
  }
  return toNative(resolve(parse(text, windows, use), base?.file, windows, use), windows);
}

function locatePath(path: Native, { base, windows }: Scope): Native {
  if (base === undefined || isAbsoluteNative(path, windows)) return path;
  if (base.foreign !== undefined) throw wrongScheme(readable(path), base.foreign.protocol);
  return anchor(path, baseDirectory(base, windows), windows);
}

/**
 * The resolver: the native path that `ref` names, or a refusal. The result is `undefined` for a
 * value that is no `FileRef`, such as a descriptor.
 */
export function locate(ref: unknown, scope: Scope, use: Use): Native | undefined {
  // A link's target starts from the link, which the base says nothing about.
  const rules = use === 'target' ? { windows: scope.windows } : scope;
  const text = textOf(ref);
  if (text !== undefined) return locateText(text, rules, use);
  const path = nativeOf(ref);
  if (path !== undefined) return locatePath(path, rules);
  return isURL(ref) ? toNative(referenceOfURL(ref), scope.windows) : undefined;
}
