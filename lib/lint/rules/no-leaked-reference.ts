import type { Flow } from '../analysis/flow.js';
import { holdsReference, type Call, type Value } from '../analysis/values.js';
import { convertArgument, convertCompared, convertResult } from '../fixes/convert.js';
import { isCertainLeak } from '../places/certain.js';
import { mismatchAt } from '../places/comparisons.js';
import { outletsOf, type Outlet } from '../places/outlets.js';
import { usesOf } from '../places/uses.js';
import { amongArguments, defineRule, SIGNS_OF_REFERENCES, type Problem } from './rule.js';

function leaksInto({ reader, takesURL }: Outlet, value: Value): boolean {
  if (takesURL && value.wholeURL) return false;
  if (value.kind === 'path') return reader !== 'new Path()' && reader !== 'Path.wrap()';
  // `Path.wrap` is how code says that a name which it has cut from a URL is native.
  const isWholeURL = value.kind === 'reference' && value.form === 'location';
  if (reader === 'Path.wrap()' && !value.from && !isWholeURL) return false;
  return holdsReference(value);
}

/** @param reported the calls whose names have a report already */
function mismatches(flow: Flow, reported: ReadonlySet<Call | undefined>): Problem[] {
  return flow.nodes.flatMap((at) => {
    const found = mismatchAt(flow, at);
    if (!found || found.names.some(({ from }) => reported.has(from))) return [];
    const { node, literal } = found;
    return { node, messageId: 'mismatch', data: { literal }, changes: convertCompared(flow, node) };
  });
}

export const noLeakedReference = defineRule(
  'Disallow a reference where a native path is read',
  {
    leaked:
      "This is or holds a reference, and {{reader}} reads it as a native path. Convert a location with toPath() and a name with decodeName(), or use 'fs-url/path'.",
    mismatch:
      'Names from fs-url are escaped, so this can never match {{literal}}. Compare what decodeName() gives.',
    result:
      'This call gives escaped names or locations, and line {{line}} may take them for native ones. Call node:fs here, convert them with decodeName() or toPath(), or declare what receives them with Reference or FileRef.',
  },
  (flow, onlyCertain) => {
    const uses = onlyCertain ? undefined : usesOf(flow);
    const converted = new Set<Call | undefined>();
    const atOutlets = amongArguments(flow, outletsOf, (outlet, call) => {
      const { node, reader, needsText, words } = outlet;
      const values = words ?? flow.values(node);
      const misread = values.filter((value) => leaksInto(outlet, value));
      // What has passed through `node:path` was reported there.
      const leaks = misread.filter(({ leaked }) => !leaked);
      // If it may also be something else, the code has probably converted the `URL`s.
      const isURLObject = needsText && values.every(({ kind }) => kind === 'url');
      const isWhole = words !== undefined && node.type !== 'SpreadElement';
      // For a whole list, `strict` reports the calls that gave its names.
      if (isWhole && misread.some(({ from }) => from && uses?.native.has(from))) return undefined;
      const isWrong =
        onlyCertain || isWhole ? isCertainLeak(flow, outlet, call, misread) : leaks.length > 0;
      if (!isURLObject && !isWrong) return undefined;
      for (const { from } of leaks) converted.add(from);
      return { messageId: 'leaked', data: { reader }, changes: convertArgument(flow, node) };
    });
    if (uses === undefined) return [...atOutlets, ...mismatches(flow, new Set())];

    const { native, relied } = uses;
    const atCalls = [...native]
      .filter(([call]) => !converted.has(call))
      .map(([call, use]) => ({
        node: call,
        messageId: 'result',
        data: { line: String(use.loc!.start.line) },
        changes: relied.has(call) ? [] : convertResult(flow, call),
      }));
    return [
      ...atOutlets,
      ...atCalls,
      ...mismatches(flow, new Set([...converted, ...native.keys()])),
    ];
  },
  { signs: SIGNS_OF_REFERENCES, hasDoubts: true },
);
