import { optionsOf } from '../helpers/index.js';
import type { Scope } from '../resolver/index.js';
import { nativeArguments } from './arguments.js';
import type { Operation } from './operations.js';
import { spellerFor, type Speller } from './results/escapers.js';
import { plans, type Call } from './results/outcomes.js';

/** Decides everything about a call but how to wait for it. It throws what is refused. */
export function plan(op: Operation, given: readonly unknown[], scope: Scope): Call {
  const args = nativeArguments(op, given, scope);
  if (op.outcome === undefined) return { args };
  const spellerAt = (index: number): Speller => {
    const { cwd, encoding } = optionsOf(given[1]);
    return op.outcome === 'matches'
      ? spellerFor(cwd, undefined, scope)
      : spellerFor(given[index], encoding, scope);
  };
  return { args, ...plans[op.outcome](args, spellerAt) };
}
