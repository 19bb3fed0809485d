// Compiled by types.test.js against @types/node 20 and the newest, and never run.
import { promisify } from 'node:util';
import promises, {
  createFs,
  Path,
  readdir,
  readFile,
  readJson,
  rename,
  stat,
  toPath,
  url,
  type FileHandle,
  type FileRef,
} from 'fs-url';
import {
  execFile,
  execSync,
  fork,
  spawn,
  spawnSync,
  type ChildProcess,
} from 'fs-url/child_process';
import { createFetch, fetch, web } from 'fs-url/fetch';
import * as fs from 'fs-url/fs';
import { format, join, parse, posix } from 'fs-url/path';
import { openRoot } from 'fs-url/root';
import { MessagePort, parentPort, Worker } from 'fs-url/worker_threads';
import { memfs } from 'memfs';

/** `is<T>()(value)` compiles when `value` is a `T`, and is not `any`. */
declare function is<T>(): <V extends T>(value: V & (0 extends 1 & V ? never : unknown)) => void;
declare const ref: FileRef;
const path = new Path('x');

declare const like: string | Buffer | URL | number | undefined;
is<Path | URL | number | undefined>()(Path.wrap(like));
is<Path>()(Path.wrap('x'));
// @ts-expect-error The other members of the union stay.
is<Path>()(Path.wrap(like));
export const load = <T extends fs.PathLike>(file: T): Promise<string> =>
  readFile(Path.wrap(file), 'utf8');

is<string>()(await readFile(import.meta.url, 'utf8'));
is<string>()(await readFile(ref, { encoding: 'utf8' }));
is<Buffer>()(await readFile(path));
is<string[]>()(await readdir(ref));
is<Buffer[]>()(await readdir(ref, 'buffer'));
is<fs.Dirent[]>()(await readdir(ref, { withFileTypes: true }));
is<bigint>()((await stat(ref, { bigint: true })).size);
is<number>()((await stat(ref)).size);
is<FileHandle>()(await promises.open(ref));
is<string>()(await promises.mkdtemp(ref));
is<{ a: 1 }>()(await readJson<{ a: 1 }>(ref));
await rename(ref, ref);
await promises.cp(ref, ref, { filter: (from) => from.endsWith('x') });
for await (const { filename } of promises.watch(ref)) is<string | null>()(filename);
// @ts-expect-error -- a number is no location
await readdir(1);
// @ts-expect-error -- a Path is no data
await promises.writeFile(ref, path);

is<string>()(fs.readFileSync(ref, 'utf8'));
is<fs.Stats>()(fs.statSync(ref));
// @ts-expect-error -- it may be undefined
is<fs.Stats>()(fs.statSync(ref, { throwIfNoEntry: false }));
fs.readFile(ref, 'utf8', (_, text) => is<string>()(text));
fs.readdir(ref, { withFileTypes: true }, (_, entries) => is<fs.Dirent[]>()(entries));
fs.realpath.native(ref, (_, real) => is<string>()(real));
fs.watch(ref, (_, name) => is<string | null>()(name));
is<string>()(await promisify(fs.readFile)(ref, 'utf8'));
is<boolean>()(await promisify(fs.exists)(ref));
is<number>()((await promisify(fs.read)(1, Buffer.alloc(1), 0, 1, 0)).bytesRead);
is<fs.ReadStream>()(fs.createReadStream(ref, { start: 1 }));
export class Log extends fs.WriteStream {}
is<number>()(new Log(ref, { flags: 'a' }).bytesWritten);
is<number>()(fs.constants.R_OK);

// Exported, so that their types must be nameable from outside the package.
export const here = createFs({
  base: import.meta.url,
  backend: memfs().fs,
  schemes: { 'https:': web({ origin: 'https://api.example', headers: { 'x-key': 'k' } }) },
});
export const whole = fs.createFs({ backend: memfs().fs });
export const { readFile: read } = here;
export const get = createFetch({ base: ref });
is<string>()(await here.readFile(ref, 'utf8'));
is<string>()(await whole.promises.readFile(ref, 'utf8'));

is<string>()(
  join(ref, url`${1}${'a'}`) +
    format(parse(ref)) +
    posix.posix.sep +
    toPath(ref, { windows: true }),
);
// @ts-expect-error -- a Path is not one name
void url`${path}`;

is<ChildProcess>()(fork(ref, ['a'], { cwd: ref, execPath: ref }));
is<NodeJS.ReadableStream>()(spawn(ref, ['a'], { cwd: ref }).stdout);
is<null>()(spawn(ref, { stdio: ['pipe', 'ignore', 'pipe'] }).stdout);
is<string>()(spawnSync(ref, { encoding: 'utf8' }).stdout);
is<string>()((await promisify(execFile)(ref, ['a'], { cwd: ref })).stdout);
is<string>()(execSync('ls', { cwd: ref, encoding: 'utf8' }));
// @ts-expect-error -- a Path is no shell text
execSync(path);
is<Worker>()(new Worker(ref, { workerData: 1 }));
export class Pool extends Worker {}
is<number>()(new Pool(ref).threadId);
is<boolean>()(parentPort instanceof MessagePort);
is<Response>()(await fetch(ref, { method: 'HEAD' }));

export const site = await openRoot(ref, { backend: memfs().fs });
is<string>()(await site.readFile(ref, 'utf8'));
is<boolean>()(site.raceSafe);
await site[Symbol.asyncDispose]();
// @ts-expect-error -- it cannot be confined
void site.watch;
await site.cp(ref, ref, { recursive: true });
for await (const match of site.glob(['*'], { cwd: ref })) is<string>()(match);
for await (const entry of site.glob('*', { withFileTypes: true, exclude: (each) => each.isFile() }))
  is<string>()(entry.name);

export const either: (import('fs-url').Path | string)[] = ['x'].map(Path.orURL);
export const reference: import('fs-url/path').Reference = import.meta.url;
export const text: string = reference;
export const make: typeof createFs = createFs;
export const options: [import('fs-url').FsOptions, import('fs-url/path').ConvertOptions] = [
  { cwd: ref },
  { cwd: ref },
];
export const again = [createFs, toPath, fs.realpath.native];
// @ts-expect-error -- Node's function takes no Path
export const node: Pick<promises.PromiseFs, 'rm'> = await import('node:fs/promises');
