// The resolver's main job: the native path that a call hands to its backend.
import {
  checkNotDotsHost,
  checkSuffix,
  emptyRefusal,
  isAbsoluteNative,
  isPlainSuffix,
  parseReference,
  readable,
  reworded,
  splitSuffix,
  wrongScheme,
  type Native,
  type Purpose,
  type ParsedReference,
} from '../syntax/index.js';
import { resolveReference } from './against-base.js';
import { decodeReference } from './decode.js';
import { checkLength, type Input, type URLLike } from './input.js';
import { placeUnder } from './relative-path.js';
import { baseDirectory, type Rules } from './rules.js';

const SUFFIX_FIXES = [
  'If it belongs to the name, write "%23" for "#" and "%3F" for "?" where the URL is made',
  "To drop it on purpose, set url.search = url.hash = ''",
];

/** A `URL` object is parsed already, so only its query and fragment can still be lost. */
export function referenceOf(url: URLLike, purpose: Purpose): ParsedReference {
  const { href, protocol, hostname, pathname } = url;
  if (protocol !== 'file:') throw wrongScheme(href, protocol);
  checkLength(pathname);
  checkNotDotsHost(href, hostname);
  const [, suffix] = splitSuffix(href);
  try {
    checkSuffix(href, suffix, isPlainSuffix(pathname, suffix), purpose);
  } catch (error) {
    throw reworded(error, () => ({ fixes: SUFFIX_FIXES }));
  }
  const host = hostname === 'localhost' ? '' : hostname;
  return {
    input: href,
    hasScheme: true,
    start: host ? 'share' : 'local',
    host,
    segments: pathname.slice(1).split('/'),
    suffix,
  };
}

/** Parses, resolves and decodes. */
export function nativePathOfText(
  text: string,
  windows: boolean,
  purpose: Purpose,
  base?: ParsedReference,
): Native {
  const reference = parseReference(text, windows, purpose);
  return decodeReference(resolveReference(reference, base, windows, purpose), windows);
}

/** Refuses what has no scheme of its own, and gets one from a remote base. */
export function checkStaysLocal(input: Input, remote: URL | undefined, windows: boolean): void {
  if (remote === undefined) return;
  if (input.kind === 'path' && !isAbsoluteNative(input.path, windows))
    throw wrongScheme(readable(input.path), remote.protocol);
  if (input.kind === 'text' && !input.scheme && input.text !== '')
    throw wrongScheme(remote.href, remote.protocol);
}

/** The native path that `input` names, or a refusal. Without a base, a relative one stays relative. */
export function nativePathOf(input: Input, rules: Rules, purpose: Purpose): Native {
  const { windows } = rules;
  // A link's target starts from the link, which the base says nothing about.
  const base = purpose === 'target' ? undefined : rules.base;
  checkStaysLocal(input, base?.remote, windows);
  switch (input.kind) {
    case 'url':
      return decodeReference(referenceOf(input.url, purpose), windows);
    case 'path':
      if (base === undefined || isAbsoluteNative(input.path, windows)) return input.path;
      return placeUnder(input.path, baseDirectory(base, windows), windows);
    case 'text': {
      const { text, scheme } = input;
      if (scheme === 'data:') checkLength(text);
      if (text === '' && base !== undefined) throw emptyRefusal();
      return nativePathOfText(text, windows, purpose, base?.file);
    }
  }
}
