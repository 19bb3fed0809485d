// The way out: a native path becomes a reference. Start at from-native.ts.
export { canonical, guard, isOrdinaryName, quote } from './escape.js';
export { fromNative, fromTarget, hrefOf } from './from-native.js';
export { isRemote, say, simplify } from './serialize.js';
