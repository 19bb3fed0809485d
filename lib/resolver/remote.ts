// URLs of schemes other than `file:`. The platform's parser takes these apart.
import { fromNative } from '../escaper/index.js';
import {
  appendSegments,
  checkBackslash,
  checkEscapedDots,
  checkNotNativePath,
  checkSuffix,
  checkWhitespace,
  emptyRefusal,
  ifNoScheme,
  isAbsoluteNative,
  isDriveScheme,
  lossy,
  nulRefusal,
  parseURL,
  schemeOf,
  splitSuffix,
  wrongScheme,
  type Purpose,
} from '../syntax/index.js';
import { checkLength, type Input } from './input.js';
import type { Rules } from './rules.js';

/** False for `data:`, `node:` and the like, whose path has no segments. */
export function isHierarchical(url: URL): boolean {
  return url.href[url.protocol.length] === '/';
}

/** The scheme of what `input` names, if that is not `file:`. */
export function remoteScheme(input: Input, { base, windows }: Rules): string | undefined {
  let scheme = base?.remote?.protocol;
  if (input.kind === 'url') scheme = input.url.protocol;
  else if (input.kind === 'text') scheme = input.scheme ?? scheme;
  else if (isAbsoluteNative(input.path, windows)) scheme = undefined;
  return scheme === 'file:' ? undefined : scheme;
}

/** The URL of an input that has a `remoteScheme`, under the refusals that hold for any scheme. */
export function remoteURL(input: Input, rules: Rules, purpose: Purpose): URL {
  const { windows } = rules;
  if (input.kind === 'url') return parseURL(input.url.href);
  if (input.kind === 'path') {
    checkLength(input.path);
    return parseRemote(fromNative(input.path, windows), rules, purpose);
  }
  const url = parseRemote(input.text, rules, purpose);
  if (!windows) checkNotNativePath(input.text, url.href);
  return url;
}

function parseRemote(input: string, { base, windows }: Rules, purpose: Purpose): URL {
  if (input === '') throw emptyRefusal();
  const url = parseURL(input, base?.remote?.href);
  if (isDriveScheme(url.protocol)) throw wrongScheme(input, url.protocol, ifNoScheme(input));
  if (input.includes('\0')) throw nulRefusal(input);
  checkWhitespace(input);

  if (!isHierarchical(url)) {
    if (purpose === 'url' || !input.includes('#')) return url;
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
  const lost = absolute ? suffix.replace(/^\?[^#]*/, '') : suffix;
  checkSuffix(input, lost, absolute && /^#[^/\\]+$/.test(lost), purpose);
  return withDotsResolved(url);
}

/** Node 20 can leave dots in a URL (see dots.ts). */
export function withDotsResolved(url: URL): URL {
  if (isHierarchical(url) && url.pathname.includes('/.'))
    url.pathname = `/${appendSegments([], url.pathname.split('/').slice(1), 'root').join('/')}`;
  return url;
}
