import type { Node } from 'estree';
import type { Flow } from '../analysis/flow.js';
import { functionName } from '../analysis/library.js';
import type { Call } from '../analysis/values.js';
import { amongArguments, defineRule } from './rule.js';

/** The calls that act on a link, and not on what it points to. */
const ON_THE_LINK =
  /^(?:lchmod|lchown|link|lstat|lutimes|readlink|rename|rm|rmdir|symlink|unlink)(?:Sync)?$/;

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

export const noResolvedLink = defineRule(
  'Disallow import.meta.resolve() in a call that acts on a link itself',
  {
    resolved:
      'import.meta.resolve() follows symbolic links, so {{name}}() would act on the target of a link. Use createFs({ base: import.meta.url }), or join(dirname(import.meta.url), name).',
  },
  (flow) =>
    amongArguments(flow, linksOf, ({ node, name }) =>
      flow.values(node).some(({ resolved }) => resolved)
        ? { messageId: 'resolved', data: { name } }
        : undefined,
    ),
);
