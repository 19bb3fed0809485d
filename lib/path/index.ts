// The functions of `fs-url/path`.
export { keyOf } from './compare.js';
export { encodeReference } from './encode.js';
export { join } from './join.js';
export { operands } from './operands.js';
export { extname } from './parts.js';
