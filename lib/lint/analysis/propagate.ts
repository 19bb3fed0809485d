// Runs every statement of a file on what its expressions may be, until nothing new turns up.
import type { SourceCode } from 'eslint';
import { Flow } from './flow.js';
import { run } from './statements.js';
import { useExposed } from './stores.js';

const flows = [new WeakMap<SourceCode, Flow>(), new WeakMap<SourceCode, Flow>()];

function runUntilStable(flow: Flow): void {
  let size: number;
  do {
    size = flow.slots.size;
    for (const node of flow.nodes) run(flow, node);
    useExposed(flow);
  } while (size !== flow.slots.size);
}

/** @param followsCalls whether a value is followed into and out of the file's own functions */
export function flowOf(code: SourceCode, followsCalls = true): Flow {
  const known = flows[Number(followsCalls)].get(code);
  if (known) return known;
  const flow = new Flow(code, followsCalls);
  runUntilStable(flow);
  // What is still empty is unknown, and that must now spread too.
  flow.settled = true;
  runUntilStable(flow);
  flow.finish();
  flows[Number(followsCalls)].set(code, flow);
  return flow;
}
