// The backend that a root puts under the facade. It takes each call apart into steps.
import type { FileHandle } from 'node:fs/promises';
import { operationOf, type Operation } from '../facade/index.js';
import { isCallable, optionsOf, type Methods } from '../helpers/index.js';
import { isBytes, toByteString, wrongType, type ByteString } from '../syntax/index.js';
import { syncHandle } from '../system/index.js';
import { takesData } from './arguments.js';
import { cp } from './cp.js';
import type { Confinement } from './cursor.js';
import { checkWithNode } from './errors.js';
import { glob } from './glob.js';
import { listAll } from './listing.js';
import { METHODS, type MethodName } from './methods.js';
import { step } from './step.js';

/** These read their options themselves, so Node must pass them before anything is done. */
const READS_OPTIONS = new Set(['copyFile', 'mkdtemp', 'realpath', 'rm', 'rmdir']);

function isStream(data: unknown): boolean {
  const isText = typeof data === 'string' || ArrayBuffer.isView(data);
  return !isText && (Symbol.asyncIterator in Object(data) || Symbol.iterator in Object(data));
}

/** Node pulls such data after it has opened the file, and that may call the root again. */
async function writeStream(
  name: MethodName,
  [data, given]: unknown[],
  open: (flag: unknown, mode: unknown) => Promise<unknown>,
): Promise<void> {
  const { flag, mode, flush } = optionsOf(given);
  await checkWithNode(name, 1, [[], given]);
  const handle = (await open(flag || (name === 'appendFile' ? 'a' : 'w'), mode)) as FileHandle;
  try {
    await handle.writeFile(data as string, given as BufferEncoding);
    if (flush) await syncHandle(handle);
  } finally {
    await handle.close();
  }
}

function pathOf(path: unknown): ByteString {
  if (typeof path === 'string' || isBytes(path)) return toByteString(path);
  throw wrongType('path', 'a string, URL, Uint8Array or Path', path);
}

function run(
  root: Confinement,
  name: MethodName,
  op: Operation,
  args: unknown[],
): Promise<unknown> {
  const handle = optionsOf(args[0]);
  const takesHandle = name === 'readFile' || takesData(name);
  // A `FileHandle` is open already. It never reaches Node as a path, which an object can pose as.
  if (takesHandle && typeof handle.fd === 'number' && isCallable(handle[name]))
    return handle[name](...args.slice(1)) as Promise<unknown>;

  const paths = op.locations.map((_, i) => pathOf(args[i]));
  const rest = args.slice(paths.length);
  const [first] = rest;
  const check = (): Promise<void> => checkWithNode(name, paths.length, rest);
  const signal = optionsOf(takesData(name) ? rest[1] : first).signal as AbortSignal | undefined;
  const call = rest.length > 0 || op.changes === true ? { signal, check } : undefined;

  if (takesData(name) && isStream(first) && isCallable(root.fs.open))
    return writeStream(name, rest, (...how) => step(root, 'openWhole', paths, how, call));
  const { recursive } = optionsOf(first);
  const perform = (): Promise<unknown> =>
    name === 'readdir' && recursive
      ? listAll(root, paths[0], optionsOf(first))
      : step(root, name, paths, rest, call);
  const readsOptions = first !== undefined && (READS_OPTIONS.has(name) || recursive);
  return readsOptions ? check().then(perform) : perform();
}

/** The confined methods, of those that the root's own backend has. */
export function confinedMethods(root: Confinement): Methods {
  const methods: Methods = {};
  for (const name of Object.keys(METHODS) as MethodName[]) {
    const op = operationOf(name)!;
    if (isCallable(root.fs[name]))
      methods[name] = async (...args) => await run(root, name, op, args);
  }
  if ('readdir' in methods) {
    methods.glob = (patterns, options) => glob(root, patterns, options);
    if ('copyFile' in methods)
      methods.cp = async (from, to, options) => await cp(root, pathOf(from), pathOf(to), options);
  }
  return methods;
}
