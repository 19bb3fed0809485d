// The other places that name a twin: re-exports, `import()`, types, and any `require()` that is no
// statement of its own. These have no list of mentions, so each goes to Node's module as a whole.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import { childOf, nameIn, parentOf, variableOf } from '../analysis/syntax.js';
import { chainFrom, withoutForms } from './exports.js';

/** The end of `require`, `module.require` and `createRequire(import.meta.url)`. */
const REQUIRE = /(?:require|createRequire\(.*\))$/s;

/** The statement, expression or type that loads the module which `literal` names, if there is one. */
export function loaderOf(code: SourceCode, literal: Node): Node | undefined {
  const parent = parentOf(literal);
  const type: string = parent.type;
  if (childOf(parent, 'source') === literal || type === 'TSExternalModuleReference') return parent;
  // Older parsers have the literal of `import('x').T` inside a type of its own.
  if (type === 'TSLiteralType' && (parentOf(parent).type as string) === 'TSImportType')
    return parentOf(parent);
  if (parent.type !== 'CallExpression' || parent.arguments[0] !== literal) return undefined;
  const { callee } = parent;
  const declared = variableOf(code, nameIn(callee), callee)?.defs[0].node as Node | undefined;
  const makers = [callee, childOf(declared, 'init')];
  return makers.some((each) => each && REQUIRE.test(code.getText(each))) ? parent : undefined;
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
