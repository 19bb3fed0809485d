// The ways to wait for a prepared call.
import { isCallable, optionsOf, type Callable } from '../../helpers/index.js';
import { fromCaller, withCallerStack } from '../../syntax/index.js';
import { isPromise } from '../eventually.js';
import type { Form } from '../operations.js';
import { withEscapedResult, untouched, withMethods } from '../results/escapers.js';
import type { Call } from '../results/outcomes.js';

export type Invoke = (args: unknown[]) => unknown;

/**
 * @param prepare is a function, so that each form can report a refusal in its own way.
 * @param callee the function that the user called
 */
type Wait = (prepare: () => Call, invoke: Invoke, callee: Callable) => unknown;

type Iterator = AsyncIterator<unknown> & AsyncIterable<unknown>;

// As with Node's own generators, nothing fails before the first `next()`.
// eslint-disable-next-line require-yield, @typescript-eslint/require-await
export async function* failing(error: unknown): AsyncGenerator {
  throw error;
}

/** A mock may answer with a promise, or with a list. */
async function* iterate(items: unknown): AsyncGenerator {
  yield* (await items) as AsyncIterable<unknown>;
}

async function* filter(items: Iterator, keep: (item: unknown) => boolean): AsyncGenerator {
  for await (const item of items) if (keep(item)) yield item;
}

function finished(result: unknown, { finish = untouched, keep }: Call): unknown {
  return finish(keep && Array.isArray(result) ? result.filter(keep) : result);
}

/** Escapes what the backend returned. It may be a promise where Node's is not, as that of fs-extra is. */
function settled(result: unknown, call: Call, invoke: Invoke): unknown {
  if (call.finish === undefined) return result;
  if (isPromise(result)) return result.then((value) => settled(value, call, invoke));
  const options = call.retry?.(result);
  if (options === undefined) return finished(result, call);
  return settled(invoke([call.args[0], options]), { ...call, retry: undefined }, invoke);
}

/** Makes a call whose callback is at the index `at`. */
function calledBack(call: Call, at: number, invoke: Invoke): unknown {
  const { args, retry } = call;
  // A backend may give the same entries to the callback and to a promise, and they are escaped in place.
  let last: [result: unknown, escaped: unknown] | undefined;
  const finish = (result: unknown): unknown => {
    if (!last || last[0] !== result) last = [result, finished(result, call)];
    return last[1];
  };
  const deliver = withEscapedResult(args[at] as Callable, finish);
  const returned = invoke(
    args.with(at, function (this: unknown, ...results: unknown[]) {
      const options = results[0] ? undefined : retry?.(results[1]);
      return options ? invoke([args[0], options, deliver]) : deliver.apply(this, results);
    }),
  );
  if (!isPromise(returned)) return returned;
  const escaped = returned.then(finish);
  // The callback is told of a failure.
  escaped.catch(() => {});
  return escaped;
}

function withCallbackIfAny(call: Call, invoke: Invoke): unknown {
  const at = call.finish ? call.args.findIndex(isCallable) : -1;
  return at < 0 ? settled(invoke(call.args), call, invoke) : calledBack(call, at, invoke);
}

export const forms: Readonly<Record<Exclude<Form, 'class'>, Wait>> = {
  sync(prepare, invoke, callee) {
    const call = withCallerStack(callee, prepare);
    if (call.error) throw fromCaller(call.error, callee);
    return settled(invoke(call.args), call, invoke);
  },

  async promise(prepare, invoke, callee) {
    const call = withCallerStack(callee, prepare);
    const error = isPromise(call.error) ? await call.error : call.error;
    if (error) throw error === call.error ? fromCaller(error, callee) : error;
    return await withCallbackIfAny(call, invoke);
  },

  // The caller gets the backend's own iterator, so that it starts and stops just when it would.
  iterator(prepare, invoke, callee) {
    let call: Call;
    try {
      call = withCallerStack(callee, prepare);
    } catch (error) {
      return failing(error);
    }
    const { args, finish = untouched, keep } = call;
    const result = invoke(args);
    let iterator = (isCallable(optionsOf(result).next) ? result : iterate(result)) as Iterator;
    if (keep) iterator = filter(iterator, keep);
    const next = iterator.next.bind(iterator);
    return withMethods(iterator, {
      async next(...given: unknown[]) {
        const step = await next(...(given as []));
        return step.done ? step : { ...step, value: finish(step.value) };
      },
    });
  },

  callback(prepare, invoke, callee) {
    const call = withCallerStack(callee, prepare);
    if (!call.error) return withCallbackIfAny(call, invoke);
    const callback = call.args.find(isCallable);
    if (callback === undefined) throw fromCaller(call.error, callee);
    return process.nextTick(callback, fromCaller(call.error, callee));
  },
};
