// The twins of `node:fs`, built from one table. Start at operations.ts, then prepare.ts.
export { nativeArgument, nativeArguments } from './arguments.js';
export { brand, PROMISIFY } from './brand.js';
export { builtin } from './builtin.js';
export { promiseMethods, type PromiseFs } from './create-promises.js';
export { extras, operationOf, promiseForm, type Operation, type Outcome } from './operations.js';
export { copyEntry, isDirent, setParent } from './results/entries.js';
export { readBaseAndBackend, trueLocation, type FsOptions } from './settings.js';
export { twinClass } from './twins/class.js';
export { isImpossible } from './twins/exists.js';
export type { Newer, TwinOf, Twins } from './twins/types.js';
