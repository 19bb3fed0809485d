import { isCallable, type Callable } from '../../helpers/index.js';
import { isURL } from '../../resolver/index.js';
import { onBehalfOf } from '../../syntax/index.js';
import { brand, PROMISIFY } from '../brand.js';

/**
 * Makes a twin `exists` or `existsSync` answer `false` where Node does. For any other refusal it
 * throws, since the file that was meant may well exist.
 * @param check throws what the twin would refuse
 */
export function answering(twin: Callable, check: (ref: unknown) => unknown): Callable {
  const sync = twin.name === 'existsSync';
  function exists(...args: unknown[]): unknown {
    const [ref, callback] = args;
    try {
      return twin(...args);
    } catch (error) {
      if (!isImpossible(ref, check)) throw error;
    }
    if (sync) return false;
    // The callback is checked before the path is, so Node gets to report a missing one.
    return isCallable(callback) ? process.nextTick(callback, false) : twin(undefined, callback);
  }
  if (!sync) {
    const value = async (ref: unknown): Promise<unknown> => {
      let answer!: Callable;
      const answered = new Promise((resolve) => (answer = resolve));
      onBehalfOf(value, () => exists(ref, answer));
      return answered;
    };
    brand(value, 'exists', 1);
    Object.defineProperty(exists, PROMISIFY, { value });
  }
  return brand(exists, twin.name, twin.length);
}

/** True for `''`, NUL and a `URL` object that names no file. */
function isImpossible(ref: unknown, check: (ref: unknown) => unknown): boolean {
  try {
    check(ref);
    return false;
  } catch (error) {
    return isURL(ref) || (error as NodeJS.ErrnoException).code === 'ERR_INVALID_ARG_VALUE';
  }
}
