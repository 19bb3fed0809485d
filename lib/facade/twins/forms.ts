// The ways to wait for a prepared call.
import { isCallable, optionsOf, type Callable } from '../../helpers/index.js';
import { fromCaller, withCallerStack } from '../../syntax/index.js';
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
async function* failing(error: unknown): AsyncGenerator {
  throw error;
}

/** A mock may answer with a promise, or with a list. */
async function* iterate(items: unknown): AsyncGenerator {
  yield* (await items) as AsyncIterable<unknown>;
}

export const forms: Readonly<Record<Exclude<Form, 'class'>, Wait>> = {
  sync(prepare, invoke, callee) {
    const { args, finish = untouched, retry, error } = withCallerStack(callee, prepare);
    if (error) throw fromCaller(error, callee);
    const result = invoke(args);
    const options = retry?.(result);
    return finish(options ? invoke([args[0], options]) : result);
  },

  async promise(prepare, invoke, callee) {
    const { args, finish = untouched, retry, error } = withCallerStack(callee, prepare);
    if (error) throw fromCaller(error, callee);
    const result = await invoke(args);
    const options = retry?.(result);
    return finish(options ? await invoke([args[0], options]) : result);
  },

  // The caller gets the backend's own iterator, so that it starts and stops just when it would.
  iterator(prepare, invoke, callee) {
    let call: Call;
    try {
      call = withCallerStack(callee, prepare);
    } catch (error) {
      return failing(error);
    }
    const { args, finish = untouched } = call;
    const result = invoke(args);
    const iterator = (isCallable(optionsOf(result).next) ? result : iterate(result)) as Iterator;
    const next = iterator.next.bind(iterator);
    return withMethods(iterator, {
      async next(...given: unknown[]) {
        const step = await next(...(given as []));
        return step.done ? step : { ...step, value: finish(step.value) };
      },
    });
  },

  callback(prepare, invoke, callee) {
    const { args, finish, retry, error } = withCallerStack(callee, prepare);
    const at = args.findIndex(isCallable);
    const callback = args[at];
    if (error && !isCallable(callback)) throw fromCaller(error, callee);
    if (error) return process.nextTick(callback as Callable, fromCaller(error, callee));
    if (finish === undefined || !isCallable(callback)) return invoke(args);
    const deliver = withEscapedResult(callback, finish);
    return invoke(
      args.with(at, function (this: unknown, ...results: unknown[]) {
        const options = results[0] ? undefined : retry?.(results[1]);
        return options ? invoke([args[0], options, deliver]) : deliver.apply(this, results);
      }),
    );
  },
};
