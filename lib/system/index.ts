// What it takes to call the operating system through Node: its paths, its errors and abort signals.
export { abortError, whenAborted } from './abort.js';
export { codeOf, hasCode, ignoring, isSystemCode, systemError, unlessFault } from './errors.js';
export { copyAcl, hasProc, isAppending, mayHideAcl, mountOf, O_PATH, positionOf } from './linux.js';
export { folded, textOf, toNodePath, type NodePath } from './node-path.js';
export { goesThroughProcess } from './other-process.js';
export { isPlugAndPlay, syncHandle } from './yarn.js';
