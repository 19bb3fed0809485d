// The `schemes` option: promise calls on URLs that are not `file:`.
import {
  invalidOption,
  isCallable,
  isOptions,
  optionsOf,
  type Callable,
  type Options,
} from '../helpers/index.js';
import { describe, foreignScheme, foreignURL, type Scope } from '../resolver/index.js';
import { refusal, show, wrongType } from '../syntax/index.js';
import { useOf } from './arguments.js';
import { brand } from './brand.js';
import type { Operation } from './operations.js';
import { spellerFor, untouched } from './results/escapers.js';
import { plans, type Call } from './results/outcomes.js';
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

function planHandled(op: Operation, given: readonly unknown[], scope: Scope): Call {
  const args = given.with(0, foreignURL(given[0], scope, useOf(op, given)));
  if (op.outcome === undefined) return { args };
  // A handler lists raw names, as Node does. Only it knows how to spell its own locations.
  const { name } = spellerFor(undefined, optionsOf(given[1]).encoding, { windows: false });
  const speller = {
    name,
    target: untouched,
    location: untouched,
    parent: untouched,
    lossyText: false,
  };
  return { args, ...plans[op.outcome](args, () => speller) };
}

function schemeIfAny(ref: unknown, scope: Scope): string | undefined {
  try {
    return foreignScheme(ref, scope);
  } catch {
    // It is too long, which the local twin reports in the right way for its form.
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
  scope: Scope,
  handlers: Handlers,
): Callable | undefined {
  if (handlers.size === 0 || op.locations.length !== 1) return local;
  if (local === undefined && ![...handlers.values()].some((handler) => isCallable(handler[name]))) {
    return undefined;
  }
  const routed: Callable = (...given) => {
    const scheme = schemeIfAny(given[0], scope) ?? 'file:';
    const handler = handlers.get(scheme);
    if (handler === undefined && local !== undefined) return local(...given);
    const prepare = (): Call => {
      if (isCallable(handler?.[name])) return planHandled(op, given, scope);
      throw refusal(
        'ERR_INVALID_URL_SCHEME',
        describe(given[0]),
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
