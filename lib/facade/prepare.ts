import { optionsOf, type Options } from '../helpers/index.js';
import type { Rules } from '../resolver/index.js';
import { nativeArguments } from './arguments.js';
import type { Operation } from './operations.js';
import { removalError } from './removal.js';
import { escapersFor, type Escapers } from './results/escapers.js';
import { outcomeHandlers, type Call } from './results/outcomes.js';

export interface CallRules extends Rules {
  /** For a `glob` that starts from the base. Only an instance has one, so only its bundle pays for it. */
  mendExclude?: (args: unknown[]) => Call['keep'];
}

/** Decides everything about a call but how to wait for it. It throws what is refused. */
export function prepareCall(
  op: Operation,
  given: readonly unknown[],
  rules: CallRules,
  backend: Options,
): Call {
  const args = nativeArguments(op, given, rules);
  if (op.outcome === undefined)
    return { args, error: removalError(op, given, args, backend, rules.windows) };
  const escapersAt = (index: number): Escapers => {
    const { cwd, encoding } = optionsOf(given[1]);
    return op.isGlob
      ? escapersFor(cwd, undefined, rules)
      : escapersFor(given[index], encoding, rules, args[index]);
  };
  const handling = outcomeHandlers[op.outcome](args, escapersAt, backend);
  const startsAtBase = op.isGlob && rules.base && optionsOf(given[1]).cwd == null;
  return { args, ...handling, keep: startsAtBase ? rules.mendExclude?.(args) : undefined };
}
