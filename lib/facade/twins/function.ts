import type { Callable, Methods } from '../../helpers/index.js';
import { brand } from '../brand.js';
import type { Form, Operation, Outcome } from '../operations.js';
import { prepareCall, type CallRules } from '../prepare.js';
import { decliningFolders } from '../removal.js';
import { withTruePaths } from '../true-path.js';
import { forms } from './forms.js';

// prettier-ignore
const GIVE_LOCATIONS = new Set<Outcome | undefined>(['created', 'dir', 'entries', 'filter', 'location', 'real', 'temporary']);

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
  rules: CallRules,
): Callable {
  const wait = forms[form];
  const { locations, outcome, removes, stream } = op;
  const call = (args: unknown[]): unknown => owner()[name](...args);
  const invoke = (args: unknown[]): unknown =>
    GIVE_LOCATIONS.has(outcome) ? withTruePaths(owner(), op, args, call) : call(args);
  // With nothing to escape on the way out, paths that are certain need no preparing.
  const simple = outcome === undefined && !stream && locations[0] !== 'target';
  const certain = simple ? rules.fastPath : undefined;
  const fastPath = certain && removes ? decliningFolders(certain) : certain;
  const two = locations.length === 2;
  const prepared = (...given: unknown[]): unknown =>
    wait(() => prepareCall(op, given, rules, owner()), invoke, twin);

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
