// The way out: a native path becomes a reference. Start at from-native.ts.
export { encodeAsFileURL, escapeByPosition, isOrdinaryName, percentEncode } from './escape.js';
export {
  fileURLOf,
  fromNative,
  fromTarget,
  noShare,
  noURL,
  splitNative,
  withSafeDots,
  type Split,
} from './from-native.js';
