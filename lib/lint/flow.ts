// Follows values through the syntax of one file.
import type { Scope, SourceCode } from 'eslint';
import type {
  Function as FunctionNode,
  ImportDeclaration,
  MemberExpression,
  Node,
  Property,
} from 'estree';
import { argumentsFor, fieldsOf, nameOf } from './members.js';
import { Memo } from './memo.js';
import { classOf, isFunction, overwrites, parentOf, returnsOf } from './syntax.js';
import {
  combine,
  distinct,
  member,
  methodResult,
  resultOf,
  UNKNOWN,
  type Call,
  type Value,
} from './values.js';

const GLOBALS = ['__dirname', '__filename', 'globalThis', 'process', 'require', 'String'];
const ITERATING = /^(?:every|filter|find|flatMap|forEach|map|some)$/;
const TYPE_ONLY = /^TS(?:As|NonNull|Satisfies)Expression$|^TSTypeAssertion$/;

export class Flow {
  readonly code: SourceCode;
  readonly #followsCalls: boolean;
  readonly #memo = new Memo();

  /** @param followsCalls whether a value is followed into and out of the file's own functions */
  constructor(code: SourceCode, followsCalls: boolean) {
    this.code = code;
    this.#followsCalls = followsCalls;
  }

  /** The declaration that `name` means at `node`. */
  variable(name: string, node: Node): Scope.Variable | undefined {
    for (let scope: Scope.Scope | null = this.code.getScope(node); scope; scope = scope.upper) {
      const variable = scope.set.get(name);
      if (variable?.defs.length) return variable;
    }
    return undefined;
  }

  /** The name of a property, if it is fixed. */
  key(node: MemberExpression | Property): string | undefined {
    const key = node.type === 'Property' ? node.key : node.property;
    if (!node.computed && key.type !== 'Literal') return nameOf(key);
    const known = this.literal(key);
    return known && String(known.value);
  }

  /** The one constant that `node` can be, if there is one. */
  literal(node: Node | undefined): { value: unknown } | undefined {
    const [only, other] = node === undefined ? [] : this.values(node);
    return other === undefined && only?.kind === 'literal' ? only : undefined;
  }

  /** The expressions that give the property `key` of an object literal, spreads included. */
  properties(values: readonly Value[], key: string | undefined, seen = new Set<Node>()): Node[] {
    return values.flatMap((value) => {
      if (value.kind !== 'object' || seen.has(value.node)) return [];
      seen.add(value.node);
      let found: Node[] = [];
      for (const entry of value.node.properties) {
        if (entry.type === 'SpreadElement')
          found.push(...this.properties(this.values(entry.argument), key, seen));
        else if (key !== undefined && this.key(entry) === key) found = [entry.value];
      }
      return found;
    });
  }

