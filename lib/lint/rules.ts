import type { Rule } from 'eslint';
import type { Node } from 'estree';
import type { Flow } from './flow.js';
import { handedOn } from './handed-on.js';
import { outletsOf } from './leaks.js';
import { functionName } from './library.js';
import { flowOf } from './propagate.js';
import { suggestNative, suggestPath } from './rewrite.js';
import { sinksOf } from './sinks.js';
import { holdsReference, isMixed, isShown, nativeIn, type Call } from './values.js';

/** The calls that act on a link, and not on what it points to. */
const ON_THE_LINK =
  /^(?:lchmod|lchown|link|lstat|lutimes|readlink|rename|rm|rmdir|symlink|unlink)(?:Sync)?$/;

/** Visits each argument that `find` gives once, even if several calls share the options that hold it. */
function eachArgument<Found extends { node: Node }>(
  context: Rule.RuleContext,
  find: (flow: Flow, call: Call) => Found[],
  visit: (found: Found, flow: Flow) => Rule.ReportDescriptor | undefined,
  followsCalls = true,
): Rule.RuleListener {
  // Without either, nothing in the file can be traced to a reference.
  if (!/fs-url|import\.meta/.test(context.sourceCode.text)) return {};
  const reported = new Set<Node>();
  const onCall = (call: Call): void => {
    const flow = flowOf(context.sourceCode, followsCalls);
    for (const found of find(flow, call)) {
      const problem = reported.has(found.node) ? undefined : visit(found, flow);
      if (problem === undefined) continue;
      reported.add(found.node);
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
    eachArgument(context, sinksOf, ({ node, role }, flow) => {
      const values = flow.values(node);
      const source = nativeIn(values)?.source;
      if (source === undefined || role === 'pattern') return undefined;
      if (role === 'program' && /^process\.(?:argv|env)$/.test(source)) {
        return { node, messageId: 'command', data: { source } };
      }
      const messageId = isMixed(values) ? 'mixed' : 'native';
      return { node, messageId, data: { source }, suggest: suggestPath(flow, node, true) };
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
    eachArgument(
      context,
      sinksOf,
      ({ node, check }, flow) => {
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
      },
      false,
    ),
};

export const knownReference: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Require each location to be shown to be a reference' },
    hasSuggestions: true,
    schema: [],
    messages: {
      unknown:
        'This file does not show that this is a reference. If it is a native path, wrap it in new Path(). If it is a reference, declare it as a FileRef.',
      handedOn:
        'This hands fs-url to code whose calls cannot be checked here, and which may pass it native paths. Call it in this file, or import it where it is called.',
      replace: 'Write {{code}}',
    },
  },
  create: (context) => ({
    ...eachArgument(context, sinksOf, ({ node, role }, flow) => {
      const values = flow.values(node);
      if (role === 'pattern' || nativeIn(values) || values.every(isShown)) return undefined;
      // A command name and a remote URL are no paths.
      return { node, messageId: 'unknown', suggest: role ? [] : suggestPath(flow, node, false) };
    }),
    Program(): void {
      if (!context.sourceCode.text.includes('fs-url')) return;
      for (const node of handedOn(flowOf(context.sourceCode, true)))
        context.report({ node, messageId: 'handedOn' });
    },
  }),
};

export const noLeakedReference: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a reference where a native path is read' },
    hasSuggestions: true,
    schema: [],
    messages: {
      leaked:
        "This is or holds a reference, and {{reader}} reads it as a native path. Convert a location with toPath() and a name with decodeName(), or use 'fs-url/path'.",
      replace: 'Write {{code}}',
    },
  },
  create: (context) =>
    eachArgument(context, outletsOf, ({ node, reader }, flow) => {
      const leaks = flow
        .values(node)
        .some(
          (value) =>
            (holdsReference(value) && !value.leaked) ||
            (value.kind === 'path' && reader !== 'new Path()'),
        );
      if (!leaks) return undefined;
      return { node, messageId: 'leaked', data: { reader }, suggest: suggestNative(flow, node) };
    }),
};

function linksOf(flow: Flow, call: Call): { node: Node; name: string }[] {
  return flow.values(call.callee).flatMap((callee) => {
    if (callee.kind !== 'member' || !/^fs(?:-url)?(?:\/|$)/.test(callee.trail[0])) return [];
    const name = functionName(callee.trail);
    // The target of a new link is only stored.
    const [from, to] = name.startsWith('symlink')
      ? [1, 2]
      : [0, /^(?:link|rename)/.test(name) ? 2 : 1];
    return ON_THE_LINK.test(name)
      ? call.arguments.slice(from, to).map((node) => ({ node, name }))
      : [];
  });
}

export const noResolvedLink: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow import.meta.resolve() in a call that acts on a link itself' },
    schema: [],
    messages: {
      resolved:
        'import.meta.resolve() follows symbolic links, so {{name}}() would act on the target of a link. Use createFs({ base: import.meta.url }), or join(dirname(import.meta.url), name).',
    },
  },
  create: (context) =>
    eachArgument(context, linksOf, ({ node, name }, flow) =>
      flow.values(node).some(({ resolved }) => resolved)
        ? { node, messageId: 'resolved', data: { name } }
        : undefined,
    ),
};
