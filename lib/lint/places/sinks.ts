// Which arguments of a call are locations, and how the call would judge a literal there.
import {
  extras,
  isImpossible,
  nativeArguments,
  operationOf,
  type Operation,
} from '../../facade/index.js';
import { toPath, toURL } from '../../helpers/index.js';
import { encodeReference, extname, join, keyOf, operands } from '../../path/index.js';
import { launchers, launchOption, textPath, workerScript } from '../../process/index.js';
import {
  absoluteNative,
  parseBase,
  parseCwd,
  remoteScheme,
  remoteURL,
  requireInput,
  type Rules,
} from '../../resolver/index.js';
import { WINDOWS } from '../../syntax/index.js';
import { checkHasStart } from '../../web/index.js';
import type { Flow } from '../analysis/flow.js';
import { functionName, isOurs } from '../analysis/library.js';
import { Site, type Sink } from '../analysis/site.js';
import type { Call, Member, Origin } from '../analysis/values.js';

const TAKES_ONE = new Set(['basename', 'dirname', 'isAbsolute', 'normalize', 'parse']);
const TAKES_SEVERAL = new Set(['join', 'relative', 'resolve']);
const COMPARES = new Set(['isSame', 'isWithin', 'keyOf']);
const CONVERTS = new Set(['Path.fromURL', 'toPath', 'toURL']);

/** Arguments that give a call its flags. Flags that are not constant are taken to read. */
function flagArguments(site: Site, { changes }: Operation): unknown[] {
  const args: unknown[] = [];
  if (typeof changes === 'boolean') return args;
  const node = changes.option
    ? site.option(changes.at, changes.option).at(-1)?.node
    : site.at(changes.at);
  const flags = node && (site.flow.literal(node)?.value ?? 'r');
  args[changes.at] = changes.option ? { [changes.option]: flags } : flags;
  return args;
}

/** What the file shows of the options of an instance. A module has none. */
interface Instance {
  hasStart: boolean;
  hasHandlers: boolean;
  /** Whether it may have options that the file does not show. */
  isOpaque: boolean;
}

function instanceOf(flow: Flow, { made, byType = false }: Origin): Instance {
  const site = new Site(flow, made);
  return {
    hasStart: site.has(0, 'base') || site.has(0, 'cwd'),
    hasHandlers: site.has(0, 'schemes'),
    isOpaque: byType || site.isOpaque(0),
  };
}

function rulesOfInstance({ hasStart }: Instance): Rules {
  return {
    windows: WINDOWS,
    takesHandlers: true,
    base: hasStart ? parseBase(WINDOWS ? 'file:///C:/' : '/', WINDOWS) : undefined,
  };
}

function fsSinks(site: Site, op: Operation, instance: Instance): Sink[] {
  if (op.stream && op.locations.length > 0 && site.has(1, 'fd')) return [];
  const rules = rulesOfInstance(instance);
  const mayHandle = op.locations.length === 1 && (instance.hasHandlers || instance.isOpaque);
  const checkAt = (index: number, key?: string) => (text: string) => {
    if (mayHandle && remoteScheme(requireInput(text), rules) !== undefined)
      return remoteURL(requireInput(text), rules, 'read');
    if (op.exists && isImpossible(text, rules)) return false;
    const args = flagArguments(site, op);
    args[index] = key === undefined ? text : { [key]: text };
    return nativeArguments(op, args, rules);
  };
  const { at = 0, keys = [] } = op.options ?? {};
  return [
    ...op.locations.flatMap((_, index) => site.argument(index, checkAt(index))),
    ...keys.flatMap((key) => site.option(at, key, checkAt(at, key))),
    ...(op.options && site.isOpaque(at) ? site.argument(at, () => {}, 'options') : []),
    ...(op.isGlob ? site.argument(0, checkAt(0), 'pattern') : []),
  ];
}

