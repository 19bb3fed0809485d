// The text of a reference: its parts, its escapes, and what is refused. Start at parse.ts.
export { backtracks, fold, shorten, walk } from './dots.js';
export {
  emptyRefusal,
  failure,
  ifNative,
  nulRefusal,
  redact,
  refusal,
  show,
  wrongType,
  type Refusal,
} from './errors.js';
export {
  checkBackslash,
  checkEscapedDots,
  checkSuffix,
  checkWhitespace,
  lossy,
  splitSuffix,
  type Use,
} from './lossy.js';
export { checkNotNativePath } from './mistaken.js';
export { isDriveLetter, parse, parseHost, rewrittenDrive, type Reference } from './parse.js';
export {
  binary,
  decode,
  decodeToText,
  escapeByte,
  fromBinary,
  hexValue,
  isBytes,
  preferText,
  readable,
  type Native,
} from './percent.js';
export { unicodeHost, WINDOWS, workingDirectory } from './platform.js';
export { isAbsoluteFileURL, parseURL, schemeOf, wrongScheme } from './scheme.js';
export { fromCaller, onBehalfOf, raised, traced } from './trace.js';
