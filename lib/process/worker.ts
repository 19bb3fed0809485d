// With the DOM's types, the global `URL` is another.
import type { URL as NodeURL } from 'node:url';
import * as node from 'node:worker_threads';
import { builtin, twinClass } from '../facade/index.js';
import { optionsOf, type FileRef } from '../helpers/index.js';
import { workerScript } from './locations.js';

export const original: object = builtin('node:worker_threads', node);

/** Node's class, with its static members but another constructor. */
export type WorkerClass = Pick<typeof node.Worker, keyof typeof node.Worker> & {
  /**
   * Runs a script, or a `data:` URL, in a new thread. With `eval: true` the argument is code. {@references}
   *
   * @see https://nodejs.org/api/worker_threads.html#new-workerfilename-options
   */
  new (script: FileRef | NodeURL, options?: node.WorkerOptions): node.Worker;
};

export const Worker = twinClass(
  () => (original as typeof node).Worker,
  'Worker',
  ([script, ...rest]) => [optionsOf(rest[0]).eval ? script : workerScript(script), ...rest],
) as unknown as WorkerClass;
