// `Path`, `toPath` and the other helpers, and the reading of options.
export { toPath, toURL } from './convert.js';
export { decodeName } from './decode-name.js';
export { helpers, type Helpers } from './members.js';
export {
  checkOptions,
  convertOptions,
  invalidOption,
  isCallable,
  isOptions,
  optionsOf,
  withOptions,
  type Callable,
  type Methods,
  type Options,
} from './options.js';
export { Path, type ConvertOptions, type FileRef, type Reference } from './path.js';
export { readStart } from './start.js';
export { url } from './url.js';
