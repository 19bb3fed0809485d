// URLs of schemes other than `file:`. The platform's parser takes these apart.
import { fromNative } from '../escaper/index.js';
import {
  checkBackslash,
  checkEscapedDots,
  checkNotNativePath,
  checkSuffix,
  checkWhitespace,
  emptyRefusal,
  lossy,
  nulRefusal,
  parseURL,
  schemeOf,
  splitSuffix,
  walk,
  wrongScheme,
  type Use,
} from '../syntax/index.js';
import { isURL, nativeOf, textOf } from './input.js';
import type { Scope } from './native-path.js';
import { isAbsoluteNative } from './relative-path.js';

/** False for `data:`, `node:` and the like, whose path has no segments. */
export function isHierarchical(url: URL): boolean {
  return url.href[url.protocol.length] === '/';
}

/** The scheme of what `ref` names, if that is not `file:`. */
export function foreignScheme(ref: unknown, { base, windows }: Scope): string | undefined {
  const native = nativeOf(ref);
  let scheme: string | undefined;
  if (native !== undefined) {
    scheme = isAbsoluteNative(native, windows) ? undefined : base?.foreign?.protocol;
  } else if (isURL(ref)) {
    scheme = ref.protocol;
  } else {
    const text = textOf(ref, true);
    scheme = text === undefined ? undefined : (schemeOf(text) ?? base?.foreign?.protocol);
  }
  return scheme === 'file:' ? undefined : scheme;
}

/** The URL of a `ref` that has a `foreignScheme`, under the refusals that hold for any scheme. */
export function foreignURL(ref: unknown, { base, windows }: Scope, use: Use): URL {
  if (isURL(ref)) return parseURL(ref.href);
  const native = nativeOf(ref);
  const input = native === undefined ? (textOf(ref, true) ?? '') : fromNative(native, windows);
  if (input === '') throw emptyRefusal();
  const url = parseURL(input, base?.foreign?.href);
  // No registered scheme has one letter, and every Windows drive has.
  if (url.protocol.length === 2) throw wrongScheme(input, url.protocol);
  if (input.includes('\0')) throw nulRefusal(input);
  checkWhitespace(input);

  if (!isHierarchical(url)) {
    if (use === 'url' || !input.includes('#')) return url;
    throw lossy(
      input,
      '"#" starts a URL fragment, so the rest would be dropped',
      'Write it as "%23", or pass the contents through encodeURIComponent()',
    );
  }
  const [body, suffix] = splitSuffix(input);
  const absolute = schemeOf(input) !== undefined;
  if (!windows) checkBackslash(input, body);
  checkEscapedDots(input, body.replaceAll('\\', '/'));
  // The query of a remote URL reaches its server, so only the fragment can be lost.
  checkSuffix(input, absolute ? suffix.replace(/^\?[^#]*/, '') : suffix, absolute, use);
  if (!windows && native === undefined) checkNotNativePath(input);
  if (url.pathname.includes('/.')) {
    url.pathname = `/${walk([], url.pathname.split('/').slice(1), 'root').join('/')}`;
  }
  return url;
}
