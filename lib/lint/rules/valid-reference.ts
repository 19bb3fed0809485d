import { escapeByte, isOnlyURL } from '../../syntax/index.js';
import { hasCode } from '../../system/index.js';
import type { Flow } from '../analysis/flow.js';
import { isTwinned } from '../analysis/library.js';
import { flowOf } from '../analysis/propagate.js';
import type { Sink } from '../analysis/site.js';
import { wrap } from '../fixes/wrap.js';
import { ourCallee, sinksOf } from '../places/sinks.js';
import { amongArguments, defineRule } from './rule.js';

/** It stands for `import.meta.url`, and is a file on every platform. */
const MODULE = 'file:///C:/app/main.js';
const SUFFIX_KEYS = new Set(['hash', 'search', 'searchParams']);

/** Whether the call would refuse, as a string, the URL that `written` names beside a module. */
function losesSuffix(sink: Sink, written: string): boolean {
  try {
    sink.check(new URL(written, MODULE).href);
    return false;
  } catch (error) {
    return hasCode(error, 'ERR_FS_URL_LOSSY');
  }
}

/** Whether the file reads or changes the suffix of that URL, and so knows that it has one. */
function handlesSuffix(flow: Flow, written: string): boolean {
  return flow.nodes.some(
    (node) =>
      node.type === 'MemberExpression' &&
      SUFFIX_KEYS.has(flow.key(node) ?? '') &&
      flow.values(node.object).some((value) => value.written === written),
  );
}

export const validReference = defineRule(
  'Disallow a literal that fs-url would refuse',
  {
    refused: '{{message}}',
    dropped:
      'In {{written}}, "{{mark}}" starts a query or a fragment, which is no part of the name of the file. If it belongs to the name, write {{escaped}}. Otherwise cut it off.',
  },
  (whole) => {
    // A function may well sort its callers' literals, sending URLs one way and files another.
    const flow = flowOf(whole.code, false);
    return amongArguments(flow, sinksOf, (sink, call) => {
      for (const value of flow.values(sink.node)) {
        const { written } = value;
        if (written !== undefined && losesSuffix(sink, written) && !handlesSuffix(flow, written)) {
          const data = {
            written: JSON.stringify(written),
            mark: /[?#]/.exec(written)![0],
            escaped: JSON.stringify(written.replace(/[?#]/g, escapeByte)),
          };
          return { messageId: 'dropped', data };
        }
        if (value.kind !== 'literal' || typeof value.value !== 'string') continue;
        try {
          // `let file = ''` is a placeholder far more often than it is an argument.
          if (value.value !== '' || flow.literal(sink.node)) sink.check(value.value);
        } catch (error) {
          const native = !sink.role && isTwinned(ourCallee(whole, call)) && !isOnlyURL(value.value);
          const changes = native ? wrap(whole, call, sink.node) : [];
          return { messageId: 'refused', data: { message: (error as Error).message }, changes };
        }
      }
      return undefined;
    });
  },
);
