import { flowOf } from '../analysis/propagate.js';
import { mendArgument } from '../fixes/argument.js';
import { isTwinned } from '../fixes/move.js';
import { ourCallee, sinksOf } from '../places/sinks.js';
import { amongArguments, defineRule } from './rule.js';

export const validReference = defineRule(
  'Disallow a literal that fs-url would refuse',
  { refused: '{{message}}' },
  (whole, migrating) => {
    // A function may well sort its callers' literals, sending URLs one way and files another.
    const flow = flowOf(whole.code, false);
    return amongArguments(flow, sinksOf, (sink, call) => {
      for (const value of flow.values(sink.node)) {
        if (value.kind !== 'literal' || typeof value.value !== 'string') continue;
        try {
          // `let file = ''` is a placeholder far more often than it is an argument.
          if (value.value !== '' || flow.literal(sink.node)) sink.check(value.value);
        } catch (error) {
          const native =
            !sink.role &&
            isTwinned(ourCallee(whole, call)) &&
            (migrating || !/^\w\w+:\//.test(value.value));
          const change = native ? mendArgument(whole, call, sink, migrating) : undefined;
          return { messageId: 'refused', data: { message: (error as Error).message }, change };
        }
      }
      return undefined;
    });
  },
);
