import {
  absoluteNative,
  absoluteURL,
  NATIVE,
  pathInside,
  requireInput,
} from '../resolver/index.js';
import {
  fromCaller,
  isBytes,
  isOnlyURL,
  nulRefusal,
  readable,
  wrongType,
  type Native,
} from '../syntax/index.js';
import { rulesOf } from './start.js';

/** A file: a URL reference (as a string, its bytes or a `URL`) or a native `Path`. */
export type FileRef = string | URL | Uint8Array | Path;

/**
 * A string that is a URL reference, and no native path. It is a plain `string` to TypeScript, and tells
 * readers and the lint rules which of the two is meant.
 */
export type Reference = string;

export type ConvertOptions = {
  /** The folder that a relative reference starts from. Default: the working directory. */
  cwd?: FileRef;
  /**
   * The module or page that a relative reference starts beside, such as `import.meta.url`. For a
   * folder, use `cwd`.
   */
  base?: FileRef;
  /** Whether Windows rules apply. Default: the platform's, and `false` in a browser. */
  windows?: boolean | undefined;
};

function checked(path: unknown): Native {
  const native: unknown = typeof path === 'string' ? path : (pathInside(path) ?? path);
  if (typeof native !== 'string' && !isBytes(native)) {
    throw wrongType('path', 'a string or Uint8Array (for a URL, use Path.fromURL)', path);
  }
  if (typeof native === 'string' ? !native.includes('\0') : !native.includes(0)) return native;
  throw nulRefusal(readable(native), ': text.replaceAll("\\0", "")');
}

/** Bytes are copied in and out, since a typed array cannot be frozen. */
function holderOf(native: Native): PropertyDescriptor {
  if (typeof native === 'string') return { value: native };
  const bytes = new Uint8Array(native);
  return { get: (): Native => bytes.slice() };
}

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

function inspectPath(
  this: Path,
  _: number,
  options: object,
  inspect: (value: unknown, options: object) => string,
): string {
  return `${this.constructor.name} { ${inspect(pathInside(this), options)} }`;
}

function hold(path: object, native: Native, final: boolean): Path {
  // Not in the class, since a bundler keeps a class with a computed key even if nothing uses it.
  if (!(INSPECT in path))
    Reflect.defineProperty(theClass().prototype, INSPECT, { value: inspectPath });
  // The key is enumerable, so that deep equality tells two paths apart.
  if (final && typeof native === 'string') (path as { [NATIVE]?: string })[NATIVE] = native;
  else Object.defineProperty(path, NATIVE, { enumerable: true, ...holderOf(native) });
  return (final ? Object.freeze(path) : path) as Path;
}

// The class never names itself, as bundlers would then rename it to `_Path`.
const theClass = (): typeof Path => Path;

/**
 * A native path, which reaches Node untouched. Wrap every string that came from the operating
 * system or a person: `new Path(process.argv[2])`, `new Path(os.tmpdir())`.
 */
export class Path {
  constructor(path: string | Uint8Array | Path) {
    try {
      hold(this, checked(path), new.target === theClass());
    } catch (error) {
      throw fromCaller(error, theClass());
    }
  }

  /**
   * A `Path` for a string or bytes, and anything else as it is. It never throws, so
   * `readFile(Path.wrap(x))` does what `readFile(x)` from `node:fs` does, for every `x`.
   */
  static wrap<T>(this: void, value: T): T extends string | Uint8Array ? Path : T;
  static wrap(this: void, value: unknown): unknown {
    if (typeof value !== 'string' && !isBytes(value)) return value;
    // NUL is left for the call to report, as `existsSync` and a promise each do in their own way.
    return hold(Object.create(theClass().prototype) as object, value, true);
  }

  /**
   * For an input that is documented as "a path or a URL". A string that starts with `file:`, `node:`,
   * `data:` or `scheme:/` comes back as it is, and all else is as for `Path.wrap`. A drive is no
   * scheme, so `C:\x`, `C://x` and `notes:v2.txt` are native.
   */
  static orURL<T>(
    this: void,
    value: T,
  ): T extends string ? Path | T : T extends Uint8Array ? Path : T;
  static orURL(this: void, value: unknown): unknown {
    return typeof value === 'string' && isOnlyURL(value) ? value : theClass().wrap(value);
  }

  /** The absolute `Path` that a reference names. Unlike `toPath`, it keeps bytes that are not UTF-8. */
  static fromURL(this: void, ref: FileRef, options?: ConvertOptions): Path {
    try {
      return new (theClass())(absoluteNative(requireInput(ref), rulesOf(options)));
    } catch (error) {
      throw fromCaller(error, theClass().fromURL);
    }
  }

  /** The absolute `file:` URL, as `pathToFileURL` gives it. */
  toURL(options?: ConvertOptions): URL {
    try {
      return absoluteURL(requireInput(this), rulesOf(options));
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it is not called
      throw fromCaller(error, theClass().prototype.toURL);
    }
  }

  /** The native path. This is not a reference: pass the `Path` itself to calls. */
  toString(): string {
    return readable(pathInside(this) ?? '');
  }

  /** The native path. */
  toJSON(): string {
    return this.toString();
  }
}
