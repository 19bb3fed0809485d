import { isCallable, type Callable } from '../../helpers/index.js';
import { isURL, type Rules } from '../../resolver/index.js';
import { isBytes, isOnlyURL, readable, schemeOf, withCallerStack } from '../../syntax/index.js';
import { hasCode } from '../../system/index.js';
import { nativeArgument } from '../arguments.js';
import { brand, PROMISIFY } from '../brand.js';

/**
 * Makes a twin `exists` or `existsSync` answer `false` where Node does. For any other refusal it
 * throws, since the file that was meant may well exist.
 */
export function withFalseForNoFile(twin: Callable, rules: Rules): Callable {
  const sync = twin.name === 'existsSync';
  function exists(...args: unknown[]): unknown {
    const [ref, callback] = args;
    try {
      return twin(...args);
    } catch (error) {
      if (!isImpossible(ref, rules)) throw error;
    }
    if (sync) return false;
    // The callback is checked before the path is, so Node gets to report a missing one.
    return isCallable(callback) ? process.nextTick(callback, false) : twin(undefined, callback);
  }
  if (!sync) {
    const value = async (ref: unknown): Promise<unknown> => {
      let answer!: Callable;
      const answered = new Promise((resolve) => (answer = resolve));
      withCallerStack(value, () => exists(ref, answer));
      return answered;
    };
    brand(value, 'exists', 1);
    Object.defineProperty(exists, PROMISIFY, { value });
  }
  return brand(exists, twin.name, twin.length);
}

/** True for `''`, NUL, a URL of another scheme, and a `URL` object that names no file. */
export function isImpossible(ref: unknown, rules: Rules): boolean {
  try {
    nativeArgument(ref, rules, 'read');
    return false;
  } catch (error) {
    if (isURL(ref)) return !hasCode(error, 'ERR_FS_URL_LOSSY');
    if (hasCode(error, 'ERR_INVALID_ARG_VALUE')) return true;
    const text = typeof ref === 'string' || isBytes(ref) ? readable(ref) : '';
    return isOnlyURL(text) && schemeOf(text) !== 'file:';
  }
}
