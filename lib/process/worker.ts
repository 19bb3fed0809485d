import threads from 'node:worker_threads';
import { twinClass } from '../facade/classes.js';
import { optionsOf } from '../facade/options.js';
import type { FileRef } from '../reference/input.js';
import { workerScript } from './locations.js';

export type WorkerClass = typeof threads.Worker &
  (new (script: FileRef, options?: threads.WorkerOptions) => threads.Worker);

export const Worker = twinClass(
  () => threads.Worker,
  'Worker',
  ([script, ...rest]) => [optionsOf(rest[0]).eval ? script : workerScript(script), ...rest],
) as unknown as WorkerClass;
