import { NATIVE_COLLECTIONS } from '../analysis/library.js';
import { holdsReference, nativeIn, undoubted } from '../analysis/values.js';
import { wrap } from '../fixes/wrap.js';
import { sinksOf } from '../places/sinks.js';
import { amongArguments, defineRule } from './rule.js';

export const noNativePath = defineRule(
  'Disallow a native path string where fs-url reads a URL reference',
  {
    native:
      'This is a native path (from {{source}}), and fs-url reads a string as a URL. Wrap it in new Path().',
    mixed:
      "This holds a native path (from {{source}}) and a reference, which is escaped already. Write join(new Path(dir), name) from 'fs-url/path', or take the name from node:fs.",
    command:
      'This is a native string (from {{source}}), and fs-url reads a string as a URL. If it is a path, wrap it in new Path(); a Path is never looked up in PATH.',
  },
  (flow, onlyCertain) =>
    amongArguments(flow, sinksOf, (sink, call) => {
      const values = flow.values(sink.node);
      // Text that is partly native and partly escaped is wrong on every branch.
      const sure = [...undoubted(values), ...values.filter(holdsReference)];
      const source = nativeIn(onlyCertain ? sure : values)?.source;
      if (source === undefined || sink.role === 'pattern' || sink.role === 'options')
        return undefined;
      if (sink.role === 'program' && NATIVE_COLLECTIONS.has(source))
        return { messageId: 'command', data: { source } };
      const messageId = values.some(holdsReference) ? 'mixed' : 'native';
      return { messageId, data: { source }, changes: wrap(flow, call, sink.node) };
    }),
  { hasDoubts: true },
);
