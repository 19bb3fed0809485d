import type { Flow } from '../analysis/flow.js';
import type { Sink } from '../analysis/site.js';
import type { Call } from '../analysis/values.js';
import { rivalsOf } from '../places/handed-on.js';
import { usesOf } from '../places/uses.js';
import type { Change } from './editor.js';
import { moveCall } from './move.js';
import { wrap } from './wrap.js';

/** The mend for a location that is or may be native: a `Path` if one fits, or else Node's own call. */
export function mendArgument(
  flow: Flow,
  call: Call,
  { node, role }: Sink,
  migrating: boolean,
): Change | undefined {
  // What is called in place of fs-url takes no `Path`. The mend is where fs-url is the default.
  if (migrating && rivalsOf(flow, call).length > 0) return undefined;
  // Its call has a report of its own.
  if (flow.values(node).some(({ from }) => from)) return undefined;
  const wrapping = role === 'options' ? undefined : wrap(flow, call, node);
  return wrapping ?? moveCall(flow, call, migrating, usesOf(flow, migrating).relied);
}
