import type node from 'node:worker_threads';
import type { Newer } from './facade/index.js';
import { original, Worker as TwinWorker, type WorkerClass } from './process/worker.js';

export type * from 'node:worker_threads';
export { BroadcastChannel, MessageChannel, MessagePort } from 'node:worker_threads';

type Module = {
  -readonly [Name in keyof typeof node]: Name extends 'Worker' ? WorkerClass : (typeof node)[Name];
};

// Named one by one, so that a later addition to Node that takes a path is left out.
// prettier-ignore
const passed = [
  'BroadcastChannel', 'getEnvironmentData', 'isInternalThread', 'isMainThread',
  'isMarkedAsUntransferable', 'locks', 'markAsUncloneable', 'markAsUntransferable',
  'MessageChannel', 'MessagePort', 'moveMessagePortToContext', 'parentPort', 'postMessageToThread',
  'receiveMessageOnPort', 'resourceLimits', 'setEnvironmentData', 'SHARE_ENV', 'threadId',
  'threadName', 'workerData',
];

const members = Object.entries(original).filter(([name]) => passed.includes(name));
const threads = { ...Object.fromEntries(members), Worker: TwinWorker } as Module;

/** Node's `Worker`, for a script or a `data:` URL. With `eval: true` the argument is code. {@references} */
export const Worker: WorkerClass = TwinWorker;
export type Worker = node.Worker;

// prettier-ignore
export {
  getEnvironmentData, isMainThread, markAsUntransferable, moveMessagePortToContext, parentPort,
  receiveMessageOnPort, resourceLimits, setEnvironmentData, SHARE_ENV, threadId, workerData,
} from 'node:worker_threads';

// Some runtimes lack these, and a re-export of a missing name would fail to link.
export const isInternalThread: Newer<Module, 'isInternalThread'> = threads.isInternalThread;
export const isMarkedAsUntransferable: Newer<Module, 'isMarkedAsUntransferable'> =
  threads.isMarkedAsUntransferable;
export const locks: Newer<Module, 'locks'> = threads.locks;
export const markAsUncloneable: Newer<Module, 'markAsUncloneable'> = threads.markAsUncloneable;
export const postMessageToThread: Newer<Module, 'postMessageToThread'> =
  threads.postMessageToThread;
export const threadName: Newer<Module, 'threadName'> = threads.threadName;

export default threads;
