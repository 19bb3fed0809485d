// What each kind of node stores, or gives to code that the file does not show.
import type { ImportDeclaration, Node } from 'estree';
import { callResult } from './calls.js';
import { VALUE, type Flow } from './flow.js';
import { isOurs, member } from './library.js';
import { assign, invoke, owned, store } from './stores.js';
import { childOf, enclosing, holderOf, isFunction, parentOf } from './syntax.js';
import { combine, NAME, NOT_TEXT, UNKNOWN, type Call, type Value } from './values.js';

type Step<Type = string> = (flow: Flow, node: Node & { type: Type }) => void;

/** For a node whose child goes where this file cannot follow it. */
function exit(key: string): Step {
  return (flow, node) => flow.slots.expose(flow.values(childOf(node, key)!));
}

const defineFunction: Step = (flow, node) => {
  if (!isFunction(node)) return;
  const id = childOf(node, 'id');
  if (id) assign(flow, id, flow.values(node));
  // Its default values count even if nothing calls it.
  invoke(flow, node, []);
  if (node.body.type !== 'BlockStatement') flow.slots.add(node, VALUE, flow.values(node.body));
};

const defineClass: Step<'ClassDeclaration' | 'ClassExpression'> = (flow, node) => {
  if (node.id) assign(flow, node.id, flow.values(node));
  const instance: Value = { kind: 'object', node: node.body };
  store(flow, node, 'prototype', [instance]);
  // A base class may call the methods of this one, and the other way round.
  if (node.superClass) flow.slots.expose([instance, ...flow.values(node.superClass)]);
};

const defineMember: Step = (flow, node) => {
  const value = childOf(node, 'value');
  if (value === undefined) return;
  const kind: unknown = Reflect.get(node, 'kind');
  const values = kind === 'get' && isFunction(value) ? flow.resultOf(value) : flow.values(value);
  // Only those who have the class can call its constructor.
  const holder = kind === 'constructor' ? parentOf(holderOf(node)) : holderOf(node);
  if (kind === 'set') flow.slots.expose([...values, { kind: 'object', node: holder }]);
  else store(flow, holder, flow.key(node), values);
};

const importName: Step = (flow, node) => {
  const module = String((parentOf(node) as ImportDeclaration).source.value);
  const imported = childOf(node, 'imported');
  const name = imported ? flow.code.getText(imported).replace(/['"]/g, '') : 'default';
  assign(flow, childOf(node, 'local')!, [member([module, name])]);
};

const loop: Step<'ForInStatement' | 'ForOfStatement'> = (flow, { left, right, type }) => {
  const each = type === 'ForOfStatement' ? flow.select(flow.values(right), undefined) : [UNKNOWN];
  assign(flow, left.type === 'VariableDeclaration' ? left.declarations[0].id : left, each);
};

const giveBack: Step<'ReturnStatement' | 'YieldExpression'> = (flow, node) => {
  const fn = enclosing(node, isFunction);
  if (!fn || !node.argument) return;
  const values = flow.values(node.argument);
  if (node.type === 'ReturnStatement') flow.slots.add(fn, VALUE, values);
  else store(flow, fn, undefined, node.delegate ? flow.select(values, undefined) : values);
};

function call(flow: Flow, node: Call): void {
  flow.slots.add(node, VALUE, owned(flow, node, callResult(flow, node)));
}

type Steps = { [Type in Node['type']]?: Step<Type> } & Record<`${'JSX' | 'TS'}${string}`, Step>;

const steps: Steps = {
  ArrayExpression(flow, node) {
    const spreads = node.elements.some((element) => element?.type === 'SpreadElement');
    for (const [i, element] of node.elements.entries())
      if (element) store(flow, node, spreads ? undefined : String(i), flow.values(element));
  },
  ArrowFunctionExpression: defineFunction,
  AssignmentExpression(flow, { left, operator, right }) {
    const values = flow.values(right);
    assign(flow, left, operator === '+=' ? combine([flow.values(left), values]) : values);
  },
  CallExpression: call,
  ClassDeclaration: defineClass,
  ClassExpression: defineClass,
  ExportDefaultDeclaration: exit('declaration'),
  ExportNamedDeclaration(flow, node) {
    const variables = node.declaration ? flow.code.getDeclaredVariables(node.declaration) : [];
    for (const { name, defs } of variables)
      if (defs[0].type !== 'Parameter') flow.slots.expose(flow.named(name, node));
  },
  ExportSpecifier: exit('local'),
  ForInStatement: loop,
  ForOfStatement: loop,
  FunctionDeclaration: defineFunction,
  FunctionExpression: defineFunction,
  ImportDefaultSpecifier: importName,
  ImportNamespaceSpecifier: importName,
  ImportSpecifier: importName,
  JSXExpressionContainer: exit('expression'),
  JSXSpreadAttribute: exit('argument'),
  MethodDefinition: defineMember,
  NewExpression: call,
  ObjectExpression(flow, { properties }) {
    for (const entry of properties) {
      if (entry.type === 'Property') defineMember(flow, entry);
      else flow.slots.add(entry, VALUE, flow.values(entry.argument));
    }
  },
  PropertyDefinition: defineMember,
  ReturnStatement: giveBack,
  TaggedTemplateExpression(flow, node) {
    const resultOf = (tag: Value): Value =>
      tag.kind === 'member' && isOurs(tag.trail) && tag.trail.at(-1) === 'url' ? NAME : UNKNOWN;
    flow.slots.expose(node.quasi.expressions.flatMap((part) => flow.values(part)));
    flow.slots.add(node, VALUE, flow.values(node.tag).map(resultOf));
  },
  ThrowStatement: exit('argument'),
  TSExportAssignment: exit('expression'),
  TSImportEqualsDeclaration(flow, node) {
    const id = flow.literal(childOf(childOf(node, 'moduleReference'), 'expression'));
    assign(flow, childOf(node, 'id')!, [id ? member([String(id.value)]) : UNKNOWN]);
  },
  UpdateExpression: (flow, { argument }) => assign(flow, argument, [NOT_TEXT]),
  VariableDeclarator: (flow, { id, init }) => init && assign(flow, id, flow.values(init)),
  YieldExpression: giveBack,
};

export function run(flow: Flow, node: Node): void {
  flow.slots.at = node;
  (steps[node.type] as Step | undefined)?.(flow, node);
}
