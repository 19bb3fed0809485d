import { absoluteNative, scopeOf, toURL, type ConvertOptions } from './convert.js';
import { refusal, wrongType } from './errors.js';
import { NATIVE, nativeOf, type FileRef } from './input.js';
import { isBytes, readable, type Native } from './percent.js';

/**
 * A native path, which reaches Node untouched. Wrap every string that came from the operating
 * system or a person: `new Path(process.argv[2])`, `new Path(os.tmpdir())`.
 */
export class Path {
  constructor(path: string | Uint8Array | Path) {
    const native: unknown = nativeOf(path) ?? path;
    if (typeof native !== 'string' && !isBytes(native)) {
      throw wrongType('path', 'a string or Uint8Array (for a URL, use Path.fromURL)', path);
    }
    if (typeof native === 'string' ? native.includes('\0') : native.includes(0)) {
      throw refusal(
        'ERR_INVALID_ARG_VALUE',
        readable(native),
        'no file name can hold NUL (null bytes)',
        'Remove it: text.replaceAll("\\0", "")',
      );
    }
    // Bytes are copied in and out, since a typed array cannot be frozen. The key is enumerable
    // so that deep equality tells two paths apart.
    const bytes = typeof native === 'string' ? undefined : new Uint8Array(native);
    const holder = bytes === undefined ? { value: native } : { get: (): Native => bytes.slice() };
    Object.defineProperty(this, NATIVE, { enumerable: true, ...holder });
    if (new.target === Path) Object.freeze(this);
  }

  /** The absolute `Path` that a reference names. Unlike `toPath`, it keeps bytes that are not UTF-8. */
  static fromURL(ref: FileRef, options?: ConvertOptions): Path {
    return new Path(absoluteNative(ref, scopeOf(options)));
  }

  /** The absolute `file:` URL, as `pathToFileURL` gives it. */
  toURL(options?: ConvertOptions): URL {
    return toURL(this, options);
  }

  /** The native path. This is not a reference: pass the `Path` itself to calls. */
  toString(): string {
    return readable(nativeOf(this) ?? '');
  }

  /** The native path. */
  toJSON(): string {
    return this.toString();
  }
}
