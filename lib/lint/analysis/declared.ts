// What a type in TypeScript or JSDoc says of a value that the file does not show.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { documentedType } from './jsdoc.js';
import { isNodeFs, isOurs, member, moduleOf } from './library.js';
import { childOf, isFunction, nameIn, variableOf } from './syntax.js';
import { FOREIGN_URL, LOCATION, NOT_TEXT, UNKNOWN, type Value } from './values.js';

const TYPES = new Map<string, Value>([
  ['FileHandle', NOT_TEXT],
  ['FileRef', LOCATION],
  ['number', NOT_TEXT],
  ['Path', { kind: 'path' }],
  ['Reference', LOCATION],
  ['URL', FOREIGN_URL],
]);
// prettier-ignore
const LISTS = new Set([
  'Array', 'AsyncGenerator', 'AsyncIterable', 'Generator', 'Iterable', 'ReadonlyArray', 'ReadonlySet', 'Set',
]);
const TRANSPARENT = new Set(['Partial', 'Promise', 'Readonly', 'Required']);
/** The types of our instances, and the module whose functions each has. */
const INSTANCES = new Map([
  ['Fs', 'fs-url/fs'],
  ['PromiseFs', 'fs-url'],
  ['Root', 'fs-url/root'],
]);
const DEEPEST_ALIAS = 4;

/** `Name`, `namespace.Name` or `import('module').Name`. */
interface TypeName {
  name: string;
  namespace?: string | undefined;
  module?: string | undefined;
}

function isTrusted(specifier: string): boolean {
  const module = moduleOf(specifier);
  return isOurs([module]) || isNodeFs([module]) || module === 'url';
}

/** Whether an `@import` or a `@typedef` brings our type `name` into JSDoc. */
function isImportedInComment({ text }: SourceCode, name: string): boolean {
  const imported = String.raw`@import\s*\{[^}]*\b${name}\b(?!\s+as\b)[^}]*\}\s*from\s*['"]fs-url`;
  const defined = String.raw`['"]fs-url[\w/]*['"]\)\.${name}\}\s*${name}\b`;
  return new RegExp(`${imported}|${defined}`).test(text);
}

function ofName(code: SourceCode, type: TypeName, at: Node, depth: number): Value[] {
  const { name, namespace } = type;
  const definition = type.module ? undefined : variableOf(code, namespace ?? name, at)?.defs[0];
  const node = definition?.node as Node | undefined;
  const kind: string | undefined = node?.type;
  if (kind === 'TSInterfaceDeclaration') return [{ kind: 'object', node: childOf(node, 'body')! }];
  if (kind === 'TSTypeAliasDeclaration' && depth < DEEPEST_ALIAS)
    return ofTree(code, childOf(node, 'typeAnnotation')!, depth + 1);
  // Another library's `Path` is no `FileRef`, and neither is a `@typedef {string} Path`.
  const module =
    definition?.type === 'ImportBinding' ? definition.parent.source?.value : type.module;
  const exported = !namespace && node?.type === 'ImportSpecifier' ? nameIn(node.imported) : name;
  // These and `Reference` are common names, so they count only where the file shows that they are ours.
  const instance = INSTANCES.get(exported);
  if (instance !== undefined) {
    const isFromUs =
      module === undefined
        ? !definition && isImportedInComment(code, name)
        : isOurs([String(module)]);
    return [isFromUs ? member([instance], { byType: true }) : UNKNOWN];
  }
  const mayBeOurs =
    name !== 'Reference' || definition !== undefined || isImportedInComment(code, name);
  const isOwn =
    (definition?.type ?? 'Variable') !== 'Variable' || code.text.includes(`{string} ${name}`);
  const trusted = module === undefined ? mayBeOurs && !isOwn : isTrusted(String(module));
  // JSDoc often has a `Path` that another file defines as a string.
  const isShownAsOurs = module !== undefined || definition || isImportedInComment(code, name);
  if (trusted && name === 'Path' && !isShownAsOurs) return [{ kind: 'path', doubtful: true }];
  return [(trusted && TYPES.get(exported)) || UNKNOWN];
}

export function isInstanceType(value: Value): boolean {
  return value.kind === 'member' && value.byType === true;
}

