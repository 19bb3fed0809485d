// What the rules share: when they run, and how a problem becomes a report.
import type { Rule } from 'eslint';
import type { Node } from 'estree';
import type { Flow } from '../analysis/flow.js';
import { flowOf } from '../analysis/propagate.js';
import type { Call } from '../analysis/values.js';
import { fixesOf, type Change } from '../fixes/change.js';

export interface Problem {
  node: Node;
  messageId: string;
  data?: Record<string, string>;
  changes?: Change[];
}

/** A reference can also come from `import.meta`, and go to `node:fs`. */
export const SIGNS_OF_REFERENCES = ['fs-url', 'import.meta'];

/** What `judge` finds among the arguments that `select` gives of each call. */
export function amongArguments<Found extends { node: Node }>(
  flow: Flow,
  select: (flow: Flow, call: Call) => Found[],
  judge: (found: Found, call: Call) => Omit<Problem, 'node'> | undefined,
): Problem[] {
  return flow.calls.flatMap((call) =>
    select(flow, call).flatMap((found) => {
      const problem = judge(found, call);
      return problem ? { node: found.node, ...problem } : [];
    }),
  );
}

interface Settings {
  /** The words without which a file can have nothing for the rule to find. */
  signs?: string[];
  /** Whether some of its reports may be of right code, so that it has the option `onlyCertain`. */
  hasDoubts?: boolean;
}

const OPTIONS = {
  type: 'object',
  properties: { onlyCertain: { type: 'boolean' } },
  additionalProperties: false,
} as const;

export function defineRule(
  description: string,
  messages: Record<string, string>,
  find: (flow: Flow, onlyCertain: boolean) => Problem[],
  { signs = ['fs-url'], hasDoubts = false }: Settings = {},
): Rule.RuleModule {
  function create(context: Rule.RuleContext): Rule.RuleListener {
    const code = context.sourceCode;
    if (!signs.some((sign) => code.text.includes(sign))) return {};
    const [{ onlyCertain = false } = {}] = context.options as [{ onlyCertain?: boolean }?];
    const suggestionOf = (change: Change): Rule.SuggestionReportDescriptor => ({
      desc: change.title,
      fix: () => fixesOf(code, change),
    });
    return {
      Program(): void {
        // Several calls can share the options that hold one argument.
        const reported = new Set<Node>();
        for (const { changes = [], ...problem } of find(flowOf(code), onlyCertain)) {
          if (!reported.has(problem.node))
            context.report({ ...problem, suggest: changes.map(suggestionOf) });
          reported.add(problem.node);
        }
      },
    };
  }
  const schema = hasDoubts ? [OPTIONS] : [];
  return {
    meta: { type: 'problem', docs: { description }, hasSuggestions: true, schema, messages },
    create,
  };
}
