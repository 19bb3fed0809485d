// Which leaks are wrong whatever the rest of the program does. `recommended` reports only these.
import type { Flow } from '../analysis/flow.js';
import { NATIVE_COLLECTIONS } from '../analysis/library.js';
import { Site } from '../analysis/site.js';
import { isName, undoubted, type Call, type Value } from '../analysis/values.js';
import type { Outlet } from './outlets.js';

/** The functions of `node:path` that answer as well for a reference. The text that they give is still escaped. */
// prettier-ignore
const CUTS = new Set([
  'path.basename', 'path.dirname', 'path.extname', 'path.isAbsolute', 'path.parse',
]);

/** Such as `path.dirname`, or `''` for a function of no module. */
function nameOf(flow: Flow, call: Call | undefined): string {
  const callee = call && flow.values(call.callee).find((value) => value.kind === 'member');
  return callee ? callee.trail.join('.') : '';
}

/** Whether its call asked for `Buffer`s, in which nothing is escaped. */
export function isBytes(flow: Flow, { from }: Value): boolean {
  const site = new Site(flow, from);
  const encoding = site.option(1, 'encoding').at(-1)?.node ?? site.at(1);
  return (
    flow.literal(encoding)?.value === 'buffer' && !nameOf(flow, from).startsWith('fs-url/path')
  );
}

/** Whether it says nothing of the other values, since it cannot be what the code has converted them to. */
function isAlternative(flow: Flow, value: Value): boolean {
  if (value.kind === 'native' && !value.partlyEscaped) return NATIVE_COLLECTIONS.has(value.source);
  // An extension seldom has an escape.
  if (nameOf(flow, value.from) === 'fs-url/path.extname') return true;
  return value.kind === 'literal' || value.absent === true;
}

/** Whether a reference has had its report in `node:path`, or was cut there to a name that the programmer chose. */
function isSettled(flow: Flow, { leaked, from }: Value): boolean {
  const name = nameOf(flow, leaked);
  return leaked !== undefined && name !== 'path.dirname' && !(from && CUTS.has(name));
}

/** Text that the file does not show, as the `server` of `${server}/${name}`, may be the start of one. */
function mayBeURL(value: Value): boolean {
  const isOpen =
    value.kind === 'native' ? value.source === 'process.env' : value.kind === 'unknown';
  return isOpen || Boolean(value.foreign ?? value.wholeURL ?? value.holdsURL);
}

/** @param misread the values that the outlet would misread */
export function isCertainLeak(
  flow: Flow,
  { node, reader, takesURL, words }: Outlet,
  call: Call,
  misread: Value[],
): boolean {
  function isCertain(value: Value): boolean {
    if (value.doubtful || !misread.includes(value)) return false;
    if (isSettled(flow, value) || isBytes(flow, value)) return false;
    // A child gets the text of a `Path`, and many programs take a URL.
    if (reader === 'the program') return value.kind !== 'path' && !mayBeURL(value);
    if (value.kind === 'path') return true;
    // Any other reference may be a whole URL.
    if (takesURL) return isName(value);
    // `node:path` can build the path of a remote URL.
    const isLocation = value.kind === 'reference' && value.form === 'location';
    if (value.foreign && (reader === 'node:path' || !isLocation)) return false;
    return !CUTS.has(nameOf(flow, call));
  }
  const values = (words ?? flow.values(node)).filter((value) => !isAlternative(flow, value));
  if (!words) return values.length > 0 && values.every(isCertain);
  // The flow cannot tell a list from what it was before its names were decoded.
  return !words.some(({ decoded }) => decoded) && undoubted(values).some(isCertain);
}
