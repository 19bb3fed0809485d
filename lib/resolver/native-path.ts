// The resolver's main job: the native path that a call hands to its backend.
import {
  checkNotDotsHost,
  emptyRefusal,
  isAbsoluteNative,
  parseReference,
  readable,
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

/** A `URL` object is parsed already, so nothing of it can be lost any more. */
export function referenceOf({ href, protocol, hostname, pathname }: URLLike): ParsedReference {
  if (protocol !== 'file:') throw wrongScheme(href, protocol);
  checkLength(pathname);
  checkNotDotsHost(href, hostname);
  const host = hostname === 'localhost' ? '' : hostname;
  return {
    input: href,
    hasScheme: true,
    start: host ? 'share' : 'local',
    host,
    segments: pathname.slice(1).split('/'),
    suffix: splitSuffix(href)[1],
  };
}

/** The native path that `input` names, or a refusal. Without a base, a relative one stays relative. */
export function nativePathOf(input: Input, rules: Rules, purpose: Purpose): Native {
  const { windows } = rules;
  // A link's target starts from the link, which the base says nothing about.
  const base = purpose === 'target' ? undefined : rules.base;
  switch (input.kind) {
    case 'url':
      return decodeReference(referenceOf(input.url), windows);
    case 'path':
      if (base === undefined || isAbsoluteNative(input.path, windows)) return input.path;
      if (base.remote) throw wrongScheme(readable(input.path), base.remote.protocol);
      return placeUnder(input.path, baseDirectory(base, windows), windows);
    case 'text': {
      const { text, scheme } = input;
      if (scheme === 'data:') checkLength(text);
      if (text === '' && base !== undefined) throw emptyRefusal();
      if (base?.remote && !scheme) throw wrongScheme(base.remote.href, base.remote.protocol);
      const reference = parseReference(text, windows, purpose);
      return decodeReference(resolveReference(reference, base?.file, windows, purpose), windows);
    }
  }
}
