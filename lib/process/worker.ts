import * as node from 'node:worker_threads';
import { builtin } from '../facade/builtin.js';
import { twinClass } from '../facade/classes.js';
import { optionsOf } from '../facade/options.js';
import type { FileRef } from '../reference/input.js';
import { workerScript } from './locations.js';

export const original: object = builtin('node:worker_threads', node);

export type WorkerClass = typeof node.Worker &
  (new (script: FileRef, options?: node.WorkerOptions) => node.Worker);

export const Worker = twinClass(
  () => (original as typeof node).Worker,
  'Worker',
  ([script, ...rest]) => [optionsOf(rest[0]).eval ? script : workerScript(script), ...rest],
) as unknown as WorkerClass;
