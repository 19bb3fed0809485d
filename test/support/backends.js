import nodeFs from 'node:fs';
import { memfs } from 'memfs';
import { createFs } from '../../build/fs.js';

/**
 * The three forms behind one face, so that one test covers them all: `call(fs, 'stat', x)` always
 * returns a promise, of the result or of the error however it arrived.
 */
export const forms = {
  async promise(fs, name, ...args) {
    if (name !== 'glob') return fs.promises[name](...args);
    const matches = [];
    for await (const match of fs.promises.glob(...args)) matches.push(match);
    return matches;
  },
  sync: async (fs, name, ...args) => fs[`${name}Sync`](...args),
  callback: (fs, name, ...args) =>
    new Promise((resolve, reject) => {
      fs[name](...args, (error, result) => (error ? reject(error) : resolve(result)));
    }),
};

/** As with `t.test`, options may stand before the body. */
export function eachForm(t, title, ...rest) {
  const body = rest.pop();
  for (const [form, call] of Object.entries(forms)) {
    t.test(`${title} (${form})`, { ...rest[0] }, (t) => body(t, call, form));
  }
}

/** A twin over a fresh memfs volume. */
export function inMemory(files = {}, options = {}) {
  const { fs: backend, vol } = memfs(files, '/');
  return { fs: createFs({ backend, ...options }), backend, vol };
}

/** A backend with every function of the running Node, which only records and answers `result`. */
export function recorder(result) {
  const calls = [];
  const record = (name, wrap) =>
    function (...args) {
      calls.push([name, ...args.filter((arg) => typeof arg !== 'function')]);
      return wrap(args);
    };
  const backend = { promises: {} };
  for (const name of Object.keys(nodeFs).filter((key) => typeof nodeFs[key] === 'function')) {
    backend[name] = record(name, (args) => {
      args.find((arg) => typeof arg === 'function')?.(null, result);
      return result;
    });
  }
  for (const name of Object.keys(nodeFs.promises).filter((key) => key !== 'constants')) {
    const iterates = name === 'glob' || name === 'watch';
    backend.promises[name] = record(name, async () => (iterates ? [] : result));
  }
  return { backend, calls };
}

/** `{ value }` or `{ error }`, whichever `run` comes to. */
export async function settle(run) {
  try {
    return { value: await run() };
  } catch (error) {
    return { error };
  }
}
