// Errors in the shape that `node:fs` gives them.
import { nodeModule } from './platform.js';
import { raised } from './trace.js';

const DESCRIPTIONS = {
  EBUSY: 'resource busy or locked',
  EINVAL: 'invalid argument',
  EISDIR: 'illegal operation on a directory',
};

/** What Node would throw if the system call failed with `code`. */
export function systemError(
  code: keyof typeof DESCRIPTIONS,
  syscall: string,
  path: string,
  dest?: string,
): Error {
  const paths = dest === undefined ? `'${path}'` : `'${path}' -> '${dest}'`;
  const error = new Error(`${code}: ${DESCRIPTIONS[code]}, ${syscall} ${paths}`);
  const known = [...nodeModule('node:util').getSystemErrorMap()];
  const errno = known.find(([, [name]]) => name === code)?.[0];
  return raised(
    Object.assign(error, { errno, code, syscall, path }, dest !== undefined && { dest }),
  );
}

/** What `node:fs` rejects with after an abort, whatever the signal's reason is. */
export function abortError({ reason }: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}