function pathSinks(site: Site, name: string): Sink[] {
  if (name === 'format') return ['dir', 'root'].flatMap((key) => site.option(0, key, operands));
  if (name === 'extname') return site.argument(0, extname);
  if (name === 'encodeReference') return site.argument(0, encodeReference);
  if (TAKES_ONE.has(name)) return site.argument(0, operands);
  if (COMPARES.has(name)) return site.args.map((node) => ({ node, check: keyOf }));
  if (!TAKES_SEVERAL.has(name)) return [];
  // A later argument is judged after a stand-in for the first: remote, unless that is known not to be.
  const start = site.flow.literal(site.at(0))?.value;
  const local =
    typeof start === 'string' &&
    remoteScheme(requireInput(start), { windows: WINDOWS }) === undefined;
  const before = local ? '.' : 'https://example.com/';
  const combine = name === 'join' && start !== '' ? join : operands;
  return site.args.map((node, index) => ({
    node,
    check: index === 0 || name === 'relative' ? operands : (text) => combine(before, text),
  }));
}

function launchSinks(site: Site, name: string): Sink[] {
  if (!Object.hasOwn(launchers, name)) return [];
  const { first, options } = launchers[name];
  const shell =
    first === 'shell' || (first === 'program' && (site.has(1, 'shell') || site.has(2, 'shell')));
  return [
    ...(shell ? [] : site.argument(0, textPath, first === 'program' ? 'program' : undefined)),
    ...[1, 2].flatMap((at) =>
      options.flatMap((key) => site.option(at, key, (text) => launchOption(text, key))),
    ),
  ];
}

function fetchSinks(site: Site, { hasStart, isOpaque }: Instance): Sink[] {
  return site.argument(
    0,
    (text) => {
      // A base may be remote, and then anything goes to the global `fetch`.
      if (hasStart || isOpaque) return;
      const rules = { windows: WINDOWS };
      if (remoteScheme(requireInput(text), rules) !== undefined) return;
      checkHasStart(requireInput(text), rules);
      textPath(text);
    },
    'request',
  );
}

/** The options that say where relative references start. */
function startSinks(site: Site, at: number): Sink[] {
  return [
    ...site.option(at, 'base', (text) => parseBase(text, WINDOWS)),
    ...site.option(at, 'cwd', (text) => parseCwd(text, WINDOWS)),
  ];
}

/** The location arguments of a call to the member `trail` of fs-url. */
export function sinksOfMember(site: Site, trail: string[], origin: Origin = {}): Sink[] {
  const [module] = trail;
  const name = functionName(trail);
  if (name === 'createFs' || name === 'createFetch') return startSinks(site, 0);
  if (name === 'openRoot')
    return site.argument(0, (text) =>
      absoluteNative(requireInput(text), { windows: WINDOWS }, 'folder'),
    );
  if (CONVERTS.has(name)) {
    // Their options can change the rules.
    const convert = name === 'toPath' ? toPath : toURL;
    return [
      ...site.argument(0, (text) => site.args.length > 1 || convert(text)),
      ...startSinks(site, 1),
    ];
  }
  if (module === 'fs-url/path') return pathSinks(site, name);
  if (module === 'fs-url/child_process') return launchSinks(site, name);
  if (module === 'fs-url/fetch')
    return name === 'fetch' ? fetchSinks(site, instanceOf(site.flow, origin)) : [];
  if (module === 'fs-url/worker_threads') {
    return name === 'Worker' && !site.has(1, 'eval') ? site.argument(0, workerScript) : [];
  }
  const op = operationOf(name) ?? (Object.hasOwn(extras, name) ? extras[name] : undefined);
  return op ? fsSinks(site, op, instanceOf(site.flow, origin)) : [];
}

/** The function of fs-url that `call` may call. */
export function ourCallee(flow: Flow, call: Call): Member | undefined {
  return flow.values(call.callee).find((v): v is Member => v.kind === 'member' && isOurs(v.trail));
}

/** The location arguments of `call`, if it calls fs-url. */
export function sinksOf(flow: Flow, call: Call): Sink[] {
  const callee = ourCallee(flow, call);
  return callee ? sinksOfMember(new Site(flow, call), callee.trail, callee) : [];
}
