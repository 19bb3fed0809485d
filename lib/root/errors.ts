import { nodeModule, systemError } from '../syntax/index.js';
import { toNodePath } from './names.js';

const finished = new WeakSet<object>();

/** For `catch`: makes a system error tell of the caller's paths, and not of the steps or of /proc. */
export function asCalled(syscall: string, ...paths: string[]): (error: unknown) => never {
  return (error) => {
    const { path, code = '' } = (error ?? {}) as NodeJS.ErrnoException;
    if (path === undefined || code.startsWith('ERR_') || finished.has(error as object)) throw error;
    const [from, to] = paths.map((each) => String(toNodePath(each)));
    const own = systemError(code, syscall, from, to);
    finished.add(own);
    throw own;
  };
}

/** What Node's `rm` says of a directory without `recursive`. */
export function isDirectoryError(bytes: string): Error {
  const path = String(toNodePath(bytes));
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
