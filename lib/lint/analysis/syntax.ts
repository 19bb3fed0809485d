// Questions about the shape of the code, which need no values.
import type { Rule, Scope, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';

const FUNCTIONS = new Set(['ArrowFunctionExpression', 'FunctionDeclaration', 'FunctionExpression']);
const WRAPPERS = new Set([
  'ChainExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
]);
const BINDS_THIS = new Set(['FunctionDeclaration', 'FunctionExpression', 'PropertyDefinition']);
export const MEMBERS = new Set(['MethodDefinition', 'Property', 'PropertyDefinition']);

export function parentOf(node: Node): Node {
  return (node as Rule.Node).parent as Node;
}

/** A child that ESTree's types do not know, as TypeScript's syntax has. */
export function childOf(node: Node | undefined, key: string): Node | undefined {
  return node && ((Reflect.get(node, key) as Node | null) ?? undefined);
}

/** The name of an identifier, the text of a string literal, or else `''`. */
export function nameIn(node: Node): string {
  const name: unknown = Reflect.get(node, node.type === 'Literal' ? 'value' : 'name');
  return typeof name === 'string' ? name : '';
}

export function isFunction(node: Node): node is FunctionNode {
  return FUNCTIONS.has(node.type);
}

/** The expression inside `x!`, `x as T` and the like, and inside `await x` and `x?.y`. */
export function unwrapped(node: Node): Node | undefined {
  if (node.type === 'AwaitExpression') return node.argument;
  return WRAPPERS.has(node.type) ? childOf(node, 'expression') : undefined;
}

/** The expression inside all that `unwrapped` takes off. */
export function bare(node: Node): Node {
  const inner = unwrapped(node);
  return inner ? bare(inner) : node;
}

/** Whether a chain of members and calls has a `?.` in it. */
export function isOptional(node: Node): boolean {
  const before = childOf(node, 'object') ?? childOf(node, 'callee');
  return Reflect.get(node, 'optional') === true || (before !== undefined && isOptional(before));
}

export function isInside(node: Node, outer: Node): boolean {
  return outer.range![0] <= node.range![0] && node.range![1] <= outer.range![1];
}

/** Every node of the file, each after its children. */
export function allNodes({ ast, visitorKeys }: SourceCode): Node[] {
  const found: Node[] = [];
  const pending: Node[] = [ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    for (const key of visitorKeys[node.type] ?? [])
      for (const child of [childOf(node, key)].flat()) if (child) pending.push(child);
  }
  return found.reverse();
}

/** The nearest node above `node` that passes `test`. */
export function enclosing(node: Node, test: (node: Node) => boolean): Node | undefined {
  let at: Node | undefined = parentOf(node);
  while (at && !test(at)) at = parentOf(at);
  return at;
}

/** The declaration that `name` means at `node`. */
export function variableOf(code: SourceCode, name: string, node: Node): Scope.Variable | undefined {
  for (let scope: Scope.Scope | null = code.getScope(node); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable?.defs.length) return variable;
  }
  return undefined;
}

/** Whether something that `declaration` declares is given another value later. */
export function isReassigned(code: SourceCode, declaration: Node): boolean {
  return code
    .getDeclaredVariables(declaration)
    .some(({ references }) => references.some((use) => use.isWrite() && !use.init));
}

/** The node that stands for the object with this member: a class's body for its instances. */
export function holderOf(member: Node): Node {
  const holder = parentOf(member);
  return Reflect.get(member, 'static') ? parentOf(holder) : holder;
}

/** The members of a class's body, an interface or an object type. */
export function membersOf(node: Node): Node[] {
  const members = childOf(node, 'members') ?? childOf(node, 'body');
  return Array.isArray(members) ? (members as Node[]) : [];
}

/** The class member or method of an object literal whose `this` is seen at `node`. */
export function memberAround(node: Node): Node | undefined {
  const binder = enclosing(node, ({ type }) => BINDS_THIS.has(type));
  const member = binder && isFunction(binder) ? parentOf(binder) : binder;
  return member && MEMBERS.has(member.type) ? member : undefined;
}

/** A function's parameters, without TypeScript's `this`. */
export function parametersOf({ params }: FunctionNode): Node[] {
  return params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
}

/** Whether the assignment to `target` is a statement of its own that always runs before `use`. */
export function overwrites(target: Node, use: Node): boolean {
  const assignment = parentOf(target);
  const statement = parentOf(assignment);
  if (assignment.type !== 'AssignmentExpression' || assignment.operator !== '=') return false;
  if (statement.type !== 'ExpressionStatement') return false;
  const block = parentOf(statement);
  const isBlock = block.type === 'BlockStatement' || block.type === 'Program';
  return isBlock && statement.range![1] <= use.range![0] && isInside(use, block);
}
