// Absolute URLs and paths, for the helpers. Only this module consults the working directory.
import { fileURLOf } from '../escaper/index.js';
import {
  emptyRefusal,
  isAbsolute,
  isAbsoluteNative,
  parseReference,
  parseURL,
  preferText,
  readable,
  WINDOWS,
  workingDirectory,
  type Native,
  type Purpose,
  type ParsedReference,
} from '../syntax/index.js';
import { resolveDots } from './against-base.js';
import { decodeReference } from './decode.js';
import { checkLength, type Input } from './input.js';
import { checkStaysLocal, referenceOf } from './native-path.js';
import { placeUnder } from './relative-path.js';
import { remoteScheme, remoteURL } from './remote.js';
import { baseDirectory, type Base, type Rules } from './rules.js';

export function asDirectory(url: ParsedReference): ParsedReference {
  return url.segments.at(-1) === '' ? url : { ...url, segments: [...url.segments, ''] };
}

/** The URL of a path that is known to be absolute. */
function urlOfAbsolute(path: Native, windows: boolean): ParsedReference {
  const [, , host, ...segments] = fileURLOf(path, windows).split('/');
  const start = host ? 'share' : 'local';
  return { input: readable(path), hasScheme: true, start, host, segments, suffix: '' };
}

function workingBase(input: string): Base {
  return { file: { ...asDirectory(urlOfAbsolute(workingDirectory(input), WINDOWS)), input } };
}

/** On a share, the system lets neither `..` nor `/x` leave it, where a URL would. */
function fromWorkingDirectory(reference: ParsedReference, windows: boolean): ParsedReference {
  const { file } = workingBase(reference.input);
  if (file.start !== 'share') return resolveDots(reference, file, windows);
  const [share, ...segments] = file.segments;
  const below = resolveDots(reference, { ...file, segments }, windows);
  return { ...below, segments: [share, ...below.segments] };
}

/** A native path made absolute, against the base or else the working directory. */
function absolutePath(path: Native, { base, windows }: Rules): Native {
  checkLength(path);
  if (isAbsoluteNative(path, windows)) return path;
  return placeUnder(path, baseDirectory(base ?? workingBase(readable(path)), windows), windows);
}

/** The absolute `file:` URL that an input without a `remoteScheme` names. */
export function absoluteReference(input: Input, rules: Rules, purpose: Purpose): ParsedReference {
  const { base, windows } = rules;
  if (input.kind === 'path') return urlOfAbsolute(absolutePath(input.path, rules), windows);
  if (input.kind === 'url') return referenceOf(input.url, purpose);
  const { text } = input;
  if (input.scheme === 'data:') checkLength(text);
  if (text === '') throw emptyRefusal();

  const reference = parseReference(text, windows, purpose);
  const whole = resolveDots(reference, base?.file, windows);
  if (!isAbsolute(whole)) return fromWorkingDirectory(reference, windows);
  if (base === undefined || !/^[?#]/.test(text)) return whole;
  const query = text[0] === '#' ? base.file.suffix.split('#')[0] : '';
  return { ...base.file, suffix: query + reference.suffix };
}

/** The `URL` object of a resolved `file:` reference. */
export function toURLObject({ host, segments, suffix }: ParsedReference): URL {
  return parseURL(`file://${host}/${segments.join('/')}${suffix}`);
}

/** The absolute native path that a call would open, as text where it is UTF-8. */
export function absoluteNative(input: Input, rules: Rules, purpose: Purpose = 'read'): Native {
  checkStaysLocal(input, rules.base?.remote, rules.windows);
  if (input.kind === 'path') return preferText(absolutePath(input.path, rules));
  const native = decodeReference(absoluteReference(input, rules, purpose), rules.windows);
  return typeof native === 'string' ? native.toWellFormed() : native;
}

/** The absolute `URL`, of any scheme, with its query and fragment. */
export function absoluteURL(input: Input, rules: Rules): URL {
  if (input.kind === 'url') return parseURL(input.url.href);
  if (remoteScheme(input, rules) !== undefined) return remoteURL(input, rules, 'url');
  return toURLObject(absoluteReference(input, rules, 'url'));
}
