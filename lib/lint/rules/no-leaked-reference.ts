import { holdsReference, type Call, type Value } from '../analysis/values.js';
import { convertArgument, convertResult } from '../fixes/convert.js';
import { outletsOf, type Outlet } from '../places/outlets.js';
import { usesOf } from '../places/uses.js';
import { amongArguments, defineRule, SIGNS_OF_REFERENCES } from './rule.js';

function leaksInto({ reader, takesURL }: Outlet, value: Value): boolean {
  if (takesURL && value.wholeURL) return false;
  if (value.kind === 'path') return reader !== 'new Path()' && reader !== 'Path.wrap()';
  // `Path.wrap` is how code says that a name which it has cut from a URL is native.
  const isWholeURL = value.kind === 'reference' && value.form === 'location';
  if (reader === 'Path.wrap()' && !value.from && !isWholeURL) return false;
  return holdsReference(value) && !value.leaked;
}

export const noLeakedReference = defineRule(
  'Disallow a reference where a native path is read',
  {
    leaked:
      "This is or holds a reference, and {{reader}} reads it as a native path. Convert a location with toPath() and a name with decodeName(), or use 'fs-url/path'.",
    result:
      'This call gives escaped names or locations, and line {{line}} may take them for native ones. Call node:fs here, convert them with decodeName() or toPath(), or declare what receives them with Reference or FileRef.',
  },
  (flow) => {
    const converted = new Set<Call | undefined>();
    const atOutlets = amongArguments(flow, outletsOf, (outlet) => {
      const { node, reader, needsText } = outlet;
      const values = flow.values(node);
      // If it may also be something else, the code has probably converted the `URL`s.
      const isURLObject = needsText && values.every(({ kind }) => kind === 'url');
      const leaks = isURLObject ? values : values.filter((value) => leaksInto(outlet, value));
      if (leaks.length === 0) return undefined;
      for (const { from } of leaks) converted.add(from);
      return { messageId: 'leaked', data: { reader }, changes: convertArgument(flow, node) };
    });

    const { native, relied } = usesOf(flow);
    const atCalls = [...native]
      .filter(([call]) => !converted.has(call))
      .map(([call, use]) => ({
        node: call,
        messageId: 'result',
        data: { line: String(use.loc!.start.line) },
        changes: relied.has(call) ? [] : convertResult(flow, call),
      }));
    return [...atOutlets, ...atCalls];
  },
  SIGNS_OF_REFERENCES,
);
