// Questions about the shape of the code, which need no values.
import type { Rule, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';

export function parentOf(node: Node): Node {
  return (node as Rule.Node).parent as Node;
}

export function isFunction(node: Node): node is FunctionNode {
  return /^(?:ArrowFunctionExpression|Function(?:Declaration|Expression))$/.test(node.type);
}

/** The nodes under `node`, without those under one that `stops` the search. */
export function descendants(code: SourceCode, node: Node, stops: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = [node];
  for (const current of pending) {
    const children = (code.visitorKeys[current.type] ?? []).flatMap(
      (key) => Reflect.get(current, key) as Node | null,
    );
    for (const child of children.filter((each) => each != null)) {
      found.push(child);
      if (!stops(child)) pending.push(child);
    }
  }
  return found;
}

/** The expressions that a function returns. */
export function returnsOf(code: SourceCode, fn: FunctionNode): Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  return descendants(code, fn.body, isFunction).flatMap((node) =>
    node.type === 'ReturnStatement' && node.argument ? [node.argument] : [],
  );
}

/** The class whose instance `this` is at `node`. */
export function classOf(node: Node): Node | undefined {
  for (let at: Node | undefined = node; at; at = parentOf(at)) {
    if (at.type === 'ClassBody') return at;
    const rebinds = isFunction(at) && at.type !== 'ArrowFunctionExpression';
    if (rebinds && parentOf(at).type !== 'MethodDefinition') return undefined;
  }
  return undefined;
}

/** Whether the assignment to `target` is a statement of its own that always runs before `use`. */
export function overwrites(target: Node, use: Node): boolean {
  const assignment = parentOf(target);
  const statement = parentOf(assignment);
  if (assignment.type !== 'AssignmentExpression' || assignment.operator !== '=') return false;
  if (statement.type !== 'ExpressionStatement') return false;
  const [, end = 0] = statement.range ?? [];
  const [, blockEnd = 0] = parentOf(statement).range ?? [];
  const [at = 0] = use.range ?? [];
  return (
    /^(?:BlockStatement|Program)$/.test(parentOf(statement).type) && end <= at && at < blockEnd
  );
}
