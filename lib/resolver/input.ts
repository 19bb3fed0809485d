// What kind of argument is this? It is asked once, here, and the answer is passed inward.
import {
  fromByteString,
  isBytes,
  preferText,
  readable,
  refusal,
  schemeOf,
  toByteString,
  wrongType,
  type Native,
} from '../syntax/index.js';

/** The part of a `URL` that `node:fs` reads. */
export type URLLike = Pick<URL, 'href' | 'protocol' | 'hostname' | 'pathname'>;

/** A `FileRef`, sorted. Text is a string or the bytes of one, and its `scheme` is the one written. */
export type Input =
  | { kind: 'text'; text: string; scheme: string | undefined }
  | { kind: 'path'; path: Native }
  | { kind: 'url'; url: URLLike };

export const MAX_LENGTH = 1_048_576;

/**
 * The key under which a `Path` holds its string or bytes. Other copies and versions of this
 * package read it, so neither the key nor the two types may change.
 */
export const NATIVE = Symbol.for('fs-url.Path');

/** The native path inside a `Path` from any copy of this package. */
export function pathInside(value: unknown): Native | undefined {
  return (value as { [NATIVE]?: Native } | null | undefined)?.[NATIVE];
}

/** What this package reads as a `Path`, without the class that a bundle would then need. */
export function barePath(path: Native): object {
  return { [NATIVE]: path };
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
  return isURL(value) || pathInside(value) !== undefined;
}

export function checkLength(text: Native): void {
  if (text.length <= MAX_LENGTH) return;
  throw refusal(
    'ERR_FS_URL_TOO_LONG',
    readable(text.slice(0, MAX_LENGTH)),
    `its length is ${text.length}, and the limit is ${MAX_LENGTH}`,
    'Check that contents were not passed in place of a location, as in writeFile(data, file)',
  );
}

function textInput(value: Native): Input {
  // A `data:` URL holds contents, so only a call that cannot take one holds it to the limit.
  if (value.length > MAX_LENGTH && !/^data:/i.test(readable(value.slice(0, 5)))) checkLength(value);
  const decoded = preferText(value);
  const text = typeof decoded === 'string' ? decoded : fromByteString(toByteString(decoded));
  return { kind: 'text', text, scheme: schemeOf(text) };
}

/** `undefined` for a value that is no `FileRef`, such as a descriptor. */
export function classify(value: unknown): Input | undefined {
  if (typeof value === 'string' || isBytes(value)) return textInput(value);
  const path = pathInside(value);
  if (path !== undefined) return { kind: 'path', path };
  return isURL(value) ? { kind: 'url', url: value } : undefined;
}

/** `classify` for the argument called `name`, which must be a `FileRef`. */
export function requireInput(value: unknown, name = 'ref'): Input {
  const input = classify(value);
  if (input !== undefined) return input;
  throw wrongType(name, 'a string, URL, Uint8Array or Path', value);
}

/** An input as text for a message. */
export function describe(input: Input | undefined): string {
  if (input === undefined) return 'the open file';
  if (input.kind === 'text') return input.text;
  return input.kind === 'path' ? readable(input.path) : input.url.href;
}
