// Runs every statement of a file on what its expressions may be, until nothing new turns up.
import type { SourceCode } from 'eslint';
import type { ImportDeclaration, Node } from 'estree';
import { callResult } from './calls.js';
import { Flow, VALUE } from './flow.js';
import { isOurs, member } from './library.js';
import { Slots } from './slots.js';
import { arrayOf, assign, invoke, store, useExposed } from './stores.js';
import { childOf, enclosing, holderOf, isFunction, parentOf } from './syntax.js';
import { combine, NAME, NUMBER, UNKNOWN, type Value } from './values.js';

/** Nodes whose child goes where this file cannot follow it, and the key of that child. */
const EXITS: Readonly<Record<string, string>> = {
  ExportDefaultDeclaration: 'declaration',
  ExportSpecifier: 'local',
  JSXExpressionContainer: 'expression',
  JSXSpreadAttribute: 'argument',
  ThrowStatement: 'argument',
  TSExportAssignment: 'expression',
};

function defineMember(flow: Flow, node: Node): void {
  const value = childOf(node, 'value');
  if (value === undefined) return;
  const kind: unknown = Reflect.get(node, 'kind');
  const values = kind === 'get' && isFunction(value) ? flow.resultOf(value) : flow.values(value);
  // Only those who have the class can call its constructor.
  const holder = kind === 'constructor' ? parentOf(holderOf(node)) : holderOf(node);
  if (kind === 'set') flow.slots.expose(values);
  else store(flow, holder, flow.key(node), values);
}

function defineClass(
  flow: Flow,
  node: Node & { type: `Class${'Declaration' | 'Expression'}` },
): void {
  const instance: Value = { kind: 'object', node: node.body };
  store(flow, node, 'prototype', [instance]);
  // A base class may call the methods of this one, and the other way round.
  if (node.superClass) flow.slots.expose([instance, ...flow.values(node.superClass)]);
}

function step(flow: Flow, node: Node, followsCalls: boolean): void {
  const { slots, code } = flow;
  const exit = Object.hasOwn(EXITS, node.type) && childOf(node, EXITS[node.type]);
  if (exit) flow.slots.expose(flow.values(exit));
  if (isFunction(node) || /^Class(?:Declaration|Expression)$/.test(node.type)) {
    const id = childOf(node, 'id');
    if (id) assign(flow, id, flow.values(node));
    // Its default values count even if nothing calls it.
    if (isFunction(node)) invoke(flow, node, []);
    if (isFunction(node) && node.body.type !== 'BlockStatement')
      slots.add(node, VALUE, flow.values(node.body));
  }
  if (/^(?:MethodDefinition|PropertyDefinition)$/.test(node.type)) defineMember(flow, node);
  if ((node.type as string) === 'TSImportEqualsDeclaration') {
    const id = flow.literal(childOf(childOf(node, 'moduleReference'), 'expression'));
    assign(flow, childOf(node, 'id')!, [id ? member([String(id.value)]) : UNKNOWN]);
  }
  switch (node.type) {
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const module = String((parentOf(node) as ImportDeclaration).source.value);
      const name =
        node.type === 'ImportSpecifier'
          ? code.getText(node.imported).replace(/['"]/g, '')
          : 'default';
      return assign(flow, node.local, [member([module, name])]);
    }
    case 'ExportNamedDeclaration':
      for (const { name, defs } of node.declaration
        ? code.getDeclaredVariables(node.declaration)
        : [])
        if (defs[0].type !== 'Parameter') flow.slots.expose(flow.named(name, node));
      return;
    case 'VariableDeclarator':
      return node.init ? assign(flow, node.id, flow.values(node.init)) : undefined;
    case 'AssignmentExpression': {
      const right = flow.values(node.right);
      return assign(
        flow,
        node.left,
        node.operator === '+=' ? combine([flow.values(node.left), right]) : right,
      );
    }
    case 'UpdateExpression':
      return assign(flow, node.argument, [NUMBER]);
    case 'ForInStatement':
    case 'ForOfStatement': {
      const { left, right, type } = node;
      const each =
        type === 'ForOfStatement' ? flow.select(flow.values(right), undefined) : [UNKNOWN];
      return assign(
        flow,
        left.type === 'VariableDeclaration' ? left.declarations[0].id : left,
        each,
      );
    }
    case 'ReturnStatement':
    case 'YieldExpression': {
      const fn = enclosing(node, isFunction);
      if (!fn || !node.argument) return;
      const values = flow.values(node.argument);
      if (node.type === 'ReturnStatement') return slots.add(fn, VALUE, values);
      return store(flow, fn, undefined, node.delegate ? flow.select(values, undefined) : values);
    }
    case 'ObjectExpression':
      for (const entry of node.properties) {
        if (entry.type === 'Property') defineMember(flow, entry);
        else slots.add(entry, VALUE, flow.values(entry.argument));
      }
      return;
    case 'ArrayExpression': {
      const spreads = node.elements.some((element) => element?.type === 'SpreadElement');
      return node.elements.forEach((element, i) => {
        if (element) store(flow, node, spreads ? undefined : String(i), flow.values(element));
      });
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return defineClass(flow, node);
    case 'TaggedTemplateExpression': {
      const isURL = (tag: Value): boolean =>
        tag.kind === 'member' && isOurs(tag.trail) && tag.trail.at(-1) === 'url';
      flow.slots.expose(node.quasi.expressions.flatMap((part) => flow.values(part)));
      return slots.add(
        node,
        VALUE,
        flow.values(node.tag).map((tag) => (isURL(tag) ? NAME : UNKNOWN)),
      );
    }
    case 'CallExpression':
    case 'NewExpression': {
      // A list becomes an array of this file, which can then be added to.
      const own = (value: Value): Value[] =>
        value.kind === 'list' ? arrayOf(flow, node, [value.of]) : [value];
      return slots.add(node, VALUE, callResult(flow, node, followsCalls).flatMap(own));
    }
  }
}

const flows = [new WeakMap<SourceCode, Flow>(), new WeakMap<SourceCode, Flow>()];

/** @param followsCalls whether a value is followed into and out of the file's own functions */
export function flowOf(code: SourceCode, followsCalls: boolean): Flow {
  const known = flows[Number(followsCalls)].get(code);
  if (known) return known;
  // Only through calls do values pile up.
  const flow = new Flow(code, new Slots(followsCalls ? 16 : Infinity));
  for (flow.settled of [false, true]) {
    for (let size = -1; size !== flow.slots.size;) {
      size = flow.slots.size;
      for (const node of flow.nodes) step(flow, node, followsCalls);
      useExposed(flow);
    }
  }
  flows[Number(followsCalls)].set(code, flow);
  return flow;
}
