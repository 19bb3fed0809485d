// `readJson` and `writeJson`.
export { jsonMethods, type JsonMethods } from './methods.js';
export { declareLayer } from './order.js';
export { confirmedFolder } from './target.js';
