// The ways to wait for a prepared call.
import { isCallable, type Callable } from '../../helpers/index.js';
import { onBehalfOf } from '../../syntax/index.js';
import type { Form } from '../operations.js';
import { finishing, untouched } from '../results/escapers.js';
import type { Call } from '../results/outcomes.js';

export type Invoke = (args: unknown[]) => unknown;

/**
 * @param prepare is a function, so that each form can report a refusal in its own way.
 * @param callee the function that the user called
 */
type Wait = (prepare: () => Call, invoke: Invoke, callee: Callable) => unknown;

export const forms: Readonly<Record<Exclude<Form, 'class'>, Wait>> = {
  sync(prepare, invoke, callee) {
    const { args, finish = untouched, retry } = onBehalfOf(callee, prepare);
    const result = invoke(args);
    const options = retry?.(result);
    return finish(options ? invoke([args[0], options]) : result);
  },

  async promise(prepare, invoke, callee) {
    const { args, finish = untouched, retry } = onBehalfOf(callee, prepare);
    const result = await invoke(args);
    const options = retry?.(result);
    return finish(options ? await invoke([args[0], options]) : result);
  },

  // As with Node's own generators, nothing happens, and nothing fails, before the first `next()`.
  async *iterator(prepare, invoke) {
    const { args, finish = untouched } = onBehalfOf(forms.iterator, prepare);
    for await (const item of (await invoke(args)) as AsyncIterable<unknown>) yield finish(item);
  },

  callback(prepare, invoke, callee) {
    const { args, finish, retry } = onBehalfOf(callee, prepare);
    const at = args.findIndex(isCallable);
    const callback = args[at];
    if (finish === undefined || !isCallable(callback)) return invoke(args);
    const deliver = finishing(callback, finish);
    return invoke(
      args.with(at, (...results: unknown[]) => {
        const options = results[0] ? undefined : retry?.(results[1]);
        return options ? invoke([args[0], options, deliver]) : deliver(...results);
      }),
    );
  },
};
