// Runs every statement of a file on what its expressions may be, until nothing new turns up.
import type { SourceCode } from 'eslint';
import { Flow } from './flow.js';
import { run } from './statements.js';
import { useExposed } from './stores.js';

const flows = [new WeakMap<SourceCode, Flow>(), new WeakMap<SourceCode, Flow>()];

/** @param followsCalls whether a value is followed into and out of the file's own functions */
export function flowOf(code: SourceCode, followsCalls = true): Flow {
  const known = flows[Number(followsCalls)].get(code);
  if (known) return known;
  const flow = new Flow(code, followsCalls);
  for (flow.settled of [false, true]) {
    for (let size = -1; size !== flow.slots.size;) {
      size = flow.slots.size;
      for (const node of flow.nodes) run(flow, node);
      useExposed(flow);
    }
  }
  flows[Number(followsCalls)].set(code, flow);
  return flow;
}
