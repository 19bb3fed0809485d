// Where fs-url itself leaves a file, so that its calls are out of sight.
import type { Node } from 'estree';
import type { Flow } from './flow.js';
import { functionName, isOurs, member } from './library.js';
import { sinksOfMember } from './sinks.js';
import { Site } from './site.js';
import { childOf, parentOf } from './syntax.js';
import { identityOf, type Call, type Value } from './values.js';

/** For each kind of node that passes a value on, where it holds that value. */
const PASSES: Readonly<Record<string, string>> = {
  ArrayExpression: 'elements',
  ArrowFunctionExpression: 'body',
  AssignmentExpression: 'right',
  CallExpression: 'arguments',
  ExportDefaultDeclaration: 'declaration',
  ExportSpecifier: 'local',
  NewExpression: 'arguments',
  Property: 'value',
  PropertyDefinition: 'value',
  ReturnStatement: 'argument',
  SpreadElement: 'argument',
};

/** True for a module or instance of fs-url, and a function of it that takes a location. */
function takesLocations(flow: Flow, value: Value, node: Node): boolean {
  if (value.kind !== 'member' || !isOurs(value.trail) || value.trail[0] === 'fs-url/eslint')
    return false;
  const site = new Site(flow, { arguments: [node] } as Call);
  return functionName(value.trail) === '' || sinksOfMember(site, value.trail).length > 0;
}

function passedBy(node: Node): Node[] {
  if (node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration')
    return node.declaration.declarations.flatMap(({ init }) => init ?? []);
  if (!Object.hasOwn(PASSES, node.type) || parentOf(node).type === 'ObjectPattern') return [];
  return [childOf(node, PASSES[node.type]) ?? []].flat().filter(Boolean);
}

function reexported(node: Node): Value[] {
  if (Reflect.get(node, 'exportKind') === 'type') return [];
  if (node.type === 'ExportAllDeclaration') return [member([String(node.source.value)])];
  if (node.type !== 'ExportNamedDeclaration' || !node.source) return [];
  const module = String(node.source.value);
  return node.specifiers.map(({ local }) => member([module, Reflect.get(local, 'name') as string]));
}

export function handedOn(flow: Flow): Node[] {
  const leaving = new Set(flow.slots.exposed.map(identityOf));
  const leaves = (node: Node): boolean =>
    flow.values(node).some((v) => leaving.has(identityOf(v)) && takesLocations(flow, v, node));
  return flow.nodes.flatMap((node) =>
    reexported(node).some((value) => takesLocations(flow, value, node))
      ? [node]
      : passedBy(node).filter(leaves),
  );
}
