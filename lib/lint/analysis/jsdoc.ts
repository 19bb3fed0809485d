// Finding the type that a doc comment gives to a node.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { childOf, isFunction, MEMBERS, parentOf } from './syntax.js';

/** What can stand between a doc comment and the value that it is about. */
// prettier-ignore
const HEADS = new Set([
  'ExportDefaultDeclaration', 'ExportNamedDeclaration', 'VariableDeclaration', 'VariableDeclarator', ...MEMBERS,
]);
const TYPE = /@type\s*\{([^}]+)\}/;

/** The doc comment of the declaration that `node` is, or is the value of. */
function commentOf(code: SourceCode, node: Node): string {
  for (let at = node; ; at = parentOf(at)) {
    const comment = code.getCommentsBefore(at).at(-1)?.value;
    if (comment?.startsWith('*')) return comment;
    if (!HEADS.has(parentOf(at).type)) return '';
  }
}

export function documentedType(code: SourceCode, node: Node): string | undefined {
  if (isFunction(node)) return /@returns?\s*\{([^}]+)\}/.exec(commentOf(code, node))?.[1];
  const parent = parentOf(node);
  if (node.type === 'PropertyDefinition' || childOf(parent, 'id') === node)
    return TYPE.exec(commentOf(code, node))?.[1];
  const parameter = parent.type === 'AssignmentPattern' && parent.left === node ? parent : node;
  const fn = parentOf(parameter);
  if (node.type === 'Identifier' && isFunction(fn) && fn.body !== node) {
    const tags = commentOf(code, fn).matchAll(/@param\s*\{([^}]+)\}\s*\[?([\w$.]+)/g);
    return [...tags].find(([, , name]) => name === node.name)?.[1];
  }
  // A cast is a comment before parentheses.
  const before = code.getTokenBefore(node);
  if (before?.value !== '(' || code.getTokenAfter(node)?.value !== ')') return undefined;
  return TYPE.exec(code.getCommentsBefore(before).at(-1)?.value ?? '')?.[1];
}
