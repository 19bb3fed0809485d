// The text of a reference: its parts, its escapes, and what is refused. Start at parse.ts.
export { codeFor, ifList, ifNative, hasNamelessScheme, isOnlyURL, rewriting } from './advice.js';
export { joinBytes, NO_BYTES, type ByteString, type Punctuation } from './byte-string.js';
export { appendSegments, backtracks, normalizeNames, shorten } from './dots.js';
export {
  badHost,
  badPath,
  badScheme,
  badValue,
  emptyRefusal,
  failure,
  lossy,
  nulRefusal,
  redact,
  refusal,
  reworded,
  show,
  wrongType,
  type Fix,
} from './errors.js';
export {
  checkBackslash,
  checkEscapedDots,
  checkSuffix,
  checkWhitespace,
  isPlainSuffix,
  splitSuffix,
  type Purpose,
} from './lossy.js';
export {
  checkNotDotsHost,
  checkNotDriveOnHost,
  checkNotJoinedURL,
  checkNotNativePath,
  withoutHost,
} from './mistaken.js';
export {
  isAbsolute,
  parseHost,
  parseReference,
  rewrittenDrive,
  type ParsedReference,
} from './parse.js';
export {
  decodeToText,
  escapeByte,
  fromByteString,
  hexValue,
  isBytes,
  percentDecode,
  preferText,
  readable,
  toByteString,
  type Native,
} from './percent.js';
export { MACOS, nodeModule, unicodeHost, WINDOWS, workingDirectory } from './platform.js';
export {
  handlerAdvice,
  ifNoScheme,
  isAbsoluteFileURL,
  isDriveScheme,
  parseURL,
  schemeOf,
  wrongScheme,
} from './scheme.js';
export { fromCaller, withCallerStack, raised, traced } from './trace.js';
export {
  driveOf,
  hasRoot,
  isAbsoluteNative,
  isDriveLetter,
  namesDrive,
  windowsRoot,
  type NativeRoot,
} from './windows.js';
