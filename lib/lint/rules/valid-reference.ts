import { isOnlyURL } from '../../syntax/index.js';
import { isTwinned } from '../analysis/library.js';
import { flowOf } from '../analysis/propagate.js';
import { wrap } from '../fixes/wrap.js';
import { ourCallee, sinksOf } from '../places/sinks.js';
import { amongArguments, defineRule } from './rule.js';

export const validReference = defineRule(
  'Disallow a literal that fs-url would refuse',
  { refused: '{{message}}' },
  (whole) => {
    // A function may well sort its callers' literals, sending URLs one way and files another.
    const flow = flowOf(whole.code, false);
    return amongArguments(flow, sinksOf, (sink, call) => {
      for (const value of flow.values(sink.node)) {
        if (value.kind !== 'literal' || typeof value.value !== 'string') continue;
        try {
          // `let file = ''` is a placeholder far more often than it is an argument.
          if (value.value !== '' || flow.literal(sink.node)) sink.check(value.value);
        } catch (error) {
          const native = !sink.role && isTwinned(ourCallee(whole, call)) && !isOnlyURL(value.value);
          const changes = native ? wrap(whole, call, sink.node) : [];
          return { messageId: 'refused', data: { message: (error as Error).message }, changes };
        }
      }
      return undefined;
    });
  },
);
