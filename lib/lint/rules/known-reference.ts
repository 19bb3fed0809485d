import { isTwinned } from '../analysis/library.js';
import { flowOf } from '../analysis/propagate.js';
import { hasRawText, isShown, nativeIn } from '../analysis/values.js';
import { wrap, wrapEither } from '../fixes/wrap.js';
import { handedOn } from '../places/handed-on.js';
import { ourCallee, sinksOf } from '../places/sinks.js';
import { amongArguments, defineRule } from './rule.js';

export const knownReference = defineRule(
  'Require each location to be shown to be a reference',
  {
    unknown:
      'This file does not show that this is a reference. If it is a native path, wrap it in Path.wrap(). If it can be either, use Path.orURL(). If it is a reference, declare it as a Reference or a FileRef.',
    options:
      'These options may hold a native path, such as a cwd. Write them out here, or call node:fs.',
    literal:
      'As a reference, this text may name another file than it does as a path. Wrap it in new Path().',
    handedOn:
      'This hands fs-url to code whose calls cannot be checked here, and which may pass it native paths. Call it in this file, or hand on node:fs. If that code is written for fs-url, declare or cast this value as a PromiseFs, an Fs or a Root.',
  },
  (flow) => [
    ...amongArguments(flow, sinksOf, ({ node, role }, call) => {
      const values = flow.values(node);
      if (role === 'pattern' || nativeIn(values)) return undefined;
      if (role === 'options') return { messageId: 'options' };
      // A command name and a remote URL are no paths.
      if (role) return values.every(isShown) ? undefined : { messageId: 'unknown' };
      if (!values.every(isShown))
        return { messageId: 'unknown', changes: wrapEither(flow, call, node) };
      const texts = values.filter(({ kind }) => kind !== 'reference');
      if (!isTwinned(ourCallee(flow, call)) || !hasRawText(texts)) return undefined;
      // A literal that is written here, and is refused, is for `valid-reference` to report.
      const written = flowOf(flow.code, false).values(node);
      if (hasRawText(written.filter(({ kind }) => kind === 'literal'))) return undefined;
      return { messageId: 'literal', changes: wrap(flow, call, node) };
    }),
    ...handedOn(flow).map((node) => ({ node, messageId: 'handedOn' })),
  ],
);
