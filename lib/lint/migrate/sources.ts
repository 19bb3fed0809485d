// The other places that name a twin: re-exports, `import()`, types, and any `require()` that is no
// statement of its own. These have no list of mentions, so each goes to Node's module as a whole.
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { childOf, nameIn, parentOf, unwrapped } from '../analysis/syntax.js';
import { chainFrom, ONLY_OURS, ORIGINALS, withoutForms } from './exports.js';

/** The statement, expression or type that loads the module which `literal` names, if one is in sight. */
export function loaderOf(literal: Node): Node | undefined {
  const parent = parentOf(literal);
  const type: string = parent.type;
  if (childOf(parent, 'source') === literal || type === 'TSExternalModuleReference') return parent;
  // Older parsers have the literal of `import('x').T` inside a type of its own.
  if (type === 'TSLiteralType' && (parentOf(parent).type as string) === 'TSImportType')
    return parentOf(parent);
  if (unwrapped(parent) === literal || type === 'ConditionalExpression') return loaderOf(parent);
  if (parent.type !== 'CallExpression' || parent.arguments[0] !== literal) return undefined;
  // `require` can have any name, but a method such as `jest.mock` loads nothing.
  const method = childOf(parent.callee, 'property');
  return !method || nameIn(method) === 'require' ? parent : undefined;
}

/** Where a doc comment names a twin, as in `{typeof import('fs-url').readFile}`. */
export function typesInComments(code: SourceCode): Rule.Fix[] {
  return code.getAllComments().flatMap(({ range }) =>
    [...code.text.slice(...range!).matchAll(/(?<=\bimport\(['"])([\w/-]+)['"]\)(?:\.(\w+))?/g)]
      .filter(([, module, name]) => ORIGINALS.has(module) && !ONLY_OURS.has(name))
      .map(({ 1: module, index }) => ({
        range: [range![0] + index, range![0] + index + module.length],
        text: ORIGINALS.get(module)!,
      })),
  );
}

function memberAfter(node: Node): string {
  return withoutForms(chainFrom(node)[1])[0] ?? '*';
}

/** The exports that the code is seen to take from `loader`. Any that it does not name is `*`. */
export function namesTaken(code: SourceCode, loader: Node): string[] {
  const specifiers = childOf(loader, 'specifiers') as Node[] | undefined;
  if (specifiers)
    return specifiers.map((each) => nameIn(childOf(each, 'imported') ?? childOf(each, 'local')!));
  const qualifier = childOf(loader, 'qualifier');
  if (qualifier) return [code.getFirstToken(qualifier)!.value];
  const value = parentOf(loader).type === 'AwaitExpression' ? parentOf(loader) : loader;
  const declaration = parentOf(value);
  const id = childOf(declaration, 'id');
  if (id?.type === 'ObjectPattern')
    return id.properties.map((each) => (each.type === 'Property' ? nameIn(each.key) : '*'));
  if (id?.type !== 'Identifier') return [memberAfter(value)];
  const [{ references }] = code.getDeclaredVariables(declaration);
  const reads = references.filter((use) => use.isRead());
  const isExported = parentOf(parentOf(declaration))?.type === 'ExportNamedDeclaration';
  const names = reads.map(({ identifier }) => memberAfter(identifier as Node));
  return isExported ? ['*', ...names] : names;
}
