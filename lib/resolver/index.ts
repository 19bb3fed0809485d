// The way in: a reference becomes a native path. Start at input.ts, then native-path.ts.
export { absoluteNative, absoluteURL, toURLObject } from './absolute.js';
export { resolveDots, resolveFloating } from './against-base.js';
export { parseBase, parseCwd } from './base.js';
export { checkEscapes, requireText } from './decode.js';
export { CANONICAL, LEADING_DOTS, passes, RELATIVE, SAFE, VISIBLE } from './fast/allow-list.js';
export { decodeFrom } from './fast/decode.js';
export { fastAgainst, fastPathFor, fastURL, type FastPath } from './fast/native-path.js';
export {
  barePath,
  checkLength,
  classify,
  describe,
  isRefObject,
  isURL,
  NATIVE,
  pathInside,
  requireInput,
  type Input,
} from './input.js';
export { nativePathOf, nativePathOfText, referenceOf } from './native-path.js';
export { driveRelativeRefusal } from './relative-path.js';
export { isHierarchical, remoteScheme, remoteURL, withDotsResolved } from './remote.js';
export { baseDirectory, baseChangesRoot, type Base, type Rules } from './rules.js';
