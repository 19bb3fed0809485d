// `readJson` and `writeJson`.
export { jsonMethods, type JsonMethods } from './methods.js';
export { shareOrder } from './order.js';
