import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { Flow } from './flow.js';
import { suggestionFor } from './rewrite.js';
import { sinksOf } from './sinks.js';
import type { Sink } from './site.js';
import { isMixed, nativeIn, type Call } from './values.js';

/** Visits each location argument once, even if several calls share the options that hold it. */
function eachSink(
  context: Rule.RuleContext,
  followsCalls: boolean,
  visit: (sink: Sink, flow: Flow) => Rule.ReportDescriptor | undefined,
): Rule.RuleListener {
  // Without the name, no call in the file can be traced to this package.
  if (!context.sourceCode.text.includes('fs-url')) return {};
  const flow = new Flow(context.sourceCode, followsCalls);
  const reported = new Set<Node>();
  const onCall = (call: Call): void => {
    for (const sink of sinksOf(flow, call)) {
      const problem = reported.has(sink.node) ? undefined : visit(sink, flow);
      if (problem === undefined) continue;
      reported.add(sink.node);
      context.report(problem);
    }
  };
  return { CallExpression: onCall, NewExpression: onCall };
}

export const noNativePath: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a native path string where fs-url reads a URL reference' },
    hasSuggestions: true,
    schema: [],
    messages: {
      native:
        'This is a native path (from {{source}}), and fs-url reads a string as a URL. Wrap it in new Path().',
      mixed:
        "This holds a native path (from {{source}}), and fs-url reads a string as a URL. If every part is native, wrap it in new Path(). Names from fs-url are escaped already, so with one of those write join(new Path(dir), name) from 'fs-url/path'.",
      command:
        'This is a native string (from {{source}}), and fs-url reads a string as a URL. If it is a path, wrap it in new Path(); a Path is never looked up in PATH.',
      replace: 'Write {{code}}',
    },
  },
  create: (context) =>
    eachSink(context, true, ({ node, role }, flow) => {
      const values = flow.values(node);
      const source = nativeIn(values)?.source;
      if (source === undefined || role === 'pattern') return undefined;
      if (role === 'program' && /^process\.(?:argv|env)$/.test(source)) {
        return { node, messageId: 'command', data: { source } };
      }
      const suggestion = suggestionFor(flow, node);
      const messageId = isMixed(values) ? 'mixed' : 'native';
      return { node, messageId, data: { source }, suggest: suggestion ? [suggestion] : [] };
    }),
};

export const validReference: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a literal that fs-url would refuse' },
    schema: [],
    messages: { refused: '{{message}}' },
  },
  create: (context) =>
    // A function may well sort its callers' literals, sending URLs one way and files another.
    eachSink(context, false, ({ node, check }, flow) => {
      try {
        for (const value of flow.values(node)) {
          // `let file = ''` is a placeholder far more often than it is an argument.
          if (value.kind !== 'literal' || (value.value === '' && !flow.literal(node))) continue;
          if (typeof value.value === 'string') check(value.value);
        }
        return undefined;
      } catch (error) {
        return { node, messageId: 'refused', data: { message: (error as Error).message } };
      }
    }),
};
