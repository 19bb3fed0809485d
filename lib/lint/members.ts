// Where a file's own functions are called, and where its classes' fields are set.
import type { SourceCode } from 'eslint';
import type { Function as FunctionNode, MemberExpression, Node } from 'estree';
import { descendants, parentOf } from './syntax.js';

const thisUses = new WeakMap<Node, MemberExpression[]>();

/** The name of a key that is not computed. */
export function nameOf(key: Node): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' ? key.name : undefined;
}

/** Each `this.key` in the body of a class. */
function usesOf(code: SourceCode, body: Node, key: string | undefined): Node[] {
  const uses =
    thisUses.get(body) ??
    descendants(code, body, ({ type }) => type === 'ClassBody').filter(
      (node): node is MemberExpression =>
        node.type === 'MemberExpression' && !node.computed && node.object.type === 'ThisExpression',
    );
  thisUses.set(body, uses);
  return uses.filter((use) => nameOf(use.property) === key);
}

/** The expressions that give a class's field or method `key`. */
export function fieldsOf(code: SourceCode, body: Node, key: string | undefined): Node[] {
  const declared = (body.type === 'ClassBody' ? body.body : []).flatMap((entry) =>
    'value' in entry && entry.value && !entry.computed && nameOf(entry.key) === key
      ? [entry.value]
      : [],
  );
  const assigned = usesOf(code, body, key).flatMap((use) => {
    const parent = parentOf(use);
    return parent.type === 'AssignmentExpression' && parent.left === use ? [parent.right] : [];
  });
  return [...declared, ...assigned];
}

function mentionsOf(code: SourceCode, fn: FunctionNode): Node[] {
  const parent = parentOf(fn);
  if (parent.type === 'MethodDefinition') return usesOf(code, parentOf(parent), nameOf(parent.key));
  const id =
    fn.type === 'FunctionDeclaration' ? fn.id : parent.type === 'VariableDeclarator' && parent.id;
  const declared = code.getDeclaredVariables(fn.type === 'FunctionDeclaration' ? fn : parent);
  const variable = declared.find(({ identifiers }) => identifiers.some((each) => each === id));
  return variable?.references.map((use) => use.identifier as Node) ?? [];
}

/** What the calls in this file pass for the parameter at `index`. */
export function argumentsFor(code: SourceCode, fn: FunctionNode, index: number): Node[] {
  return mentionsOf(code, fn).flatMap((mention) => {
    const call = parentOf(mention);
    if (call.type !== 'CallExpression' || call.callee !== mention) return [];
    const args = call.arguments.slice(0, index + 1);
    return args.some(({ type }) => type === 'SpreadElement') ? [] : args.slice(index);
  });
}
