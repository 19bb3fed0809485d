// What each expression of one file may be. `propagate` fills the slots that this reads.
import type { SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';
import { declaredType, type Declared } from './declared.js';
import { GLOBALS, member, propertyOf } from './library.js';
import { Slots } from './slots.js';
import { handlingAmong, withDoubts, type Handling } from './sorting.js';
import {
  allNodes,
  childOf,
  holderOf,
  isFunction,
  memberAround,
  membersOf,
  overwrites,
  parentOf,
  unwrapped,
  variableOf,
} from './syntax.js';
import {
  ABSENT,
  asDeclared,
  combine,
  identityOf,
  isContainer,
  NOT_TEXT,
  UNKNOWN,
  type Call,
  type Value,
} from './values.js';

/** The slot of a variable's assignment, a call, a spread or a function's result. */
export const VALUE = '()';
/** The slot of a container's members whose keys are not known. */
export const ANY = '*';

const FIELDS = new Set([
  'PropertyDefinition',
  'TSAbstractPropertyDefinition',
  'TSPropertySignature',
]);

export class Flow {
  readonly code: SourceCode;
  readonly nodes: readonly Node[];
  readonly calls: readonly Call[];
  readonly slots: Slots;
  /** Whether arguments are followed into the file's own functions. */
  readonly followsCalls: boolean;
  /** Set once all that the file shows is stored. What is still empty then is unknown. */
  settled = false;
  /** The values of each node, once the slots have stopped growing. */
  #final: Map<Node, Value[]> | undefined;
  readonly #declared = new Map<Node, Declared>();
  readonly #handlingOf: (node: Node) => Handling;

  constructor(code: SourceCode, followsCalls: boolean) {
    this.followsCalls = followsCalls;
    // Only through calls do values pile up.
    this.slots = new Slots(followsCalls ? 16 : Infinity);
    this.code = code;
    this.nodes = allNodes(code);
    this.#handlingOf = handlingAmong(code, this.nodes);
    this.calls = this.nodes.filter(
      (n) => n.type === 'CallExpression' || n.type === 'NewExpression',
    );
  }

  /** The name of a property or member, if it is fixed. */
  key(node: Node): string | undefined {
    const key = childOf(node, 'property') ?? childOf(node, 'key');
    if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
    if (key?.type === 'Identifier' && !Reflect.get(node, 'computed')) return key.name;
    // A method such as `[Symbol.dispose]` is none of the members that have names.
    const text = key && node.type !== 'MemberExpression' ? this.code.getText(key) : '';
    if (/^Symbol\.\w+$/.test(text)) return text;
    const known = this.literal(key);
    return known && String(known.value);
  }

  /** The one constant that `node` can be, if there is one. */
  literal(node: Node | undefined): { value: unknown } | undefined {
    const [only, other] = node === undefined ? [] : this.values(node);
    return other === undefined && only?.kind === 'literal' ? only : undefined;
  }

  /** Everything that `node` may be. */
  values(node: Node): Value[] {
    const known = this.#final?.get(node);
    if (known) return known;
    const typed = this.typed(node, this.#complete(this.#evaluate(node)));
    const values = withDoubts(typed, () => this.#handlingOf(node));
    this.#final?.set(node, values);
    return values;
  }

  /** Says that no slot will grow any more, so that each node is worked out once. */
  finish(): void {
    this.#final = new Map();
  }

  /** Everything that the variable `name` may be at `node`. */
  named(name: string, node: Node): Value[] {
    const variable = variableOf(this.code, name, node);
    if (variable === undefined) {
      if (name === 'undefined') return [{ kind: 'literal', value: undefined }];
      return [GLOBALS.includes(name) ? member([name]) : UNKNOWN];
    }
    const declared = variable.defs.filter(({ type }) => type !== 'Variable').map((def) => def.name);
    const written = variable.references.filter((use) => use.isWrite()).map((use) => use.identifier);
    const targets = [...new Set([...declared, ...written] as Node[])];
    // After `file = new Path(file)`, what the variable held before is gone.
    const from = Math.max(
      0,
      targets.findLastIndex((target) => overwrites(target, node)),
    );
    const values = targets.slice(from).flatMap((at) => this.#complete(this.slots.get(at, VALUE)));
    return this.typed(variable.defs[0].name, values);
  }

  /** `values`, with what is unknown replaced by what the type of `node` says. */
  typed(node: Node, values: Value[]): Value[] {
    if (!this.#declared.has(node)) this.#declared.set(node, declaredType(this.code, node));
    const { values: declared, takesReferences } = this.#declared.get(node)!;
    if (takesReferences) values = values.map(asDeclared);
    const isUnknown = ({ kind }: Value): boolean => kind === 'unknown';
    // Nothing in the file fills the member of an interface, so there is nothing to wait for.
    const staysEmpty = this.settled || (node.type as string) === 'TSPropertySignature';
    const open = values.some(isUnknown) || (values.length === 0 && staysEmpty);
    return open && declared.length > 0
      ? [...values.filter((v) => !isUnknown(v)), ...declared]
      : values;
  }

  /** What is stored under `key` in the container that `node` makes, with `others`, by its type. */
  member(node: Node, key: string, others: Value[] = []): Value[] {
    const values = [...this.slots.get(node, key), ...others];
    const declaration = membersOf(node).find(
      (each) => FIELDS.has(each.type) && this.key(each) === key,
    );
    return declaration ? this.typed(declaration, values) : values;
  }

  /** A property or element; any of them if `key` is not known. */
  select(owners: readonly Value[], key: string | undefined): Value[] {
    return owners.flatMap((owner) => {
      const isEmpty =
        owner.kind === 'array' &&
        owner.node.type === 'ArrayExpression' &&
        owner.node.elements.length === 0;
      return this.#complete(this.#property(owner, key, new Set()), isEmpty ? ABSENT : UNKNOWN);
    });
  }

  /** What a call of `fn` gives. A generator is the list of what it yields. */
  resultOf(fn: FunctionNode): Value[] {
    if (fn.generator) return [{ kind: 'array', node: fn }];
    return this.#complete(this.typed(fn, this.slots.get(fn, VALUE)));
  }

  #complete(values: Value[], fallback = UNKNOWN): Value[] {
    if (values.length === 0 && this.settled) return [fallback];
    // Without this, the values of a much-used function would multiply.
    return values.length < 2
      ? values
      : [...new Map(values.map((v) => [identityOf(v), v])).values()];
  }

  #property(owner: Value, key: string | undefined, seen: Set<Node>): Value[] {
    if (!isContainer(owner)) return [propertyOf(owner, key)];
    const { node } = owner;
    if (owner.kind === 'array' && key === 'length') return [NOT_TEXT];
    if (seen.has(node)) return [];
    seen.add(node);
    const keys = key === undefined ? this.slots.keys(node).filter((k) => k !== VALUE) : [ANY];
    const entries = node.type === 'ObjectExpression' ? node.properties : [];
    // A spread counts unless the key is written after it.
    const last = entries.findLastIndex((entry) => key !== undefined && this.key(entry) === key);
    const spread = entries.slice(last + 1).flatMap((entry) => this.slots.get(entry, VALUE));
    const values = [
      ...keys.flatMap((each) => this.slots.get(node, each)),
      ...spread.flatMap((source) =>
        source.kind === 'literal' ? [] : this.#property(source, key, seen),
      ),
    ];
    return key === undefined ? values : this.member(node, key, values);
  }

  #evaluate(node: Node): Value[] {
    const inner = unwrapped(node);
    if (inner) return this.values(inner);
    if (isFunction(node)) return [{ kind: 'function', node }];
    switch (node.type) {
      case 'ThisExpression': {
        const around = memberAround(node);
        return [around ? { kind: 'object', node: holderOf(around) } : UNKNOWN];
      }
      case 'Super': {
        const around = memberAround(node);
        const base = around && childOf(parentOf(parentOf(around)), 'superClass');
        return base && parentOf(node).type === 'CallExpression' ? this.values(base) : [UNKNOWN];
      }
      case 'Literal':
        return [{ kind: 'literal', value: node.value }];
      case 'Identifier':
        return this.named(node.name, node);
      case 'MetaProperty':
        return [member([node.meta.name, node.property.name])];
      case 'MemberExpression':
        return this.select(this.values(node.object), this.key(node));
      case 'ClassDeclaration':
      case 'ClassExpression':
      case 'ObjectExpression':
        return [{ kind: 'object', node }];
      case 'ArrayExpression':
        return [{ kind: 'array', node }];
      case 'TemplateLiteral': {
        const texts = node.quasis.map(({ value }): Value[] => [
          { kind: 'literal', value: value.cooked },
        ]);
        if (node.expressions.length === 0) return texts[0];
        return combine([...texts, ...node.expressions.map((part) => this.values(part))]);
      }
      case 'BinaryExpression':
        if (node.operator !== '+') return [NOT_TEXT];
        return combine([this.values(node.left), this.values(node.right)]);
      case 'UnaryExpression':
      case 'UpdateExpression':
        return [NOT_TEXT];
      case 'LogicalExpression':
        // The left of `&&` comes through only when it is empty.
        return [
          ...(node.operator === '&&' ? [] : this.values(node.left)),
          ...this.values(node.right),
        ];
      case 'ConditionalExpression':
        return [...this.values(node.consequent), ...this.values(node.alternate)];
      case 'SequenceExpression':
        return this.values(node.expressions[node.expressions.length - 1]);
      case 'AssignmentExpression':
        return [
          ...(node.operator === '=' ? [] : this.values(node.left)),
          ...this.values(node.right),
        ];
      case 'SpreadElement':
        return this.select(this.values(node.argument), undefined);
      case 'ImportExpression':
        return [member([String(this.literal(node.source)?.value)])];
      case 'CallExpression':
      case 'NewExpression':
      case 'TaggedTemplateExpression':
        return this.slots.get(node, VALUE);
      default:
        return [UNKNOWN];
    }
  }
}
