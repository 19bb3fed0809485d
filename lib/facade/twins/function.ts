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
  // One location in and nothing to escape on the way out: a certain path needs no preparing.
  const simple = op.locations.length === 1 && op.outcome === undefined && !op.stream;
  const fastPath = simple ? rules.fastPath : undefined;
  const prepared = (...given: unknown[]): unknown =>
    wait(() => prepareCall(op, given, rules), invoke, twin);

  // Not an arrow, since people write `new fs.createReadStream()`. Its parameters are fixed because
  // gathering and spreading them shows in a `statSync`, and the backend gets as many as were given.
  function twin(ref: unknown, second: unknown, third: unknown): unknown {
    const path = typeof ref === 'string' ? fastPath?.(ref) : undefined;
    if (path !== undefined) {
      if (arguments.length === 1) return owner()[name](path);
      if (arguments.length === 2) return owner()[name](path, second);
      if (arguments.length === 3) return owner()[name](path, second, third);
    }
    // Not a tail call, which would take this function off the stack in Bun.
    // eslint-disable-next-line prefer-rest-params
    const result: unknown = Reflect.apply(prepared, undefined, arguments);
    return result;
  }
  return brand(twin, name, owner()[name].length);
}
