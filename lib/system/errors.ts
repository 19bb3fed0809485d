// Errors in the shape that `node:fs` gives them.
import { nodeModule, raised, WINDOWS } from '../syntax/index.js';

let known: [errno: number, [code: string, description: string]][] | undefined;

/** Node has no code for some errors, such as a full quota, and gives these words in its place. */
const NO_CODE = /^unknown/i;

/** The system's own numbers. Those in Node's errors are their negatives. */
function errnos(): Record<string, number> {
  return nodeModule('node:os').constants.errno;
}

/** What Node would throw if the system call failed with `code`. */
export function systemError(code: string, syscall: string, path?: string, dest?: string): Error {
  known ??= [...nodeModule('node:util').getSystemErrorMap()];
  const entry = known.find(([, [name]]) => name === code);
  const errno = entry?.[0] ?? -(errnos()[code] ?? /\d+$/.exec(code)?.[0] ?? 1);
  const description = entry?.[1][1] ?? `system error ${errno}`;
  const paths = [path, dest]
    .flatMap((each) => (each === undefined ? [] : ` '${each}'`))
    .join(' ->');
  const error = new Error(`${code}: ${description}, ${syscall}${paths}`);
  return raised(Object.assign(error, { errno, code, syscall }, path && { path }, dest && { dest }));
}

/** It goes by `errno` where there is no code. Deno's own errors, such as `NotCapable`, have only a name. */
export function codeOf(error: unknown): string {
  const { code, errno, message, name } = (error ?? {}) as NodeJS.ErrnoException;
  if (code && !NO_CODE.test(code)) return String(code);
  // Deno has the number in its message alone. On Windows, that number is no errno.
  const number = !WINDOWS && -(errno ?? -Number(/\(os error (\d+)\)/.exec(message)?.[1]));
  const found = number && Object.keys(errnos()).find((each) => errnos()[each] === number);
  return found || String(code ?? name);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(codeOf(error));
}

/** True for `ENOENT` and its kin, also one that has no name, and false for Node's and our own `ERR_` codes. */
export function isSystemCode(code: string): boolean {
  return /^E(?!RR_)/.test(code) || NO_CODE.test(code);
}

/** For `catch`: gives `undefined` for these codes. */
export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasCode(error, ...codes)) throw error;
  };
}

/** For `catch`, on a step that a call can do without. Volumes and backends that lack one each have a code of their own. */
export function unlessFault(error: unknown): undefined {
  if (hasCode(error, 'EAGAIN', 'EDQUOT', 'EIO', 'EMFILE', 'ENFILE', 'ENOMEM', 'ENOSPC'))
    throw error;
}
