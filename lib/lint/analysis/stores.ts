// The ways in which a value gets into a slot: it is assigned, passed, or left to other files.
import type { Function as FunctionNode, Node } from 'estree';
import { ANY, VALUE, type Flow } from './flow.js';
import {
  childOf,
  holderOf,
  membersOf,
  parametersOf,
  parentOf,
  unwrapped,
  variableOf,
} from './syntax.js';
import { identityOf, isContainer, UNKNOWN, type Value } from './values.js';

/** The array that `node` makes, with `elements` in it. */
export function arrayOf(flow: Flow, node: Node, elements: readonly Value[]): Value[] {
  flow.slots.add(node, ANY, elements);
  return [{ kind: 'array', node }];
}

/** A list that a call gives becomes an array of this file, which can then be added to. */
export function owned(flow: Flow, call: Node, values: readonly Value[]): Value[] {
  return values.flatMap((value) =>
    value.kind === 'list' ? arrayOf(flow, call, [value.of]) : value,
  );
}

/** Gives `values` to a name, a property or a pattern. */
export function assign(flow: Flow, target: Node, values: Value[]): void {
  const inner = unwrapped(target);
  if (inner) return assign(flow, inner, values);
  switch (target.type) {
    case 'Identifier':
      if (!variableOf(flow.code, target.name, target)) flow.slots.expose(values);
      return flow.slots.add(target, VALUE, values);
    case 'MemberExpression':
      for (const owner of flow.values(target.object)) {
        if (!isContainer(owner)) flow.slots.expose(values);
        else store(flow, owner.node, flow.key(target), values);
      }
      return;
    case 'AssignmentPattern':
      return assign(flow, target.left, [...values, ...flow.values(target.right)]);
    case 'RestElement':
      return assign(flow, target.argument, flow.typed(target, values));
    case 'ObjectPattern':
      for (const entry of target.properties) {
        const whole = flow.typed(target, values);
        if (entry.type === 'RestElement') assign(flow, entry, whole);
        else assign(flow, entry.value, flow.select(whole, flow.key(entry)));
      }
      return;
    case 'ArrayPattern':
      return target.elements.forEach((element, i) => {
        const rest = element?.type === 'RestElement';
        const part = flow.select(flow.typed(target, values), rest ? undefined : String(i));
        if (element) assign(flow, element, rest ? arrayOf(flow, element, part) : part);
      });
    default: {
      // TypeScript's `constructor(private dir)` declares a parameter and a field.
      const parameter = childOf(target, 'parameter')!;
      const id = childOf(parameter, 'left') ?? parameter;
      assign(flow, parameter, values);
      const instance = holderOf(parentOf(parentOf(target)));
      store(flow, instance, Reflect.get(id, 'name') as string, flow.values(id));
    }
  }
}

/** Puts `values` into a member of the container that `node` makes. */
export function store(flow: Flow, node: Node, key: string | undefined, values: Value[]): void {
  flow.slots.add(node, key ?? ANY, values);
}

/**
 * Calls a function of this file.
 * @param others what any further parameter may get
 */
export function invoke(
  flow: Flow,
  fn: FunctionNode,
  args: Value[][],
  others: Value[] = [],
): Value[] {
  if (flow.code.getScope(fn).set.get('arguments')?.references.length)
    flow.slots.expose(args.flat());
  parametersOf(fn).forEach((parameter, i) => {
    if (parameter.type !== 'RestElement') return assign(flow, parameter, args[i] ?? others);
    const rest = [...args.slice(i).flat(), ...others];
    // As a whole it is unknown, so that its declared type can say more.
    if (rest.includes(UNKNOWN)) assign(flow, parameter, [UNKNOWN]);
    const known = rest.filter((value) => value !== UNKNOWN);
    if (known.length > 0) assign(flow, parameter, arrayOf(flow, parameter, known));
  });
  return flow.resultOf(fn);
}

/** The members of a container that other code can get at. */
function publicKeys(flow: Flow, node: Node): string[] {
  const hidden = membersOf(node)
    .filter((member) => Reflect.get(member, 'accessibility') === 'private')
    .map((member) => flow.key(member));
  return flow.slots.keys(node).filter((key) => key[0] !== '#' && !hidden.includes(key));
}

/** `values`, and all that can be had from those that `opens` accepts, by a look inside or a call. */
export function reachable(
  flow: Flow,
  values: readonly Value[],
  opens: (value: Value) => boolean = () => true,
): Value[] {
  const found = new Map(values.map((value) => [identityOf(value), value]));
  for (const value of found.values()) {
    if (!('node' in value) || !opens(value)) continue;
    const { node } = value;
    const spreads = node.type === 'ObjectExpression' ? node.properties : [];
    const inside =
      value.kind === 'function'
        ? flow.resultOf(value.node)
        : [
            ...publicKeys(flow, node).flatMap((key) => flow.member(node, key)),
            ...spreads.flatMap((spread) => flow.slots.get(spread, VALUE)),
          ];
    for (const each of inside) found.set(identityOf(each), each);
  }
  return [...found.values()];
}

/** All that code outside this file can get at. */
export function exposed(flow: Flow): Value[] {
  const given = flow.slots.exits.flatMap(([, values]) => values);
  return reachable(flow, given);
}

/** Does what other code could do: calls each exposed function with anything. */
export function useExposed(flow: Flow): void {
  for (const value of exposed(flow))
    if (value.kind === 'function') invoke(flow, value.node, [], [UNKNOWN]);
}
