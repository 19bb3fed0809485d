import type { Scope } from '../reference/locate.js';
import { nativeArguments } from './arguments.js';
import type { Operation } from './operations.js';
import { optionsOf } from './options.js';
import { plans, type Call } from './results.js';
import { spellerFor, type Speller } from './speller.js';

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
