// What a call gives, and what it hands to the functions of this file.
import type { Node } from 'estree';
import { operationOf } from '../facade/index.js';
import type { Flow } from './flow.js';
import { functionName, isOurs, methodResult, resultOf } from './library.js';
import { arrayOf, invoke, store } from './stores.js';
import { unwrapped } from './syntax.js';
import { combine, isContainer, isShown, NUMBER, UNKNOWN, type Call, type Value } from './values.js';

const VISITS = /^(?:every|filter|find(?:Last)?(?:Index)?|flatMap|forEach|map|some)$/;
const ADDS = /^(?:add|fill|push|splice|unshift)$/;
const KEEPS = /^(?:concat|filter|reverse|slice|sort|splice|toReversed|toSorted|values)$/;
const TAKES_ONE = /^(?:at|find|findLast|pop|read|readSync|shift)$/;
const ONLY_LOOKS = /^(?:has|includes|indexOf|join)$/;

/** Calls back whichever of `callbacks` are this file's functions. */
function callBack(flow: Flow, callbacks: readonly Value[] = [], args: Value[][]): Value[] {
  // `list.map(readFile)` is as good as its list.
  if (!args[0]?.every(isShown))
    flow.slots.expose(callbacks.filter(({ kind }) => kind === 'member'));
  return callbacks.flatMap((fn) =>
    fn.kind === 'function' ? invoke(flow, fn.node, args, [UNKNOWN]) : [UNKNOWN],
  );
}

/** A method of a list. Whatever has one of these names and is not the file's own is taken for one. */
function listResult(
  flow: Flow,
  call: Call,
  list: Value,
  method: string,
  args: Value[][],
): Value[] | undefined {
  const flat = (values: Value[]): Value[] =>
    values.flatMap((v) =>
      v.kind === 'array' || v.kind === 'list' ? flow.select([v], undefined) : v,
    );
  const elements = flow.select([list], undefined);
  const returned = VISITS.test(method) ? callBack(flow, args[0], [elements, [NUMBER]]) : undefined;
  if (returned && method.endsWith('ap'))
    return arrayOf(flow, call, method === 'map' ? returned : flat(returned));
  if (list.kind !== 'array' && list.kind !== 'list') return returned && [UNKNOWN];
  if (ADDS.test(method) && list.kind === 'array') store(flow, list.node, undefined, args.flat());
  else if (!returned) flow.slots.expose(args.flat());
  if (method === 'concat' || method === 'flat')
    return arrayOf(flow, call, flat([...elements, ...args.flat()]));
  if (KEEPS.test(method)) return arrayOf(flow, call, elements);
  if (TAKES_ONE.test(method)) return elements;
  if (method === 'join') return combine([elements, ...args]);
  return returned || ADDS.test(method) || ONLY_LOOKS.test(method) ? [UNKNOWN] : undefined;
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
  flow.slots.expose([owner, ...args.flat()]);
  return methodResult(owner, method, args);
}

function libraryResult(flow: Flow, call: Call, trail: string[], args: Value[][]): Value[] {
  const results = resultOf(trail, args, call);
  if (isOurs(trail) && operationOf(functionName(trail))) {
    // A callback gets the result second. The functions among the options get names or locations.
    const items = results.map((result) => (result.kind === 'list' ? result.of : result));
    const given = args.slice(1).flat();
    callBack(flow, given, [[UNKNOWN], trail.at(-1) === 'watch' ? items : results]);
    for (const key of ['exclude', 'filter', 'ignore'])
      callBack(flow, flow.select(given, key), [items, items]);
    return results;
  }
  flow.slots.expose(args.flat().filter((value) => !results.includes(value)));
  if (trail.join('.') === 'Object.assign')
    for (const { node } of args[0]?.filter(isContainer) ?? [])
      store(flow, node, undefined, [UNKNOWN]);
  return results;
}

/** @param followsCalls whether arguments are followed into the file's own functions */
export function callResult(flow: Flow, call: Call, followsCalls: boolean): Value[] {
  const args = call.arguments.map((argument) => flow.values(argument));
  const spreadAt = call.arguments.findIndex(({ type }) => type === 'SpreadElement');

  function apply(fn: Value): Value[] {
    if (fn.kind === 'member') return libraryResult(flow, call, fn.trail, args);
    if (fn.kind === 'function' && followsCalls) {
      if (spreadAt < 0) return invoke(flow, fn.node, args);
      return invoke(flow, fn.node, args.slice(0, spreadAt), args.slice(spreadAt).flat());
    }
    const instances = fn.kind === 'object' ? flow.slots.get(fn.node, 'prototype') : [];
    const [constructor] = fn.kind === 'object' ? flow.slots.get(fn.node, 'constructor') : [];
    if (constructor?.kind === 'function') apply(constructor);
    else flow.slots.expose([...(instances.length > 0 ? [] : [fn]), ...args.flat()]);
    return instances.length > 0 ? instances : [UNKNOWN];
  }

  let callee: Node = call.callee;
  while (unwrapped(callee)) callee = unwrapped(callee)!;
  if (callee.type !== 'MemberExpression') return flow.values(callee).flatMap(apply);
  const key = flow.key(callee);
  return flow.values(callee.object).flatMap((owner) => {
    const hasMembers = owner.kind === 'object' || owner.kind === 'member';
    const borrowed = key !== undefined && /^(?:bind|catch|finally|then)$/.test(key);
    const visits = owner.kind === 'member' && VISITS.test(key ?? '');
    if (key !== undefined && (!hasMembers || borrowed || visits))
      return builtinResult(flow, call, owner, key, args);
    return flow.select([owner], key).flatMap(apply);
  });
}
