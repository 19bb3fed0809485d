// Where fs-url itself leaves a file, so that its calls are out of sight.
import type { Node } from 'estree';
import { declaredType, isInstanceType } from '../analysis/declared.js';
import type { Flow } from '../analysis/flow.js';
import { functionName, isOurs, member } from '../analysis/library.js';
import { Site } from '../analysis/site.js';
import { exposed } from '../analysis/stores.js';
import { childOf, isReassigned, parentOf, variableOf } from '../analysis/syntax.js';
import { identityOf, type Call, type Value } from '../analysis/values.js';
import { sinksOfMember } from './sinks.js';

/** For each kind of node that passes a value on, where it holds that value. */
const PASSES: Readonly<Record<string, string>> = {
  ArrayExpression: 'elements',
  ArrowFunctionExpression: 'body',
  AssignmentExpression: 'right',
  AssignmentPattern: 'right',
  CallExpression: 'arguments',
  ExportDefaultDeclaration: 'declaration',
  ExportSpecifier: 'local',
  NewExpression: 'arguments',
  Property: 'value',
  PropertyDefinition: 'value',
  ReturnStatement: 'argument',
  SpreadElement: 'argument',
  VariableDeclarator: 'init',
};

/** True for a module or instance of fs-url, and a function of it that takes a location. */
function takesLocations(flow: Flow, value: Value, node: Node): boolean {
  if (value.kind !== 'member' || !isOurs(value.trail) || value.trail[0] === 'fs-url/eslint')
    return false;
  // Whoever made such an instance was told where it left that file.
  if (value.byType) return false;
  const site = new Site(flow, { arguments: [node] } as Call);
  return functionName(value.trail) === '' || sinksOfMember(site, value.trail).length > 0;
}

function choicesOf(node: Node): Node[] {
  if (node.type === 'LogicalExpression') return [node.left, node.right];
  return node.type === 'ConditionalExpression' ? [node.consequent, node.alternate] : [];
}

/** Where the variable that `node` names is declared. */
function declarationsOf({ code }: Flow, node: Node): Node[] {
  return (node.type === 'Identifier' && variableOf(code, node.name, node)?.identifiers) || [];
}

function isExported(declarator: Node): boolean {
  return parentOf(parentOf(declarator)).type === 'ExportNamedDeclaration';
}

/** Where the variable or parameter that `node` is stored in is declared, unless it is exported. */
function receiversOf(flow: Flow, node: Node): Node[] {
  const parent = parentOf(node);
  if (choicesOf(parent).includes(node)) return receiversOf(flow, parent);
  const isAssignment =
    parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern';
  const target = isAssignment ? parent.left : parent.type === 'VariableDeclarator' && parent.id;
  return (target ? declarationsOf(flow, target) : []).filter(
    (name) => parentOf(name).type !== 'VariableDeclarator' || !isExported(parentOf(name)),
  );
}

/** Whether a value is declared or cast as `PromiseFs` or its kin, which says that whoever gets it expects one. */
function isDeclared(flow: Flow, node: Node): boolean {
  if (parentOf(node).type.startsWith('Export')) return false;
  const typed = [node, ...declarationsOf(flow, node), ...receiversOf(flow, node)];
  return typed.some((each) => declaredType(flow.code, each).values.some(isInstanceType));
}

function passedBy(flow: Flow, node: Node): Node[] {
  // A variable of this file is only another name, unless something else can take its place.
  const isLocal = node.type === 'VariableDeclarator' && !isExported(node);
  if (isLocal && !isReassigned(flow.code, node)) return [];
  if (!Object.hasOwn(PASSES, node.type) || parentOf(node).type === 'ObjectPattern')
    return choicesOf(node);
  return [childOf(node, PASSES[node.type]) ?? []].flat().filter(Boolean);
}

function reexported(node: Node): Value[] {
  if (Reflect.get(node, 'exportKind') === 'type') return [];
  if (node.type === 'ExportAllDeclaration') return [member([String(node.source.value)])];
  if (node.type !== 'ExportNamedDeclaration' || !node.source) return [];
  const module = String(node.source.value);
  return node.specifiers.map(({ local }) => member([module, Reflect.get(local, 'name') as string]));
}

/** The `fs` of `fs[name]` and the `rm` of `rm.call()`, which hide what gets which arguments. */
function hiddenOwner(flow: Flow, node: Node): Node[] {
  if (node.type !== 'MemberExpression') return [];
  const key = flow.key(node);
  return key === undefined || key === 'apply' || key === 'call' ? [node.object] : [];
}

export function handedOn(flow: Flow): Node[] {
  const oursAt = (node: Node): Value[] =>
    flow.values(node).filter((value) => takesLocations(flow, value, node));
  const hidden = flow.nodes.flatMap((node) => hiddenOwner(flow, node));
  // What is only sometimes fs-url is reported where fs-url is passed to it.
  const shared = hidden.filter((node) => flow.values(node).length > 1);
  const leaving = new Set([...exposed(flow), ...shared.flatMap(oursAt)].map(identityOf));
  const leaves = (node: Node): boolean =>
    choicesOf(node).length === 0 &&
    oursAt(node).some((value) => leaving.has(identityOf(value))) &&
    !isDeclared(flow, node);
  const patches = (node: Node): boolean =>
    node.type === 'AssignmentExpression' &&
    node.left.type === 'MemberExpression' &&
    oursAt(node.left.object).length > 0;
  return [
    ...hidden.filter((node) => !shared.includes(node) && oursAt(node).length > 0),
    ...flow.nodes.flatMap((node) =>
      patches(node) || reexported(node).some((value) => takesLocations(flow, value, node))
        ? [node]
        : passedBy(flow, node).filter(leaves),
    ),
  ];
}
