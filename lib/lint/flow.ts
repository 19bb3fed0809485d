// Follows values through the syntax of one file.
import type { Rule, Scope, SourceCode } from 'eslint';
import type { ImportDeclaration, MemberExpression, Node, Property } from 'estree';
import {
  combine,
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

export function parentOf(node: Node): Node {
  return (node as Rule.Node).parent as Node;
}

export class Flow {
  readonly code: SourceCode;
  readonly #known = new Map<Scope.Variable | Node, Value[]>();

  constructor(code: SourceCode) {
    this.code = code;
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
    if (key.type === 'Identifier' && !node.computed) return key.name;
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
    switch (node.type) {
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

  /** Everything that the variable `name` may be at `node`, whichever assignment came last. */
  named(name: string, node: Node): Value[] {
    const variable = this.variable(name, node);
    if (variable === undefined) return [GLOBALS.includes(name) ? member([name]) : UNKNOWN];
    return this.#once(variable, () => {
      const declared = variable.defs
        .filter(({ type }) => type !== 'Variable')
        .map((def) => def.name);
      const written = variable.references
        .filter((use) => use.isWrite())
        .map((use) => use.identifier as Node);
      const values = [...new Set([...declared, ...written])].flatMap((target) =>
        this.#assigned(target),
      );
      return [...new Set(values)];
    });
  }

  /** Remembers a result, and ends cycles such as `dir = dirname(dir)`. */
  #once(key: Scope.Variable | Node, compute: () => Value[]): Value[] {
    let values = this.#known.get(key);
    if (values === undefined) {
      this.#known.set(key, []);
      this.#known.set(key, (values = compute()));
    }
    return values;
  }

  /** A property or element; any of them if `key` is not known. */
  #select(owners: readonly Value[], key: string | undefined): Value[] {
    return owners.flatMap((owner): Value[] => {
      if (owner.kind === 'member') return [member([...owner.trail, key ?? '*'], owner.made)];
      if (owner.kind === 'reference') return [owner];
      if (owner.kind === 'natives' && key !== 'length') return [{ ...owner, kind: 'native' }];
      let nodes = this.properties([owner], key);
      if (owner.kind === 'array') {
        const all = owner.node.elements;
        const spreads = all.some((element) => element?.type === 'SpreadElement');
        nodes = (key === undefined || spreads ? all : [all[Number(key)]]).filter(
          (node) => node != null,
        );
      }
      if (nodes.length === 0) return [UNKNOWN];
      return nodes.flatMap((node) => this.#once(node, () => this.values(node)));
    });
  }

  #result(call: Call): Value[] {
    const { callee } = call;
    const args = call.arguments.map((argument) => this.values(argument));
    const isMethod = callee.type === 'MemberExpression';
    return this.values(isMethod ? callee.object : callee).flatMap((owner) => {
      const key = isMethod ? this.key(callee) : undefined;
      if (isMethod && owner.kind !== 'member') return [methodResult(owner, key ?? '', args)];
      const [fn] = isMethod ? this.#select([owner], key) : [owner];
      return fn.kind === 'member' ? resultOf(fn.trail, args, call) : [UNKNOWN];
    });
  }

  /** What a name or pattern is given, by the declaration, assignment or loop that it stands in. */
  #assigned(target: Node): Value[] {
    const parent = parentOf(target);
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
      case 'ArrowFunctionExpression':
      case 'FunctionExpression': {
        // The first parameter of `list.map(…)` and its kin is an element of the list.
        const call = parentOf(parent);
        if (parent.params[0] !== target || call.type !== 'CallExpression') return [UNKNOWN];
        const { callee } = call;
        if (callee.type !== 'MemberExpression' || !ITERATING.test(this.key(callee) ?? ''))
          return [UNKNOWN];
        return this.#select(this.values(callee.object), undefined);
      }
      default:
        return [UNKNOWN];
    }
  }
}
