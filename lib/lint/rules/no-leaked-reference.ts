import type { Node } from 'estree';
import { holdsReference, type Call } from '../analysis/values.js';
import { convertArgument, convertResult } from '../fixes/convert.js';
import { moveCall } from '../fixes/move.js';
import { outletsOf } from '../places/outlets.js';
import { sinksOf } from '../places/sinks.js';
import { usesOf } from '../places/uses.js';
import { amongArguments, defineRule, type Problem } from './rule.js';

export const noLeakedReference = defineRule(
  'Disallow a reference where a native path is read',
  {
    leaked:
      "This is or holds a reference, and {{reader}} reads it as a native path. Convert a location with toPath() and a name with decodeName(), or use 'fs-url/path'.",
    result:
      'This call gives escaped names or locations, and line {{line}} may take them for native ones. Call node:fs here, convert them with decodeName() or toPath(), or declare what receives them with FileRef.',
  },
  (flow, migrating) => {
    const { native, relied } = usesOf(flow, migrating);
    const results = new Map<Call, Node>(native);
    const move = (call: Call): Problem['change'] => moveCall(flow, call, migrating, relied);
    const converted = new Set<Call | undefined>();

    const atOutlets = amongArguments(flow, outletsOf, ({ node, reader }) => {
      const leaks = flow
        .values(node)
        .filter(
          (v) => (holdsReference(v) && !v.leaked) || (v.kind === 'path' && reader !== 'new Path()'),
        );
      // A call that can go back to Node is mended there, once for all its uses.
      const movable = leaks.flatMap(({ from }) => (from && move(from) ? from : []));
      for (const from of movable) results.set(from, results.get(from) ?? node);
      if (leaks.length === 0 || movable.length > 0) return undefined;
      for (const { from } of leaks) converted.add(from);
      return { messageId: 'leaked', data: { reader }, change: convertArgument(flow, node) };
    });

    const atCalls = [...results].flatMap(([call, use]): Problem[] => {
      if (converted.has(call)) return [];
      const takesReference = sinksOf(flow, call).some(({ node }) =>
        flow.values(node).every(({ kind }) => kind === 'reference'),
      );
      const convert = relied.has(call) ? undefined : convertResult(flow, call);
      const change =
        takesReference && !migrating ? (convert ?? move(call)) : (move(call) ?? convert);
      return [
        { node: call, messageId: 'result', data: { line: String(use.loc!.start.line) }, change },
      ];
    });
    return [...atOutlets, ...atCalls];
  },
);
