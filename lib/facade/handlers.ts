// The `schemes` option: promise calls on URLs that are not `file:`.
import {
  invalidOption,
  isCallable,
  isOptions,
  optionsOf,
  type Callable,
  type Options,
} from '../helpers/index.js';
import {
  classify,
  describe,
  remoteScheme,
  remoteURL,
  requireInput,
  type Rules,
} from '../resolver/index.js';
import { badScheme, show, wrongType } from '../syntax/index.js';
import { purposeOf } from './arguments.js';
import { brand } from './brand.js';
import type { Operation } from './operations.js';
import { finalDotsError } from './removal.js';
import { escapersFor, untouched } from './results/escapers.js';
import { outcomeHandlers, type Call } from './results/outcomes.js';
import { forms } from './twins/forms.js';

export type Handlers = ReadonlyMap<string, Options>;

export function readHandlers(schemes: unknown = {}): Handlers {
  if (!isOptions(schemes) || Symbol.iterator in schemes) {
    throw wrongType('options.schemes', "a plain object such as { 'https:': web() }", schemes);
  }
  for (const [scheme, handler] of Object.entries(schemes)) {
    if (!/^[a-z][a-z\d+.-]+:$/.test(scheme) || scheme === 'file:') {
      throw invalidOption(
        `${show(scheme)} cannot have a handler. Write a scheme in lower case with its colon, such as "https:". For "file:", use "backend".`,
      );
    }
    if (!isOptions(handler)) {
      throw invalidOption(
        `The handler for "${scheme}" must be an object with methods, such as web().`,
      );
    }
  }
  return new Map(Object.entries(schemes as Record<string, Options>));
}

function prepareHandled(op: Operation, given: readonly unknown[], rules: Rules): Call {
  const args = given.with(0, remoteURL(requireInput(given[0]), rules, purposeOf(op, given)));
  if (op.outcome === undefined)
    return { args, error: finalDotsError(op, given, args, rules.windows) };
  // A handler lists raw names, as Node does. Only it knows how to spell its own locations.
  const { name } = escapersFor(undefined, optionsOf(given[1]).encoding, { windows: false });
  const escapers = {
    name,
    target: untouched,
    location: untouched,
    real: untouched,
    parent: untouched,
    lossyText: false,
  };
  return { args, ...outcomeHandlers[op.outcome](args, () => escapers, {}) };
}

function schemeIfAny(ref: unknown, rules: Rules): string | undefined {
  try {
    return remoteScheme(requireInput(ref), rules);
  } catch {
    // It is a handle or a wrong argument, which the local twin deals with in the way of its form.
    return undefined;
  }
}

/**
 * Sends the calls of a one-location function to the handler of their scheme.
 * @param local the twin of the backend's function, if it has one
 */
export function withHandlers(
  local: Callable | undefined,
  name: string,
  op: Operation,
  form: 'promise' | 'iterator',
  rules: Rules,
  handlers: Handlers,
): Callable | undefined {
  if (handlers.size === 0 || op.locations.length !== 1) return local;
  if (local === undefined && ![...handlers.values()].some((handler) => isCallable(handler[name]))) {
    return undefined;
  }
  const routed: Callable = (...given) => {
    const scheme = schemeIfAny(given[0], rules) ?? 'file:';
    const handler = handlers.get(scheme);
    if (handler === undefined && local !== undefined) return local(...given);
    const prepare = (): Call => {
      if (isCallable(handler?.[name])) return prepareHandled(op, given, rules);
      throw badScheme(
        describe(classify(given[0])),
        `nothing here has a ${name}() for "${scheme}"`,
        `Add one to its ${scheme === 'file:' ? 'backend' : `handler: schemes: { "${scheme}": { ${name}(url) { … } } }`}`,
      );
    };
    return forms[form](
      prepare,
      (args) => (handler as Record<string, Callable>)[name](...args),
      routed,
    );
  };
  return brand(routed, name, local?.length ?? 1);
}
