// One step of a call: it has its turn, holds the root open, and fails as Node would.
import { optionsOf } from '../helpers/index.js';
import type { ByteString } from '../syntax/index.js';
import { hasCode } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { errorOfCall } from './errors.js';
import { STEPS, type Row, type StepName } from './methods.js';
import { withCurrentFolder } from './nested.js';
import type { AbortOptions } from './queue.js';
import { schedule } from './schedule.js';

/** The error of a step on `paths`. */
export async function failureOf(
  { pins, top, real }: Confinement,
  cause: unknown,
  syscall: string,
  paths: ByteString[],
): Promise<unknown> {
  const isGone = hasCode(cause, 'ENOENT') && (await pins.isRemoved(top, real));
  const hint = ". The root's own folder is gone; if it was made anew, open it again.";
  return errorOfCall(cause, syscall, paths, isGone ? hint : '');
}

/** @param call the caller's signal, and what throws all that Node would have against the call before it looks for the file */
export async function step<T>(
  root: Confinement,
  name: StepName,
  paths: ByteString[],
  rest: unknown[] = [],
  call?: AbortOptions,
): Promise<T> {
  const [method, syscall = name] = STEPS[name] as Row;
  const run = (): Promise<unknown> =>
    root.parent
      ? withCurrentFolder(root).then((now) => method(now, paths, rest, name))
      : method(root, paths, rest, name);
  root.steps.enter(syscall);
  try {
    const result = await schedule(root, [name, paths[0], rest], run, call);
    return (name === 'open' ? await (result as unknown[])[0] : result) as T;
  } catch (cause) {
    // What fails on the way has kept Node from seeing the other arguments.
    const isEarly =
      optionsOf(cause).syscall !== syscall && !hasCode(cause, 'ERR_FS_URL_OUTSIDE_ROOT');
    if (isEarly) await call?.check();
    throw await failureOf(root, cause, syscall, paths);
  } finally {
    root.steps.leave();
  }
}
