// The backend that a root puts under the facade. It gives each call its turn, and Node's errors.
import type { FileHandle } from 'node:fs/promises';
import { operationOf } from '../facade/index.js';
import { isCallable, optionsOf, type Methods } from '../helpers/index.js';
import { codeOf, isBytes, toByteString, wrongType } from '../syntax/index.js';
import type { Confinement } from './cursor.js';
import { checkWithNode, errorOfCall } from './errors.js';
import type { Gate } from './gate.js';
import { METHODS, type Method, type MethodName } from './methods.js';
import { inTurn } from './turns.js';

/** These read their options themselves, so Node must pass them before anything is done. */
const READS_OPTIONS = /^(?:copyFile|mkdtemp|realpath|rm|rmdir)$/;

/**
 * Runs `steps` in their turn, and has a failure tell of `paths`.
 * @param check throws what Node would have against the call before it looks for the file
 */
export async function attempt<T>(
  root: Confinement,
  steps: () => Promise<T>,
  syscall: string,
  paths: string[],
  check?: () => Promise<void>,
): Promise<T> {
  const { pins, top, real } = root;
  try {
    return await (pins.raceSafe ? inTurn(steps) : steps());
  } catch (cause) {
    // What fails on the way has kept Node from seeing the other arguments.
    const early =
      optionsOf(cause).syscall !== syscall && codeOf(cause) !== 'ERR_FS_URL_OUTSIDE_ROOT';
    if (early && check) await check();
    const error = errorOfCall(cause, syscall, paths);
    if (codeOf(error) === 'ENOENT' && (await pins.isRemoved(top, real)))
      (error as Error).message +=
        ". The root's own folder is gone; if it was made anew, open it again.";
    throw error;
  }
}

function isStream(data: unknown): boolean {
  const isText = typeof data === 'string' || ArrayBuffer.isView(data);
  return !isText && (Symbol.asyncIterator in Object(data) || Symbol.iterator in Object(data));
}

/** Node pulls such data after it has opened the file, and that may call the root again. */
async function writeStream(
  root: Confinement,
  name: MethodName,
  [path, data, given]: unknown[],
): Promise<void> {
  const { flag, mode, flush } = optionsOf(given);
  await checkWithNode(name, 1, [[], given]);
  const handle = (await run(root, 'open', [
    path,
    flag || (name === 'appendFile' ? 'a' : 'w'),
    mode,
  ])) as FileHandle;
  try {
    await handle.writeFile(data as string, given as BufferEncoding);
    if (flush) await handle.sync();
  } finally {
    await handle.close();
  }
}

async function run(root: Confinement, name: MethodName, args: unknown[]): Promise<unknown> {
  const [method, syscall = name] = METHODS[name] as [Method, string?];
  const handle = optionsOf(args[0]);
  // A `FileHandle` is open already. It never reaches Node as a path, which an object can pose as.
  if (
    typeof handle.fd === 'number' &&
    /^(?:append|read|write)File$/.test(name) &&
    isCallable(handle[name])
  )
    return handle[name](...args.slice(1));
  const { changes, locations } = operationOf(name)!;
  const count = locations.length;
  const paths = locations.map((_, i) => {
    const path = args[i];
    if (typeof path === 'string' || isBytes(path)) return toByteString(path);
    throw wrongType('path', 'a string, URL, Uint8Array or Path', path);
  });
  const rest = args.slice(count);
  const [first] = rest;
  if (/^(?:append|write)File$/.test(name) && root.pins.raceSafe && isStream(first))
    return writeStream(root, name, args);
  const check = (): Promise<void> => checkWithNode(name, count, rest);
  if (first !== undefined && (READS_OPTIONS.test(name) || optionsOf(first).recursive))
    await check();
  const hasMore = rest.length > 0 || changes === true;
  return attempt(
    root,
    () => method(root, paths, rest, name),
    syscall,
    paths,
    hasMore ? check : undefined,
  );
}

/** The confined methods, of those that the root's own backend has. */
export function confinedMethods(root: Confinement, gate: Gate): Methods {
  const names = (Object.keys(METHODS) as MethodName[]).filter((name) => isCallable(root.fs[name]));
  return Object.fromEntries(
    names.map((name) => [name, gate.guard(name, (...args) => run(root, name, args))]),
  );
}
