import type { FileHandle } from 'node:fs/promises';
import { isCallable, type FileRef, type Options } from '../helpers/index.js';
import { classify, describe } from '../resolver/index.js';
import { failure, fromCaller, show } from '../syntax/index.js';

export type JsonMethods = {
  /**
   * Reads a JSON file in UTF-8, or in UTF-16 with a byte-order mark. If the file is not that, it
   * rejects with a `SyntaxError` that names the file and the cause.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as `JSON.parse` gives it
  readJson: <T = any>(ref: FileRef | FileHandle) => Promise<T>;
  /** Writes two-space JSON and a newline. If `value` cannot be serialised, the file is not touched. */
  writeJson: (ref: FileRef | FileHandle, value: unknown) => Promise<void>;
};

function decodeJson(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  const utf16 = mark === 0xfffe || mark === 0xfeff;
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let text: string;
  if (utf16) {
    if (body.length % 2 === 1) throw new Error('its UTF-16 text is cut short');
    text = (mark === 0xfeff ? Buffer.from(body).swap16() : body).toString('utf16le');
    if (!text.isWellFormed()) throw new Error('it has a UTF-16 byte-order mark, but is not UTF-16');
  } else {
    text = body.toString();
  }
  // JSON has no raw NUL, and wide text that is read too narrowly is full of them.
  if (text.slice(0, 4).includes('\0')) {
    throw new Error('it looks like UTF-32, or UTF-16 without a byte-order mark. Save it as UTF-8');
  }
  if (!utf16 && text.includes('\ufffd')) {
    const again = Buffer.from(text);
    const at = again.findIndex((byte, i) => byte !== body[i]);
    if (at >= 0) {
      const line = body.toString('latin1', 0, at).split('\n').length;
      throw new Error(
        `line ${line} is not UTF-8; it may be in a legacy code page. Save it as UTF-8`,
      );
    }
  }
  text = text.replace(/^\ufeff/, '');
  if (text.trim() === '') throw new Error('it is empty');
  return text;
}

/** `readJson` and `writeJson` on top of an instance, where it has the methods that they need. */
export function jsonMethods({ readFile, writeFile }: Options): Partial<JsonMethods> {
  const methods: Partial<JsonMethods> = {};
  if (isCallable(readFile)) {
    methods.readJson = async function readJson<T>(ref: FileRef | FileHandle): Promise<T> {
      const contents = (await readFile(ref)) as Uint8Array | string;
      try {
        return JSON.parse(
          decodeJson(typeof contents === 'string' ? Buffer.from(contents) : contents),
        ) as T;
      } catch (cause) {
        const message = `Cannot read JSON from ${show(describe(classify(ref)))}: ${(cause as Error).message}`;
        throw new SyntaxError(message, { cause });
      }
    };
  }
  if (isCallable(writeFile)) {
    methods.writeJson = async function writeJson(ref, value): Promise<void> {
      const cannot = (why: string): Error => {
        const message = `Cannot write JSON to ${show(describe(classify(ref)))}: ${why}`;
        return fromCaller(failure('ERR_INVALID_ARG_VALUE', message), writeJson) as Error;
      };
      let text: string | undefined;
      try {
        text = JSON.stringify(value, undefined, 2);
      } catch (cause) {
        throw Object.assign(cannot(cause instanceof Error ? cause.message : String(cause)), {
          cause,
        });
      }
      if (text === undefined) throw cannot(`a value of type ${typeof value} has no JSON form`);
      await writeFile(ref, `${text}\n`);
    };
  }
  return methods;
}
