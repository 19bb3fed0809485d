// What a type in TypeScript or JSDoc says of a value that the file does not show.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { childOf, isFunction, parentOf, variableOf } from './syntax.js';
import { LOCATION, NUMBER, UNKNOWN, type Value } from './values.js';

const TYPES: Readonly<Record<string, Value>> = {
  FileHandle: NUMBER,
  FileRef: LOCATION,
  Path: { kind: 'path' },
  URL: { kind: 'url' },
  number: NUMBER,
};
const TRUSTED_MODULE = /^(?:fs-url(?:\/.*)?|(?:node:)?(?:fs|fs\/promises|url))$/;
const WRAPPED = /^(?:readonly )?(?:(\w+)<(.*)>|\((.*)\)\[\]|([^|]*)\[\])$/s;
const LIST = /^(?:(?:Readonly)?(?:Array|Set)|(?:Async)?(?:Iterable|Generator))$/;
const QUALIFIED = /^(?:import\(['"](.+)['"]\)\.|(\w+)\.)?(\w+)$/;
const DEEPEST_ALIAS = 4;

function ofName(code: SourceCode, text: string, at: Node, depth: number): Value[] {
  const [, imported, namespace, name = ''] = QUALIFIED.exec(text) ?? [];
  const definition = imported ? undefined : variableOf(code, namespace ?? name, at)?.defs[0];
  const node = definition?.node as Node | undefined;
  const type: string | undefined = node?.type;
  if (type === 'TSInterfaceDeclaration') return [{ kind: 'object', node: childOf(node, 'body')! }];
  if (type === 'TSTypeAliasDeclaration' && depth < DEEPEST_ALIAS)
    return ofNode(code, childOf(node, 'typeAnnotation')!, depth + 1);
  // Another library's `Path` is no `FileRef`, and neither is a `@typedef {string} Path`.
  const module = definition?.type === 'ImportBinding' ? definition.parent.source?.value : imported;
  const trusted =
    module === undefined
      ? (definition?.type ?? 'Variable') === 'Variable' && !code.text.includes(`{string} ${name}`)
      : TRUSTED_MODULE.test(String(module));
  const exported =
    !namespace && node?.type === 'ImportSpecifier' ? code.getText(node.imported) : name;
  return [trusted && Object.hasOwn(TYPES, exported) ? TYPES[exported] : UNKNOWN];
}

function ofText(code: SourceCode, text: string, at: Node, depth: number): Value[] {
  const [, generic, ...inner] = WRAPPED.exec(text.trim()) ?? [];
  const argument = inner.find(Boolean);
  if (argument !== undefined) {
    const values = ofText(code, argument, at, depth);
    if (generic === undefined || LIST.test(generic))
      return values.map((of) => ({ kind: 'list', of }));
    return /^(?:Partial|Promise|Readonly|Required)$/.test(generic) ? values : [UNKNOWN];
  }
  const choices = text.split('|').map((choice) => choice.trim().replace(/^\?|=$/g, ''));
  if (choices.length === 1) return ofName(code, choices[0], at, depth);
  return choices
    .filter((choice) => !/^(?:undefined|null|)$/.test(choice))
    .flatMap((choice) => ofText(code, choice, at, depth));
}

function ofNode(code: SourceCode, type: Node, depth = 0): Value[] {
  if ((type.type as string) === 'TSTypeLiteral') return [{ kind: 'object', node: type }];
  return ofText(code, code.getText(type), type, depth);
}

/** The doc comment of the declaration that `node` is, or is the value of. */
function commentOf(code: SourceCode, node: Node): string {
  const heads = /^(?:Export\w+|MethodDefinition|Property\w*|VariableDeclarat\w+)$/;
  for (let at = node; ; at = parentOf(at)) {
    const comment = code.getCommentsBefore(at).at(-1)?.value;
    if (comment?.startsWith('*')) return comment;
    if (!heads.test(parentOf(at).type)) return '';
  }
}

function documentedType(code: SourceCode, node: Node): string | undefined {
  const TYPE = /@type\s*\{([^}]+)\}/;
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

export interface Declared {
  /** What the type says that the value is; none if it does not say. */
  values: Value[];
  /** Whether it has `FileRef` anywhere in it. */
  takesReferences: boolean;
}

/** The declared type of a variable, parameter, field or cast; for a function, of its result. */
export function declaredType(code: SourceCode, node: Node): Declared {
  const annotation = childOf(node, isFunction(node) ? 'returnType' : 'typeAnnotation');
  const type = annotation && (childOf(annotation, 'typeAnnotation') ?? annotation);
  const text = type ? code.getText(type) : documentedType(code, node);
  const values = type ? ofNode(code, type) : text ? ofText(code, text, node, 0) : [];
  const parts = values.map((value) => (value.kind === 'list' ? value.of : value));
  const texts = [text, ...parts.map((part) => 'node' in part && code.getText(part.node))];
  return {
    values: parts.includes(UNKNOWN) ? [] : values,
    takesReferences: parts.includes(LOCATION) || /\bFileRef\b/.test(texts.join()),
  };
}
