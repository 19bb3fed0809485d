// What only the newest @types/node declares.
import { glob, mkdtempDisposable, Path, readFile } from 'fs-url';
import { globSync, Utf8Stream, type Dirent } from 'fs-url/fs';

const cwd = new Path('x');
export const names: AsyncIterable<string> = glob('*', { cwd, exclude: (name) => name === 'x' });
export const entries: Dirent[] = globSync('*', { cwd, withFileTypes: true });
export const made: string = (await mkdtempDisposable(cwd)).path;
export const filled: Uint8Array = await readFile(cwd, { buffer: new Uint8Array(1) });
// @ts-expect-error -- the result has the type of the buffer, and is not `any`
export const wrong: string = await readFile(cwd, { buffer: new Uint8Array(1) });
export const log: Utf8Stream = new Utf8Stream({ dest: cwd });
log.reopen(cwd);
// @ts-expect-error -- a Path is no pattern
globSync(cwd);
