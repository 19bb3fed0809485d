import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import type { Flow } from '../analysis/flow.js';
import { functionName, isNodeFs, isOurs } from '../analysis/library.js';
import type { Call } from '../analysis/values.js';
import { amongArguments, defineRule, SIGNS_OF_REFERENCES } from './rule.js';

/** The calls that act on a link, and not on what it points to. */
// prettier-ignore
const ON_THE_LINK = new Set([
  'lchmod', 'lchown', 'link', 'lstat', 'lutimes', 'readlink', 'rename', 'rm', 'rmdir', 'symlink', 'unlink',
]);

function linksOf(flow: Flow, call: Call): { node: Node; name: string }[] {
  return flow.values(call.callee).flatMap((callee) => {
    if (callee.kind !== 'member' || !(isOurs(callee.trail) || isNodeFs(callee.trail))) return [];
    const name = functionName(callee.trail);
    if (!ON_THE_LINK.has(name.replace(/Sync$/, ''))) return [];
    // The target of a new link is only stored.
    return call.arguments
      .filter((_, i) => operationOf(name)!.locations[i] === 'file')
      .map((node) => ({ node, name }));
  });
}

export const noResolvedLink = defineRule(
  'Disallow import.meta.resolve() in a call that acts on a link itself',
  {
    resolved:
      'import.meta.resolve() follows symbolic links, so {{name}}() would act on the target of a link. Use createFs({ base: import.meta.url }), or join(dirname(import.meta.url), name).',
  },
  (flow, onlyCertain) =>
    amongArguments(flow, linksOf, ({ node, name }, call) => {
      // A hard link to the target is often what is meant.
      if (onlyCertain && name.startsWith('link') && node === call.arguments[0]) return undefined;
      return flow.values(node).some(({ resolved }) => resolved)
        ? { messageId: 'resolved', data: { name } }
        : undefined;
    }),
  { signs: SIGNS_OF_REFERENCES, hasDoubts: true },
);
