import type { Callable, Methods } from '../../helpers/index.js';
import type { Rules } from '../../resolver/index.js';
import { brand } from '../brand.js';
import type { Form, Operation } from '../operations.js';
import { prepareCall } from '../prepare.js';
import { forms } from './forms.js';

/**
 * The twin of one backend function.
 * @param owner gives the object that has the function. It is asked at each call, so that mocks and
 * instrumentation added later still see the call.
 */
export function twinFunction(
  owner: () => Methods,
  name: string,
  op: Operation,
  form: Exclude<Form, 'class'>,
  rules: Rules,
): Callable {
  const wait = forms[form];
  const invoke = (args: unknown[]): unknown => owner()[name](...args);
  // With nothing to escape on the way out, paths that are certain need no preparing.
  const { locations, outcome, stream } = op;
  const simple = outcome === undefined && !stream && locations[0] !== 'target';
  const fastPath = simple ? rules.fastPath : undefined;
  const two = locations.length === 2;
  const prepared = (...given: unknown[]): unknown =>
    wait(() => prepareCall(op, given, rules), invoke, twin);

  // Not an arrow, since people write `new fs.createReadStream()`. Its parameters are fixed because
  // gathering and spreading them shows in a `statSync`, and the backend gets as many as were given.
  function twin(ref: unknown, second: unknown, third: unknown): unknown {
    const path = fastPath?.(ref);
    const next = two ? fastPath?.(second) : second;
    if (path !== undefined && !(two && next === undefined)) {
      if (arguments.length === 1) return owner()[name](path);
      if (arguments.length === 2) return owner()[name](path, next);
      if (arguments.length === 3) return owner()[name](path, next, third);
    }
    // Not a tail call, which would take this function off the stack in Bun.
    // eslint-disable-next-line prefer-rest-params
    const result: unknown = Reflect.apply(prepared, undefined, arguments);
    return result;
  }
  return brand(twin, name, owner()[name].length);
}
