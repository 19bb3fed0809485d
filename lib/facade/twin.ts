import type { Scope } from '../reference/locate.js';
import { brand } from './brand.js';
import { forms } from './forms.js';
import type { Form, Operation } from './operations.js';
import type { Callable } from './options.js';
import { plan } from './plan.js';

export type Methods = Record<string, Callable>;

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
  scope: Scope,
): Callable {
  const wait = forms[form];
  const invoke = (args: unknown[]): unknown => owner()[name](...args);
  // Not an arrow, since people write `new fs.createReadStream()`.
  function twin(...given: unknown[]): unknown {
    return wait(() => plan(op, given, scope), invoke);
  }
  return brand(twin, name, owner()[name].length);
}
