// The suggestions: `Path` around what is native and nothing that is escaped, and the way back.
import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { isOrdinaryName } from '../escaper/index.js';
import type { Flow } from './flow.js';
import { bindingOf, type Binding } from './imports.js';
import { parentOf, variableOf } from './syntax.js';
import {
  holdsReference,
  isMixed,
  isName,
  isShown,
  nativeIn,
  resistsPath,
  type Value,
} from './values.js';

const HELPER_MODULES = ['fs-url', 'fs-url/fs/promises', 'fs-url/fs', 'fs-url/path'];

/** Whether a `Path` must not go around an expression with these values. */
type Resists = (values: readonly Value[]) => boolean;

/** Writes replacement code, and notes the imports that it needs. */
class Rewriter {
  readonly #flow: Flow;
  readonly #at: Node;
  readonly #resists: Resists;
  readonly #bindings = new Map<string, Binding>();

  constructor(flow: Flow, at: Node, resists: Resists = isMixed) {
    this.#resists = resists;
    this.#flow = flow;
    this.#at = at;
  }

  #use(name: string): string {
    const modules = /^(?:decodeName|Path|toPath)$/.test(name) ? HELPER_MODULES : ['fs-url/path'];
    const binding = bindingOf(this.#flow, this.#at, name, modules);
    this.#bindings.set(name, binding);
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

  call(name: string, args: (string | undefined)[]): string | undefined {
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
    return this.call('join', [this.reference(start), `\`${pieces.join('')}\``]);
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
    if (!this.#resists(this.#flow.values(node))) return this.#wrap(node);
    if (node.type === 'CallExpression') {
      const [callee] = this.#flow.values(node.callee);
      if (
        callee.kind !== 'member' ||
        !/^path\.(?:dirname|join|normalize|resolve)$/.test(callee.trail.join('.'))
      )
        return undefined;
      return this.call(
        callee.trail[1],
        node.arguments.map((argument, i) => this.#operand(argument, i)),
      );
    }
    const pieces = this.#pieces(node);
    return pieces.length > 1 ? this.#concatenation(pieces) : undefined;
  }

  /** The suggestion to write `code` in place of the node, with the imports that it needs. */
  suggest(code: string | undefined): Rule.SuggestionReportDescriptor[] {
    if (code === undefined) return [];
    const node = this.#at;
    const parent = parentOf(node);
    const key = parent.type === 'Property' && parent.shorthand ? `${this.#text(node)}: ` : '';
    const fix = (fixer: Rule.RuleFixer): Rule.Fix[] => [
      ...[...this.#bindings.values()].flatMap(({ edit }) => (edit ? [edit(fixer)] : [])),
      fixer.replaceText(node, key + code),
    ];
    return [{ messageId: 'replace', data: { code }, fix }];
  }
}

/** A constant that mixes native and escaped parts has to be mended where it is made. */
function placeToMend(flow: Flow, node: Node, resists: Resists): Node {
  if (node.type !== 'Identifier' || !resists(flow.values(node))) return node;
  const definition = variableOf(flow.code, node.name, node)?.defs[0];
  if (definition?.type !== 'Variable' || definition.parent.kind !== 'const') return node;
  const { id, init } = definition.node;
  return id.type === 'Identifier' && init ? init : node;
}

/** For a native string; or, if it is not `certain`, for one that the user may know to be native. */
export function suggestPath(
  flow: Flow,
  argument: Node,
  certain: boolean,
): Rule.SuggestionReportDescriptor[] {
  const resists = certain ? isMixed : resistsPath;
  const node = placeToMend(flow, argument, resists);
  const rewriter = new Rewriter(flow, node, resists);
  return rewriter.suggest(rewriter.reference(node));
}

/** For a reference that is read as a native path. */
export function suggestNative(flow: Flow, node: Node): Rule.SuggestionReportDescriptor[] {
  const call = parentOf(node);
  const [callee] = call.type === 'CallExpression' ? flow.values(call.callee) : [];
  const [module, name] = callee?.kind === 'member' ? callee.trail : [];
  if (call.type === 'CallExpression' && module === 'path' && name !== 'toNamespacedPath') {
    if (call.arguments.every((argument) => flow.values(argument).every(isShown))) {
      const rewriter = new Rewriter(flow, call);
      return rewriter.suggest(
        rewriter.call(
          name,
          call.arguments.map((each) => flow.code.getText(each)),
        ),
      );
    }
  }
  const values = flow.values(node);
  // Decoding text that is partly native would name another file.
  if (!values.every(isShown) || node.type === 'SpreadElement') return [];
  const converter = values.filter(holdsReference).some(isName) ? 'decodeName' : 'toPath';
  if (
    converter === 'decodeName' &&
    values.some((v) => /^(?:path|reference|url)$/.test(v.kind) && !isName(v))
  )
    return [];
  // Around `cat ${file}`, the conversion would take in the command too.
  if (/^(?:BinaryExpression|TemplateLiteral)$/.test(node.type) && module?.endsWith('child_process'))
    return [];
  const rewriter = new Rewriter(flow, node);
  return rewriter.suggest(rewriter.call(converter, [flow.code.getText(node)]));
}
