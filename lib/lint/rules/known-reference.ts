import { flowOf } from '../analysis/propagate.js';
import { isShown, nativeIn, oddnessOf } from '../analysis/values.js';
import { mendArgument } from '../fixes/argument.js';
import { isTwinned, moveUse } from '../fixes/move.js';
import { handedOn } from '../places/handed-on.js';
import { ourCallee, sinksOf } from '../places/sinks.js';
import { amongArguments, defineRule } from './rule.js';

export const knownReference = defineRule(
  'Require each location to be shown to be a reference',
  {
    unknown:
      'This file does not show that this is a reference. If it is a native path, wrap it in Path.wrap(). If it is a reference, declare it as a FileRef.',
    options:
      'These options may hold a native path, such as a cwd. Write them out here, or call node:fs.',
    literal:
      'As a reference, this text may name another file than it does as a path. Wrap it in new Path().',
    handedOn:
      'This hands fs-url to code whose calls cannot be checked here, and which may pass it native paths. Call it in this file, or hand on node:fs.',
  },
  (flow, migrating) => [
    ...amongArguments(flow, sinksOf, (sink, call) => {
      const { node, role } = sink;
      const values = flow.values(node);
      if (role === 'pattern' || nativeIn(values)) return undefined;
      // A command name and a remote URL are no paths.
      if (role === 'program' || role === 'request')
        return values.every(isShown) ? undefined : { messageId: 'unknown' };
      if (role || !values.every(isShown))
        return { messageId: role ?? 'unknown', change: mendArgument(flow, call, sink, migrating) };
      const odd = oddnessOf(values.filter(({ kind }) => kind !== 'reference'));
      if (!isTwinned(ourCallee(flow, call)) || !(migrating ? odd : odd === 'raw')) return undefined;
      // A literal that is written here, and is refused, is for `valid-reference` to report.
      const written = flowOf(flow.code, false)
        .values(node)
        .filter(({ kind }) => kind === 'literal');
      if (oddnessOf(written) === 'raw') return undefined;
      return { messageId: 'literal', change: mendArgument(flow, call, sink, migrating) };
    }),
    ...handedOn(flow, migrating).map((node) => ({
      node,
      messageId: 'handedOn',
      change: moveUse(flow, node),
    })),
  ],
);
