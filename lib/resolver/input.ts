import {
  binary,
  fromBinary,
  isBytes,
  preferText,
  readable,
  refusal,
  wrongType,
  type Native,
  type Refusal,
} from '../syntax/index.js';

/** The part of a `URL` that `node:fs` reads. */
export type URLLike = Pick<URL, 'href' | 'protocol' | 'hostname' | 'pathname'>;

export const MAX_LENGTH = 1_048_576;

/**
 * The key under which a `Path` holds its string or bytes. Other copies and versions of this
 * package read it, so neither the key nor the two types may change.
 */
export const NATIVE = Symbol.for('fs-url.Path');

/** The native path inside a `Path` from any copy of this package. */
export function nativeOf(value: unknown): Native | undefined {
  return (value as { [NATIVE]?: Native } | null | undefined)?.[NATIVE];
}

/** Node's own test, which admits other realms and polyfills but not `url.parse()` results. */
export function isURL(value: unknown): value is URLLike {
  const url = value as Partial<Record<keyof URL | 'auth' | 'path', unknown>> | null | undefined;
  return (
    Boolean(url?.href && url.protocol && typeof url.pathname === 'string') &&
    url?.auth === undefined &&
    url?.path === undefined
  );
}

/** True for a `URL` or `Path`, which are objects but never options. */
export function isRefObject(value: unknown): boolean {
  return isURL(value) || nativeOf(value) !== undefined;
}

/**
 * The text of a string or Buffer reference; `undefined` for any other value.
 * @param data whether a `data:` URL is accepted here, which lifts the length limit for one
 */
export function textOf(value: unknown, data = false): string | undefined {
  if (typeof value !== 'string' && !isBytes(value)) return undefined;
  if (value.length > MAX_LENGTH && !(data && /^data:/i.test(readable(value.slice(0, 5))))) {
    throw refusal(
      'ERR_FS_URL_TOO_LONG',
      readable(value.slice(0, MAX_LENGTH)),
      `its length is ${value.length}, and the limit is ${MAX_LENGTH}`,
      'Check that contents were not passed in place of a location, as in writeFile(data, file)',
    );
  }
  const text = preferText(value);
  return typeof text === 'string' ? text : fromBinary(binary(text));
}

export function notAFileRef(name: string, value: unknown): Refusal {
  return wrongType(name, 'a string, URL, Uint8Array or Path', value);
}

/** A `FileRef` as text for a message. */
export function describe(ref: unknown): string {
  const path = nativeOf(ref);
  if (path !== undefined) return readable(path);
  return isURL(ref) ? ref.href : (textOf(ref, true) ?? 'the open file');
}
