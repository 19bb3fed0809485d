import * as node from 'node:worker_threads';
import { builtin, twinClass } from '../facade/index.js';
import { optionsOf, type FileRef } from '../helpers/index.js';
import { workerScript } from './locations.js';

export const original: object = builtin('node:worker_threads', node);

export type WorkerClass = typeof node.Worker &
  (new (script: FileRef, options?: node.WorkerOptions) => node.Worker);

export const Worker = twinClass(
  () => (original as typeof node).Worker,
  'Worker',
  ([script, ...rest]) => [optionsOf(rest[0]).eval ? script : workerScript(script), ...rest],
) as unknown as WorkerClass;
