// The functions of `fs-url/path`.
export { join } from './join.js';
