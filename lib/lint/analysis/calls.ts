// What a call gives, and what it hands to the functions of this file.
import { operationOf, type Outcome } from '../../facade/index.js';
import type { Flow } from './flow.js';
import { formOf, functionName, isOurs, methodResult, resultOf } from './library.js';
import { Site } from './site.js';
import { arrayOf, invoke, owned, store } from './stores.js';
import { bare } from './syntax.js';
import {
  asDeclared,
  combine,
  DECODED,
  isContainer,
  isList,
  isShown,
  NOT_TEXT,
  hasRawText,
  UNKNOWN,
  type Call,
  type Member,
  type Value,
} from './values.js';

// The methods of lists and strings, by what they do with the elements.
// prettier-ignore
const VISITS = new Set([
  'every', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex', 'flatMap', 'forEach', 'map', 'some',
]);
const ADDS = new Set(['add', 'fill', 'push', 'splice', 'unshift']);
const SORTS = new Set(['sort', 'toSorted']);
const KEEPS = new Set(['filter', 'reverse', 'slice', 'splice', 'toReversed', 'values', ...SORTS]);
const TAKES_ONE = new Set(['at', 'find', 'findLast', 'pop', 'read', 'readSync', 'shift']);
/** What these do with a name is judged in `places/uses.ts`. */
// prettier-ignore
export const LOOKS_UP = new Set([
  'delete', 'endsWith', 'has', 'includes', 'indexOf', 'lastIndexOf', 'localeCompare', 'startsWith',
]);
/** Those of a `Dir`, a watcher or a temporary folder. */
const MANAGES = new Set(['close', 'closeSync', 'ref', 'remove', 'unref']);
/** Those that any function or promise has. */
const BORROWED = new Set(['bind', 'catch', 'finally', 'then']);
/** These hand their arguments to no other code. */
const HARMLESS = new Set(['Boolean', 'URL', 'url.URL', 'util.promisify']);

/** Whether a method gives nothing that holds a name. A `Dirent` has `isFile` and its kin. */
function showsNoName(method: string): boolean {
  return LOOKS_UP.has(method) || MANAGES.has(method) || /^is[A-Z]/.test(method);
}

/** The option whose functions are given names or locations. */
const CALLS_BACK: Partial<Record<Outcome, string>> = {
  events: 'ignore',
  filter: 'filter',
  matches: 'exclude',
};

/** Gives `values` to a function of fs-url. `places/uses.ts` looks at the arguments that are no locations. */
function giveToOurs(flow: Flow, trail: string[], values: Value[]): void {
  const decodes = functionName(trail) === 'decodeName';
  flow.slots.expose(values.filter(({ from }) => decodes || !from).map(asDeclared));
}

/** Calls each of `callbacks`, which may be this file's functions. */
function callBack(flow: Flow, callbacks: readonly Value[] = [], args: Value[][]): Value[] {
  return callbacks.flatMap((fn) => {
    if (fn.kind === 'function') return invoke(flow, fn.node, args, [UNKNOWN]);
    const trail = fn.kind === 'member' ? fn.trail : [''];
    if (isOurs(trail)) giveToOurs(flow, trail, args.flat());
    else if (fn.kind !== 'literal' && trail[0] !== 'Boolean') flow.slots.expose(args.flat());
    // `list.map(readFile)` is as good as its list. The names from `list.map(readdir)` are lost from sight.
    const listsNames = operationOf(functionName(trail))?.outcome !== undefined;
    if (listsNames || !args[0]?.every(isShown) || hasRawText(args[0])) flow.slots.expose([fn]);
    return [functionName(trail) === 'decodeName' ? DECODED : UNKNOWN];
  });
}

function flattened(flow: Flow, values: Value[]): Value[] {
  return values.flatMap((v) => (isList(v) ? flow.select([v], undefined) : v));
}

function addTo(flow: Flow, list: Value, values: Value[]): void {
  if (list.kind !== 'array') {
    const declared = list.kind === 'list' && list.of.kind === 'reference';
    return flow.slots.expose(declared ? values.map(asDeclared) : values);
  }
  store(flow, list.node, undefined, values);
}

/** A method of a list. Whatever has one of these names and is not the file's own is taken for one. */
function listResult(
  flow: Flow,
  call: Call,
  list: Value,
  method: string,
  args: Value[][],
): Value[] | undefined {
  const elements = flow.select([list], undefined);
  const returned = VISITS.has(method) ? callBack(flow, args[0], [elements, [NOT_TEXT]]) : undefined;
  if (returned && (method === 'map' || method === 'flatMap'))
    return arrayOf(flow, call, method === 'map' ? returned : flattened(flow, returned));
  if (!isList(list)) return returned && [UNKNOWN];
  if (ADDS.has(method)) addTo(flow, list, args.flat());
  else if (SORTS.has(method)) callBack(flow, args[0], [elements, elements]);
  else if (method === 'join') flow.slots.expose(elements.filter(isContainer));
  else if (method === 'read') callBack(flow, args[0], [[UNKNOWN], elements]);
  if (method === 'concat' || method === 'flat')
    return arrayOf(flow, call, flattened(flow, [...elements, ...args.flat()]));
  if (KEEPS.has(method)) return arrayOf(flow, call, elements);
  if (TAKES_ONE.has(method)) return elements;
  if (method === 'join') return combine([elements, ...args]);
  return returned || ADDS.has(method) || showsNoName(method) ? [UNKNOWN] : undefined;
}

