import { optionsOf } from '../helpers/index.js';
import type { Rules } from '../resolver/index.js';
import { nativeArguments } from './arguments.js';
import { finalDotError } from './final-dot.js';
import { mendExclude } from './glob-exclude.js';
import type { Operation } from './operations.js';
import { escapersFor, type Escapers } from './results/escapers.js';
import { outcomeHandlers, type Call } from './results/outcomes.js';

/** Decides everything about a call but how to wait for it. It throws what is refused. */
export function prepareCall(op: Operation, given: readonly unknown[], rules: Rules): Call {
  const args = nativeArguments(op, given, rules);
  if (op.outcome === undefined) return { args, error: finalDotError(op, given, args, rules) };
  const escapersAt = (index: number): Escapers => {
    const { cwd, encoding } = optionsOf(given[1]);
    return op.isGlob
      ? escapersFor(cwd, undefined, rules)
      : escapersFor(given[index], encoding, rules);
  };
  const handling = outcomeHandlers[op.outcome](args, escapersAt);
  const startsAtBase = op.isGlob && rules.base && optionsOf(given[1]).cwd == null;
  return { args, ...handling, keep: startsAtBase ? mendExclude(args) : undefined };
}
