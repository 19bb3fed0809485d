// Which leaks are wrong whatever the rest of the program does. `recommended` reports only these.
import type { Flow } from '../analysis/flow.js';
import { functionName, isOurs, NATIVE_COLLECTIONS } from '../analysis/library.js';
import { isName, type Call, type Value } from '../analysis/values.js';
import type { Outlet } from './outlets.js';

/** The functions of `node:path` that answer as well for a reference. A name that they give is still escaped. */
const CUTS = new Set(['path.basename', 'path.extname', 'path.isAbsolute', 'path.parse']);
const READS_URL = new Set(['URL', 'url.fileURLToPath', 'url.URL']);

function calls(flow: Flow, { callee }: Call, test: (trail: string[]) => boolean): boolean {
  return flow.values(callee).some((value) => value.kind === 'member' && test(value.trail));
}

function isCut(flow: Flow, call: Call): boolean {
  return calls(flow, call, (trail) => CUTS.has(trail.join('.')));
}

/** Such as the inner call of `fileURLToPath(path.dirname(import.meta.url))`. */
function isFolderOfURL(flow: Flow, call: Call): boolean {
  const readsURL = (trail: string[]): boolean =>
    isOurs(trail) ? !/^Path(?:\.wrap)?$/.test(functionName(trail)) : READS_URL.has(trail.join('.'));
  const takesResult = ({ arguments: args }: Call): boolean =>
    args.some((node) => flow.values(node).some(({ leaked }) => leaked === call));
  return (
    calls(flow, call, (trail) => trail.join('.') === 'path.dirname') &&
    flow.calls.some((other) => takesResult(other) && calls(flow, other, readsURL))
  );
}

/** Whether it cannot be what the code has converted a reference to. */
function isAlternative(value: Value): boolean {
  if (value.kind === 'native') return NATIVE_COLLECTIONS.has(value.source) && !value.partlyEscaped;
  return value.kind === 'literal';
}

/** @param misread the values that the outlet would misread */
export function isCertainLeak(
  flow: Flow,
  { node, reader, takesURL }: Outlet,
  call: Call,
  misread: Value[],
): boolean {
  function isCertain(value: Value): boolean {
    if (value.doubtful || !misread.includes(value)) return false;
    // A child gets the text of a `Path`.
    if (value.kind === 'path') return reader !== 'the program';
    if (value.leaked && !(value.from && isCut(flow, value.leaked))) return false;
    // Any other reference may be a whole URL.
    if (takesURL) return isName(value);
    // A program such as `git` takes URLs, and `node:path` can build the path of one.
    const mayWantURL = reader === 'the program' || reader === 'node:path';
    if (value.foreign && (mayWantURL || value.kind !== 'reference' || value.form !== 'location'))
      return false;
    return !isCut(flow, call) && !isFolderOfURL(flow, call);
  }
  const values = flow.values(node).filter((value) => !isAlternative(value));
  return values.length > 0 && values.every(isCertain);
}
