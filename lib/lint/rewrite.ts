// The fix for a native string: `Path` around what is native, and around nothing that is escaped.
import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { isOrdinaryName } from '../reference/escape.js';
import type { Flow } from './flow.js';
import { bindingOf, type Binding } from './imports.js';
import { parentOf } from './syntax.js';
import { isMixed, nativeIn } from './values.js';

const HELPER_MODULES = ['fs-url', 'fs-url/fs/promises', 'fs-url/fs', 'fs-url/path'];

/** Writes replacement code, and notes the imports that it needs. */
class Rewriter {
  readonly #flow: Flow;
  readonly #at: Node;
  readonly bindings = new Map<string, Binding>();

  constructor(flow: Flow, at: Node) {
    this.#flow = flow;
    this.#at = at;
  }

  #use(name: string): string {
    const modules = name === 'Path' ? HELPER_MODULES : ['fs-url/path'];
    const binding = bindingOf(this.#flow, this.#at, name, modules);
    this.bindings.set(name, binding);
    return binding.name;
  }

  #text(node: Node): string {
    return this.#flow.code.getText(node);
  }

  #wrap(node: Node): string | undefined {
    return node.type === 'SpreadElement'
      ? undefined
      : `new ${this.#use('Path')}(${this.#text(node)})`;
  }

  /** One argument of `join` and its kin. What is not known stays, unless it comes first. */
  #operand(node: Node, index: number): string | undefined {
    const values = this.#flow.values(node);
    if (nativeIn(values)) return this.reference(node);
    const literal = this.#flow.literal(node);
    const raw = literal
      ? !isOrdinaryName(String(literal.value))
      : index === 0 && values.every(({ kind }) => kind === 'unknown');
    return raw ? this.#wrap(node) : this.#text(node);
  }

  #call(name: string, args: (string | undefined)[]): string | undefined {
    return args.includes(undefined) ? undefined : `${this.#use(name)}(${args.join(', ')})`;
  }

  /** `dir + '/' + name` and its template form, as `join(new Path(dir), name)`. */
  #concatenation([start, slash, ...rest]: (Node | string)[]): string | undefined {
    if (typeof start === 'string' || typeof slash !== 'string' || !slash.startsWith('/'))
      return undefined;
    const tail = [slash.slice(1), ...rest].filter((part) => part !== '');
    const safe = tail.every((part) =>
      typeof part === 'string' ? /^[\w./-]*$/.test(part) : !nativeIn(this.#flow.values(part)),
    );
    if (!safe) return undefined;
    const pieces = tail.map((part) =>
      typeof part === 'string' ? part : `\${${this.#text(part)}}`,
    );
    return this.#call('join', [this.reference(start), `\`${pieces.join('')}\``]);
  }

  #pieces(node: Node): (Node | string)[] {
    if (node.type === 'BinaryExpression' && node.operator === '+') {
      return [...this.#pieces(node.left), ...this.#pieces(node.right)];
    }
    if (node.type === 'Literal' && typeof node.value === 'string') return [node.value];
    if (node.type !== 'TemplateLiteral') return [node];
    return node.quasis
      .flatMap(({ value }, i) => [value.cooked, node.expressions[i]])
      .filter(Boolean) as (Node | string)[];
  }

  /** Code for a `FileRef` to the file that the native `node` means, if that can be written safely. */
  reference(node: Node): string | undefined {
    if (!isMixed(this.#flow.values(node))) return this.#wrap(node);
    if (node.type === 'CallExpression') {
      const [callee] = this.#flow.values(node.callee);
      if (
        callee.kind !== 'member' ||
        !/^path\.(?:dirname|join|normalize|resolve)$/.test(callee.trail.join('.'))
      )
        return undefined;
      return this.#call(
        callee.trail[1],
        node.arguments.map((argument, i) => this.#operand(argument, i)),
      );
    }
    const pieces = this.#pieces(node);
    return pieces.length > 1 ? this.#concatenation(pieces) : undefined;
  }
}

/** A constant that mixes native and escaped parts has to be mended where it is made. */
function placeToMend(flow: Flow, node: Node): Node {
  if (node.type !== 'Identifier' || !isMixed(flow.values(node))) return node;
  const definition = flow.variable(node.name, node)?.defs[0];
  if (definition?.type !== 'Variable' || definition.parent.kind !== 'const') return node;
  const { id, init } = definition.node;
  return id.type === 'Identifier' && init ? init : node;
}

export function suggestionFor(
  flow: Flow,
  argument: Node,
): Rule.SuggestionReportDescriptor | undefined {
  const node = placeToMend(flow, argument);
  const rewriter = new Rewriter(flow, node);
  const code = rewriter.reference(node);
  if (code === undefined) return undefined;
  const parent = parentOf(node);
  const key = parent.type === 'Property' && parent.shorthand ? `${flow.code.getText(node)}: ` : '';
  return {
    messageId: 'replace',
    data: { code },
    fix: (fixer) => [
      ...[...rewriter.bindings.values()].flatMap(({ edit }) => (edit ? [edit(fixer)] : [])),
      fixer.replaceText(node, key + code),
    ],
  };
}
