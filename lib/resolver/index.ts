// The way in: a reference becomes a native path. Start at input.ts, then native-path.ts.
export { absoluteNative, parseBase, scopeOf, urlIn, urlOf } from './absolute.js';
export { checkEscapes, requireText } from './decode.js';
export { fastAgainst, fastURL, shortcutFor } from './fast.js';
export { describe, isRefObject, isURL, NATIVE, nativeOf, notAFileRef, textOf } from './input.js';
export { baseDirectory, locate, type Scope } from './native-path.js';
export { operands, type Operand } from './operands.js';
export { isAbsoluteNative } from './relative-path.js';
export { foreignScheme, foreignURL } from './remote.js';