/** A method that the language gives to functions, promises, lists or strings. */
function builtinResult(
  flow: Flow,
  call: Call,
  owner: Value,
  method: string,
  args: Value[][],
): Value[] {
  if (method === 'bind' && args.length < 2) return [owner];
  // A promise is taken for the value that it gives.
  if (method === 'then')
    return [...callBack(flow, args[0], [[owner]]), ...callBack(flow, args[1], [])];
  if (method === 'catch' || method === 'finally') return [owner, ...callBack(flow, args[0], [])];
  const result = listResult(flow, call, owner, method, args);
  if (result) return result;
  const isName = owner.kind === 'reference';
  if (isName && showsNoName(method)) return [UNKNOWN];
  const text = methodResult(owner, method, args);
  flow.slots.expose([...(isName && text ? [] : [owner]), ...args.flat()]);
  return text ?? [UNKNOWN];
}

/** A twin of an fs function: a callback gets the result second, and some options get each name. */
function twinResult(flow: Flow, call: Call, trail: string[], args: Value[][]): Value[] {
  const { locations, outcome } = operationOf(functionName(trail))!;
  const results = resultOf(trail, args, call);
  const items = results.map((result) => (result.kind === 'list' ? result.of : result));
  const form = formOf(trail);
  const last = args.length > 1 ? args[args.length - 1].filter(({ kind }) => kind !== 'object') : [];
  if (form === 'callback') callBack(flow, last, [[UNKNOWN], owned(flow, call, results)]);
  else if (form === 'sync' && outcome === 'events') callBack(flow, last, [[UNKNOWN], items]);
  else flow.slots.expose(last.filter(({ kind }) => kind === 'function'));

  const [site, at, key] = [
    new Site(flow, call),
    locations.length || 1,
    outcome && CALLS_BACK[outcome],
  ];
  if (key && site.isOpaque(at)) flow.slots.expose(items);
  for (const { node } of key ? site.option(at, key) : [])
    callBack(flow, flattened(flow, flow.values(node)), [items, items]);
  return form === 'callback' || outcome === 'filter' ? [UNKNOWN] : results;
}

function libraryResult(
  flow: Flow,
  call: Call,
  { trail, compat }: Member,
  args: Value[][],
): Value[] {
  if (isOurs(trail) && operationOf(functionName(trail))) return twinResult(flow, call, trail, args);
  const results = resultOf(trail, args, call);
  if (isOurs(trail)) giveToOurs(flow, trail, args.flat());
  else if (!HARMLESS.has(trail.join('.')))
    flow.slots.expose(
      args.flat().filter((value) => !results.includes(value) && !(compat && value.wholeURL)),
    );
  if (trail.join('.') === 'Object.assign')
    for (const { node } of args[0]?.filter(isContainer) ?? [])
      store(flow, node, undefined, [UNKNOWN]);
  return results;
}

export function callResult(flow: Flow, call: Call): Value[] {
  const args = call.arguments.map((argument) => flow.values(argument));
  const spreadAt = call.arguments.findIndex(({ type }) => type === 'SpreadElement');

  function apply(fn: Value): Value[] {
    if (fn.kind === 'member') return libraryResult(flow, call, fn, args);
    if (fn.kind === 'function' && flow.followsCalls) {
      if (spreadAt < 0) return invoke(flow, fn.node, args);
      return invoke(flow, fn.node, args.slice(0, spreadAt), args.slice(spreadAt).flat());
    }
    const instances = fn.kind === 'object' ? flow.slots.get(fn.node, 'prototype') : [];
    const [constructor] = fn.kind === 'object' ? flow.slots.get(fn.node, 'constructor') : [];
    if (constructor?.kind === 'function') apply(constructor);
    else flow.slots.expose([...(instances.length > 0 ? [] : [fn]), ...args.flat()]);
    return instances.length > 0 ? instances : [UNKNOWN];
  }

  const callee = bare(call.callee);
  if (callee.type !== 'MemberExpression') return flow.values(callee).flatMap(apply);
  const key = flow.key(callee);
  return flow.values(callee.object).flatMap((owner) => {
    const hasMembers = owner.kind === 'object' || owner.kind === 'member';
    const borrowed = BORROWED.has(key ?? '');
    const visits = owner.kind === 'member' && VISITS.has(key ?? '');
    if (key !== undefined && (!hasMembers || borrowed || visits))
      return builtinResult(flow, call, owner, key, args);
    return flow.select([owner], key).flatMap(apply);
  });
}