  /** Everything that `node` may be. */
  values(node: Node): Value[] {
    if (TYPE_ONLY.test(node.type)) return this.values((node as { expression: Node }).expression);
    if (isFunction(node)) return [this.#followsCalls ? { kind: 'function', node } : UNKNOWN];
    switch (node.type) {
      case 'ThisExpression': {
        const body = classOf(node);
        return [body ? { kind: 'instance', node: body } : UNKNOWN];
      }
      case 'Literal':
        return [{ kind: 'literal', value: node.value }];
      case 'Identifier':
        return this.named(node.name, node);
      case 'MetaProperty':
        return [member([node.meta.name, node.property.name])];
      case 'MemberExpression':
        return this.#select(this.values(node.object), this.key(node));
      case 'ObjectExpression':
        return [{ kind: 'object', node }];
      case 'ArrayExpression':
        return [{ kind: 'array', node }];
      case 'TemplateLiteral': {
        const { quasis, expressions } = node;
        const start: Value = { kind: 'literal', value: quasis[0].value.cooked };
        if (expressions.length === 0) return [start];
        return [combine([[start], ...expressions.map((part) => this.values(part))])];
      }
      case 'TaggedTemplateExpression':
        return this.values(node.tag).map((tag) =>
          tag.kind === 'member' && tag.trail[1] === 'url' ? { kind: 'reference' } : UNKNOWN,
        );
      case 'BinaryExpression':
        return [
          node.operator === '+'
            ? combine([this.values(node.left), this.values(node.right)])
            : UNKNOWN,
        ];
      case 'LogicalExpression':
        // The left of `&&` comes through only when it is empty.
        return [
          ...(node.operator === '&&' ? [] : this.values(node.left)),
          ...this.values(node.right),
        ];
      case 'ConditionalExpression':
        return [...this.values(node.consequent), ...this.values(node.alternate)];
      case 'AwaitExpression':
        return this.values(node.argument);
      case 'ChainExpression':
        return this.values(node.expression);
      case 'SpreadElement':
        return this.#select(this.values(node.argument), undefined);
      case 'ImportExpression':
        return [member([String(this.literal(node.source)?.value)])];
      case 'CallExpression':
      case 'NewExpression':
        return this.#result(node);
      default:
        return [UNKNOWN];
    }
  }

  /** Everything that the variable `name` may be at `node`. */
  named(name: string, node: Node): Value[] {
    const variable = this.variable(name, node);
    if (variable === undefined) return [GLOBALS.includes(name) ? member([name]) : UNKNOWN];
    const declared = variable.defs.filter(({ type }) => type !== 'Variable').map((def) => def.name);
    const written = variable.references
      .filter((use) => use.isWrite())
      .map((use) => use.identifier as Node);
    const targets = [...new Set([...declared, ...written])];
    // After `file = new Path(file)`, what the variable held before is gone.
    const from = Math.max(
      0,
      targets.findLastIndex((target) => overwrites(target, node)),
    );
    return distinct(
      targets.slice(from).flatMap((target) => this.#memo.get(target, () => this.#assigned(target))),
    );
  }

  #valuesOfAll(nodes: readonly Node[]): Value[] {
    if (nodes.length === 0) return [UNKNOWN];
    return distinct(nodes.flatMap((node) => this.#memo.get(node, () => this.values(node))));
  }

  /** What a parameter is given. Callers that this file does not show are taken to be like those it does. */
  #parameter(fn: FunctionNode, index: number): Value[] {
    const call = parentOf(fn);
    // The first parameter of `list.map(…)` and its kin is an element of the list.
    if (index === 0 && call.type === 'CallExpression' && call.callee.type === 'MemberExpression') {
      const iterates = ITERATING.test(this.key(call.callee) ?? '');
      return iterates ? this.#select(this.values(call.callee.object), undefined) : [UNKNOWN];
    }
    return this.#valuesOfAll(this.#followsCalls ? argumentsFor(this.code, fn, index) : []);
  }

  /** A property or element; any of them if `key` is not known. */
  #select(owners: readonly Value[], key: string | undefined): Value[] {
    return owners.flatMap((owner): Value[] => {
      if (owner.kind === 'member') return [member([...owner.trail, key ?? '*'], owner.made)];
      if (owner.kind === 'reference') return [owner];
      if (owner.kind === 'natives' && key !== 'length') return [{ ...owner, kind: 'native' }];
      if (owner.kind === 'instance') return this.#valuesOfAll(fieldsOf(this.code, owner.node, key));
      let nodes = this.properties([owner], key);
      if (owner.kind === 'array') {
        const all = owner.node.elements;
        const spreads = all.some((element) => element?.type === 'SpreadElement');
        nodes = (key === undefined || spreads ? all : [all[Number(key)]]).filter(
          (node) => node != null,
        );
      }
      return this.#valuesOfAll(nodes);
    });
  }

  #result(call: Call): Value[] {
    const { callee } = call;
    const args = call.arguments.map((argument) => this.values(argument));
    const isMethod = callee.type === 'MemberExpression';
    return this.values(isMethod ? callee.object : callee).flatMap((owner) => {
      const key = isMethod ? this.key(callee) : undefined;
      if (key === 'bind') return [owner];
      if (isMethod && !/^(?:instance|member|object)$/.test(owner.kind))
        return [methodResult(owner, key ?? '', args)];
      return (isMethod ? this.#select([owner], key) : [owner]).flatMap((fn) => {
        if (fn.kind === 'function') return this.#valuesOfAll(returnsOf(this.code, fn.node));
        return fn.kind === 'member' ? resultOf(fn.trail, args, call) : [UNKNOWN];
      });
    });
  }

  /** What a name or pattern is given, by the declaration, assignment or loop that it stands in. */
  #assigned(target: Node): Value[] {
    const parent = parentOf(target);
    if (isFunction(parent)) {
      const index = parent.params.indexOf(target as never);
      return index < 0 ? this.values(parent) : this.#parameter(parent, index);
    }
    switch (parent.type) {
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier': {
        const module = String((parentOf(parent) as ImportDeclaration).source.value);
        if (parent.type !== 'ImportSpecifier') return [member([module])];
        const { imported } = parent;
        return [
          member([module, imported.type === 'Identifier' ? imported.name : String(imported.value)]),
        ];
      }
      case 'VariableDeclarator':
        return parent.init ? this.values(parent.init) : this.#assigned(parentOf(parent));
      case 'ForOfStatement':
        return this.#select(this.values(parent.right), undefined);
      case 'AssignmentExpression':
        if (parent.operator !== '+=') return this.values(parent.right);
        return [combine([[UNKNOWN], this.values(parent.right)])];
      case 'AssignmentPattern':
        return [...this.#assigned(parent), ...this.values(parent.right)];
      case 'Property':
        return this.#select(this.#assigned(parentOf(parent)), this.key(parent));
      case 'ArrayPattern':
        return this.#select(
          this.#assigned(parent),
          String(parent.elements.indexOf(target as never)),
        );
      case 'RestElement':
        return this.#assigned(parentOf(parent)).map((whole) =>
          /^(?:member|natives)$/.test(whole.kind) ? whole : UNKNOWN,
        );
      default:
        return [UNKNOWN];
    }
  }
}
