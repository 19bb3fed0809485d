// A call fails as Node's does: with the caller's paths, and for a bad option before a missing file.
import type { Methods } from '../helpers/index.js';
import { nodeModule, WINDOWS, type ByteString } from '../syntax/index.js';
import { codeOf, isSystemCode, systemError, textOf } from '../system/index.js';

const finished = new WeakSet<object>();
/**
 * No file can be here: the name is too long, or it is below a program that runs. For a long name,
 * Windows says that a folder is missing, and Node's recursive `mkdir` then tries for ever.
 */
const NOWHERE = WINDOWS ? `${process.execPath}\\x` : `/${'x'.repeat(2000)}`;

const ABOUT_ARGUMENTS = new Set(['AbortError', 'RangeError', 'TypeError']);
const OUT_OF_DESCRIPTORS = new Set(['EMFILE', 'ENFILE']);

/** Whether a system call failed because of what is on the disk, and not because the process is short. */
export function isAboutTheFile(error: unknown): boolean {
  return isSystemCode(codeOf(error)) && !OUT_OF_DESCRIPTORS.has(codeOf(error));
}

/** The method that is running gives this its own system call and path. */
export function failed(code: string): Error {
  return Object.assign(new Error(code), { code, path: '.' });
}

/** A system error that tells of the caller's paths, and not of the steps or of /proc. */
export function errorOfCall(error: unknown, syscall: string, paths: ByteString[]): unknown {
  const { path, message, code = '' } = (error ?? {}) as NodeJS.ErrnoException;
  // Some of Deno's errors have their paths in the message alone.
  const isDenos = /\(os error \d/.test(message) || String(message).includes("'/proc/self/");
  const showsPath = path !== undefined || isDenos;
  if (!showsPath || !isSystemCode(code) || finished.has(error as object)) return error;
  const [from, to] = paths.map(textOf);
  const own = systemError(code, syscall, from, to);
  finished.add(own);
  return own;
}

/** `errorOfCall` for `catch`, where a step of a call names another path or system call. */
export function asCalled(syscall: string, path: ByteString): (error: unknown) => never {
  return (error) => {
    throw errorOfCall(error, syscall, [path]);
  };
}

/**
 * Throws what the running Node has against these options, or an aborted signal among them. It makes
 * Node's own call on a name that nothing can have.
 */
export async function checkWithNode(
  name: string,
  locations: number,
  rest: unknown[],
): Promise<void> {
  const node = nodeModule('node:fs').promises as unknown as Methods;
  try {
    await node[name](...Array<string>(locations).fill(NOWHERE), ...rest);
  } catch (error) {
    if (ABOUT_ARGUMENTS.has((error as Error).name)) throw error;
  }
}

/** What Node's `rm` says of a directory without `recursive`. */
export function isDirectoryError(bytes: ByteString): Error {
  const path = textOf(bytes);
  const { EISDIR: errno } = nodeModule('node:os').constants.errno;
  const info = { code: 'EISDIR', message: 'is a directory', path, syscall: 'rm', errno };
  const error = new Error(`Path is a directory: rm returned EISDIR (is a directory) ${path}`);
  return Object.assign(error, {
    name: 'SystemError',
    code: 'ERR_FS_EISDIR',
    info,
    errno,
    syscall: 'rm',
    path,
  });
}
