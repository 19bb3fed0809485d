// Errors in the shape that `node:fs` gives them.
import { nodeModule } from './platform.js';
import { raised } from './trace.js';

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

/** What `node:fs` rejects with after an abort, whatever the signal's reason is. */
export function abortError({ reason }: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** Deno's own errors, such as `NotCapable`, have only a name. */
export function codeOf(error: unknown): string {
  const { code, name } = (error ?? {}) as NodeJS.ErrnoException;
  return String(code ?? name);
}

/** For `catch`: gives `undefined` for these codes. */
export function ignoring(codes: RegExp): (error: unknown) => undefined {
  return (error) => {
    if (!codes.test(codeOf(error))) throw error;
  };
}
