// A call fails as Node's does: with its own paths, and for a bad option before a missing file.
import type { Methods } from '../helpers/index.js';
import { nodeModule, raised, WINDOWS, type ByteString } from '../syntax/index.js';
import { codeOf, isSystemCode, systemError, textOf } from '../system/index.js';

/** How an error is made of the native paths that it tells of, so that quoting.ts can make it of others. */
interface Recipe {
  paths: readonly ByteString[];
  make: (...paths: string[]) => Error;
}

export const recipes = new WeakMap<object, Recipe>();

export function about(paths: Recipe['paths'], make: Recipe['make']): Error {
  const error = raised(make(...paths.map(textOf)));
  recipes.set(error, { paths, make });
  return error;
}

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

/** The permission model of Node or Deno has forbidden a step. */
const DENIED = new Set(['ERR_ACCESS_DENIED', 'NotCapable']);

/**
 * An error that tells of the call's `paths`, and not of its steps or of /proc.
 * @param more is added to its message
 */
export function errorOfCall(
  error: unknown,
  syscall: string,
  paths: readonly ByteString[],
  more = '',
): unknown {
  if (recipes.has(error as object)) return error;
  const { path, message, name } = (error ?? {}) as NodeJS.ErrnoException;
  const code = codeOf(error);
  if (DENIED.has(code))
    return about(paths, (path) =>
      Object.assign(new Error(`${code}: the process has no leave to ${syscall} '${path}'`), {
        name,
        code,
        path,
      }),
    );
  // Deno and Yarn can have a path in the message alone.
  const showsPath = path !== undefined || /['"]|\(os error \d/.test(message);
  if (!showsPath || !isSystemCode(code)) return error;
  return about(paths, (from, to) => {
    const own = systemError(code, syscall, from, to);
    return more ? Object.assign(own, { message: own.message + more }) : own;
  });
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

/** An error with a `code` of Node's own, as `rm` and `cp` give where no system call has failed. */
export function nodeError(
  code: string,
  [title, message]: [title: string, message: string],
  [syscall, cause]: [syscall: string, cause: 'EEXIST' | 'EINVAL' | 'EISDIR' | 'ENOTDIR'],
  at: ByteString,
): Error {
  const errno = nodeModule('node:os').constants.errno[cause];
  return about([at], (path) => {
    const info = { code: cause, message, path, syscall, errno };
    const error = new Error(`${title}: ${syscall} returned ${cause} (${message}) ${path}`);
    return Object.assign(error, { name: 'SystemError', code, info, errno, syscall, path });
  });
}

/** What Node says of a directory without `recursive`. */
export function isDirectoryError(code: string, syscall: string, path: ByteString): Error {
  return nodeError(code, ['Path is a directory', 'is a directory'], [syscall, 'EISDIR'], path);
}
