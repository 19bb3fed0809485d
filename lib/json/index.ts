// `readJson` and `writeJson`.
export { jsonMethods, type JsonMethods } from './methods.js';
export { shareTurns } from './turns.js';
