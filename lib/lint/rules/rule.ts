// What the rules share: when they run, and how a problem becomes a report.
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import type { Flow } from '../analysis/flow.js';
import { flowOf } from '../analysis/propagate.js';
import type { Call } from '../analysis/values.js';
import { fixOf, type Change } from '../fixes/editor.js';

export interface Problem {
  node: Node;
  messageId: string;
  data?: Record<string, string>;
  change?: Change | undefined;
  /** The call that has `node` as an argument. */
  call?: Call;
}

/** @param migrating whether the file was written for `node:fs`, as under `configs.migrate` */
type Find = (flow: Flow, migrating: boolean) => Problem[];

/** What `judge` finds among the arguments that `select` gives of each call. */
export function amongArguments<Found extends { node: Node }>(
  flow: Flow,
  select: (flow: Flow, call: Call) => Found[],
  judge: (found: Found, call: Call) => Omit<Problem, 'node'> | undefined,
): Problem[] {
  return flow.calls.flatMap((call) =>
    select(flow, call).flatMap((found) => {
      const problem = judge(found, call);
      return problem ? { node: found.node, call, ...problem } : [];
    }),
  );
}

/**
 * The problems that all rules are about to fix in a file. They share one fix, since ESLint applies
 * only one of those that touch the imports in a pass, and stops after ten passes.
 */
const plans = new WeakMap<SourceCode, Map<Node, Problem>>();

function isSilenced(code: SourceCode, { loc }: Node): boolean {
  return code.getAllComments().some((comment) => {
    const [, next] = /^\s*eslint-disable-(next-|)line\s.*fs-url\//s.exec(comment.value) ?? [];
    return next !== undefined && comment.loc!.end.line + (next ? 1 : 0) === loc!.start.line;
  });
}

function fixAll(code: SourceCode, plan: Map<Node, Problem>): Rule.Fix[] {
  const problems = [...plan.values()].filter(({ node }) => !isSilenced(code, node));
  const moves = new Map(problems.map(({ change }) => [change!.moves, change!]));
  const needed = problems.filter(({ call, change }) =>
    change!.moves ? moves.get(change!.moves) === change : !call || !moves.has(call),
  );
  return fixOf(
    code,
    needed.map(({ change }) => change!),
  );
}

export function defineRule(
  description: string,
  messages: Record<string, string>,
  find: Find,
): Rule.RuleModule {
  function create(context: Rule.RuleContext): Rule.RuleListener {
    const code = context.sourceCode;
    // Without either, nothing in the file can be traced to a reference.
    if (!/fs-url|import\.meta/.test(code.text)) return {};
    const migrating = (context.options[0] as { migrate?: boolean } | undefined)?.migrate === true;
    const plan = plans.get(code) ?? new Map<Node, Problem>();
    const problems = new Map<Node, Problem>();
    plans.set(code, plan);
    return {
      Program(): void {
        // Several calls can share the options that hold one argument.
        for (const problem of find(flowOf(code), migrating)) {
          if (!problems.has(problem.node)) problems.set(problem.node, problem);
          if (migrating && problem.change && !problem.change.asks) plan.set(problem.node, problem);
        }
      },
      'Program:exit'(): void {
        let all: Rule.Fix[] | undefined;
        for (const { node, messageId, data, change } of problems.values()) {
          const fix =
            migrating && change && !change.asks ? () => (all ??= fixAll(code, plan)) : undefined;
          const suggest =
            change && !fix ? [{ desc: change.title, fix: () => fixOf(code, [change]) }] : [];
          context.report({ node, messageId, data, fix, suggest });
        }
      },
    };
  }
  const schema = [
    {
      type: 'object' as const,
      properties: { migrate: { type: 'boolean' as const } },
      additionalProperties: false,
    },
  ];
  return {
    meta: {
      type: 'problem',
      docs: { description },
      fixable: 'code',
      hasSuggestions: true,
      schema,
      messages,
    },
    create,
  };
}
