// A default import is also a namespace of types. This compiles and runs as CommonJS and as a module.
import fsp from 'fs-url';
import cp from 'fs-url/child_process';
import compat, { type Dirent } from 'fs-url/compat/fs';
import compatPromises from 'fs-url/compat/fs/promises';
import net from 'fs-url/fetch';
import fs, { Path, statSync } from 'fs-url/fs';
import path from 'fs-url/path';
import threads from 'fs-url/worker_threads';

export type Named = [
  fs.Dirent,
  fs.ReadStream,
  fs.PathLike,
  fs.RmOptions,
  fs.FileRef,
  fs.Path,
  fsp.FileHandle,
  fsp.CreateReadStreamOptions,
  cp.ChildProcess,
  cp.SpawnOptions,
  threads.Worker,
  threads.WorkerOptions,
  net.Fetch,
  compat.Stats,
  compatPromises.FileHandle,
  Dirent,
];
// @ts-expect-error -- the types are not `any`
export const wrong: fs.Stats = 1;

// An instance can stand in for its module, the module for an instance, and a mock for a member.
export const instances: [typeof fs, typeof fsp] = [fs.createFs(), fsp.createFs()];
export const modules: [fs.Fs, fsp.PromiseFs] = [fs, fsp];
export const { readFile } = fsp;
export const asNode: [typeof import('node:fs'), typeof import('node:fs/promises')] = [
  compat,
  compatPromises,
];
// @ts-expect-error -- its types are Node's own
export const noPath = () => compat.statSync(new Path('x'));
fs.statSync = statSync;
path.join = path.posix.join;
fsp.createFs().toURL = fs.toURL;

const stats: fs.Stats = fs.statSync(new Path('package.json'));
const parsed: path.ParsedPath = path.parse('file:///app/package.json');
console.log(parsed.base, stats instanceof fs.Stats);
