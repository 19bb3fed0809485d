// What `fetch` refuses.
export { checkHasStart } from './start.js';
