// The backend that a root puts under the facade. It gives each call its turn, and Node's errors.
import type { FileHandle } from 'node:fs/promises';
import { operationOf, type Operation } from '../facade/index.js';
import { isCallable, optionsOf, type Methods } from '../helpers/index.js';
import { isBytes, toByteString, wrongType, type ByteString } from '../syntax/index.js';
import { hasCode, syncHandle } from '../system/index.js';
import { takesData } from './arguments.js';
import type { Confinement } from './cursor.js';
import { checkWithNode, errorOfCall } from './errors.js';
import type { Gate } from './gate.js';
import { METHODS, type Method, type MethodName } from './methods.js';
import { withCurrentFolder } from './nested.js';
import { schedule } from './schedule.js';

/** These read their options themselves, so Node must pass them before anything is done. */
const READS_OPTIONS = new Set(['copyFile', 'mkdtemp', 'realpath', 'rm', 'rmdir']);

/**
 * Has the failure of `steps` tell of `paths`.
 * @param check throws what Node would have against the call before it looks for the file
 */
export async function reporting<T>(
  { pins, top, real }: Confinement,
  steps: () => Promise<T>,
  syscall: string,
  paths: ByteString[],
  check?: () => Promise<void>,
): Promise<T> {
  try {
    return await steps();
  } catch (cause) {
    // What fails on the way has kept Node from seeing the other arguments.
    const early =
      optionsOf(cause).syscall !== syscall && !hasCode(cause, 'ERR_FS_URL_OUTSIDE_ROOT');
    if (early && check) await check();
    const error = errorOfCall(cause, syscall, paths);
    if (hasCode(error, 'ENOENT') && (await pins.isRemoved(top, real)))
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

function pathsAmong({ locations }: Operation, args: unknown[]): ByteString[] {
  return locations.map((_, i) => {
    const path = args[i];
    if (typeof path === 'string' || isBytes(path)) return toByteString(path);
    throw wrongType('path', 'a string, URL, Uint8Array or Path', path);
  });
}

async function run(
  root: Confinement,
  name: MethodName,
  op: Operation,
  args: unknown[],
): Promise<unknown> {
  const handle = optionsOf(args[0]);
  const takesHandle = name === 'readFile' || takesData(name);
  // A `FileHandle` is open already. It never reaches Node as a path, which an object can pose as.
  if (takesHandle && typeof handle.fd === 'number' && isCallable(handle[name]))
    return handle[name](...args.slice(1));

  const paths = pathsAmong(op, args);
  const rest = args.slice(paths.length);
  const [first] = rest;
  const streams = takesData(name) && root.pins.raceSafe && isStream(first);
  const check = (): Promise<void> => checkWithNode(name, paths.length, rest);
  const signal = optionsOf(takesData(name) ? rest[1] : first).signal as AbortSignal | undefined;

  function perform(as: MethodName, given: unknown[]): Promise<unknown> {
    const [method, syscall = as] = METHODS[as] as [Method, string?];
    const steps = (): Promise<unknown> =>
      root.parent
        ? withCurrentFolder(root).then((now) => method(now, paths, given, as))
        : method(root, paths, given, as);
    const inTurn = (): Promise<unknown> =>
      schedule(root, [as, paths[0], given], steps, { signal, check });
    const hasMore = given.length > 0 || op.changes === true;
    return reporting(root, inTurn, syscall, paths, hasMore ? check : undefined);
  }

  if (streams) return writeStream(name, rest, (flag, mode) => perform('open', [flag, mode]));
  if (first !== undefined && (READS_OPTIONS.has(name) || optionsOf(first).recursive)) await check();
  return await perform(name, rest);
}

/** The confined methods, of those that the root's own backend has. */
export function confinedMethods(root: Confinement, gate: Gate): Methods {
  const names = (Object.keys(METHODS) as MethodName[]).filter((name) => isCallable(root.fs[name]));
  return Object.fromEntries(
    names.map((name) => {
      const op = operationOf(name)!;
      return [name, gate.guard(name, (...args) => run(root, name, op, args))];
    }),
  );
}