function ofGeneric(name: string, argument: Value[]): Value[] {
  if (LISTS.has(name)) return argument.map((of) => ({ kind: 'list', of }));
  const isPartOfInstance = (name === 'Omit' || name === 'Pick') && argument.every(isInstanceType);
  return TRANSPARENT.has(name) || isPartOfInstance ? argument : [UNKNOWN];
}

/** A type of TypeScript. */
function ofTree(code: SourceCode, type: Node, depth = 0): Value[] {
  const of = (child: Node): Value[] => ofTree(code, child, depth);
  const children = (node: Node | undefined, key: string): Node[] =>
    [childOf(node, key) ?? []].flat();
  switch (type.type as string) {
    case 'TSNullKeyword':
    case 'TSUndefinedKeyword':
      return [];
    case 'TSNumberKeyword':
      return [NOT_TEXT];
    case 'TSTypeLiteral':
      return [{ kind: 'object', node: type }];
    case 'TSUnionType':
      return children(type, 'types').flatMap(of);
    case 'TSArrayType':
      return ofGeneric('Array', of(childOf(type, 'elementType')!));
    case 'TSTypeOperator':
      return Reflect.get(type, 'operator') === 'readonly'
        ? of(childOf(type, 'typeAnnotation')!)
        : [UNKNOWN];
    case 'TSImportType': {
      const source = childOf(type, 'source') ?? childOf(childOf(type, 'argument'), 'literal')!;
      const name = nameIn(childOf(type, 'qualifier') ?? type);
      return ofName(code, { name, module: nameIn(source) }, type, depth);
    }
    case 'TSTypeReference': {
      const whole = childOf(type, 'typeName')!;
      const [left, name] = [childOf(whole, 'left'), nameIn(childOf(whole, 'right') ?? whole)];
      const [argument] = children(childOf(type, 'typeArguments'), 'params');
      if (argument) return ofGeneric(name, of(argument));
      return ofName(code, { name, namespace: left && nameIn(left) }, type, depth);
    }
    default:
      return [UNKNOWN];
  }
}

/** `Generic<T>`, `(T)[]` or `T[]`. */
const WRAPPED = /^(?:readonly )?(?:(\w+)<(.*)>|\((.*)\)\[\]|([^|]*)\[\])$/s;
const QUALIFIED = /^(?:import\(['"](.+)['"]\)\.|(\w+)\.)?(\w+)$/;

/** A type in JSDoc, which the parser leaves as text. */
function ofText(code: SourceCode, text: string, at: Node): Value[] {
  const [, generic = 'Array', ...inner] = WRAPPED.exec(text.trim()) ?? [];
  const argument = inner.find(Boolean);
  if (argument !== undefined) return ofGeneric(generic, ofText(code, argument, at));
  const choices = text.split('|').map((choice) => choice.trim().replace(/^\?|=$/g, ''));
  if (choices.length > 1) return choices.flatMap((choice) => ofText(code, choice, at));
  if (['', 'null', 'undefined'].includes(choices[0])) return [];
  const [, module, namespace, name = ''] = QUALIFIED.exec(choices[0]) ?? [];
  return ofName(code, { name, namespace, module }, at, 0);
}

export interface Declared {
  /** What the type says that the value is; none if it does not say. */
  values: Value[];
  /** Whether it has `FileRef` or `Reference` anywhere in it. */
  takesReferences: boolean;
}

/** The declared type of a variable, parameter, field or cast; for a function, of its result. */
export function declaredType(code: SourceCode, node: Node): Declared {
  const annotation = childOf(node, isFunction(node) ? 'returnType' : 'typeAnnotation');
  const type = annotation && (childOf(annotation, 'typeAnnotation') ?? annotation);
  const text = type ? '' : documentedType(code, node);
  const values = type ? ofTree(code, type) : text ? ofText(code, text, node) : [];
  const parts = values.map((value) => (value.kind === 'list' ? value.of : value));
  const trees = [type, ...parts.map((part) => ('node' in part ? part.node : undefined))];
  const words = [
    ...trees.flatMap((tree) => (tree ? code.getTokens(tree).map(({ value }) => value) : [])),
    ...(text?.match(/\w+/g) ?? []),
  ];
  const isReference = (name: string): boolean =>
    name === 'FileRef' || (name === 'Reference' && ofName(code, { name }, node, 0)[0] === LOCATION);
  return {
    values: parts.includes(UNKNOWN) ? [] : values,
    takesReferences: parts.includes(LOCATION) || words.some(isReference),
  };
}
