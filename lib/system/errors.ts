// Errors in the shape that `node:fs` gives them.
import { nodeModule, raised } from '../syntax/index.js';

let known: [errno: number, [code: string, description: string]][] | undefined;

/** What Node would throw if the system call failed with `code`. */
export function systemError(code: string, syscall: string, path?: string, dest?: string): Error {
  known ??= [...nodeModule('node:util').getSystemErrorMap()];
  const [errno, [, description]] = known.find(([, [name]]) => name === code) ?? [-1, [code, code]];
  const paths = [path, dest]
    .flatMap((each) => (each === undefined ? [] : ` '${each}'`))
    .join(' ->');
  const error = new Error(`${code}: ${description}, ${syscall}${paths}`);
  return raised(Object.assign(error, { errno, code, syscall }, path && { path }, dest && { dest }));
}

/** Deno's own errors, such as `NotCapable`, have only a name. */
export function codeOf(error: unknown): string {
  const { code, name } = (error ?? {}) as NodeJS.ErrnoException;
  return String(code ?? name);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(codeOf(error));
}

/** True for `ENOENT` and its kin, and false for Node's and our own `ERR_` codes. */
export function isSystemCode(code: string): boolean {
  return code.startsWith('E') && !code.startsWith('ERR_');
}

/** For `catch`: gives `undefined` for these codes. */
export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasCode(error, ...codes)) throw error;
  };
}
