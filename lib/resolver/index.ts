// The way in: a reference becomes a native path. Start at input.ts, then native-path.ts.
export { absoluteNative, absoluteURL, toURLObject } from './absolute.js';
export { parseBase, parseCwd, rulesOf } from './base.js';
export { checkEscapes, requireText } from './decode.js';
export { comparable, fastKey } from './fast/key.js';
export { fastAgainst, fastPathFor, fastURL } from './fast/native-path.js';
export { fastJoin, fastRelativeTo, fastResolve } from './fast/path-join.js';
export {
  fastBasename,
  fastDirname,
  fastExtname,
  fastIsAbsolute,
  fastParse,
  fastStem,
} from './fast/path-parts.js';
export {
  classify,
  describe,
  isRefObject,
  isURL,
  NATIVE,
  pathInside,
  requireInput,
  type Input,
} from './input.js';
export { nativePathOf } from './native-path.js';
export { operands, type Operand } from './operands.js';
export { driveRelativeRefusal } from './relative-path.js';
export { isHierarchical, remoteScheme, remoteURL, withDotsResolved } from './remote.js';
export { baseDirectory, baseChangesRoot, type Base, type Rules } from './rules.js';
