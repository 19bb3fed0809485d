// The import statements of a file as lists of names, and the text for such a list.
import type { Scope, SourceCode } from 'eslint';
import type { Identifier, ImportDeclaration, Node, Pattern } from 'estree';
import { childOf, nameIn } from '../analysis/syntax.js';

export interface Entry {
  /** An export's name, or `*` for the whole module. */
  imported: string;
  local: string;
  /** Its place in the statement, unless it is new. */
  node?: Node;
  variable?: Scope.Variable;
}

/** An `import`, or a `require()` that is a statement of its own at the top of a file with no `import`. */
export interface Import {
  module: string;
  entries: Entry[];
  node: Node;
  /** The literal that names the module. */
  source: Node;
}

export function isTypeOnly(node: Node | undefined): boolean {
  return node !== undefined && Reflect.get(node, 'importKind') === 'type';
}

function importedNames({ specifiers }: ImportDeclaration): Entry[] {
  return specifiers.map((node) => {
    const whole = node.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    const imported = node.type === 'ImportSpecifier' ? nameIn(node.imported) : whole;
    return { imported, local: node.local.name, node };
  });
}

/** None, unless the pattern only gives names to exports, and declares no type. */
function requiredNames(id: Pattern): Entry[] {
  if (childOf(id, 'typeAnnotation')) return [];
  if (id.type === 'Identifier') return [{ imported: '*', local: id.name, node: id }];
  const properties = id.type === 'ObjectPattern' ? id.properties : [];
  const entries = properties.flatMap((node) =>
    node.type === 'Property' && !node.computed && node.value.type === 'Identifier'
      ? { imported: nameIn(node.key), local: node.value.name, node }
      : [],
  );
  return entries.length === properties.length ? entries : [];
}

function readStatement(node: Node, isModule: boolean): [source: Node, entries: Entry[]] | [] {
  if (node.type === 'ImportDeclaration' && !isTypeOnly(node))
    return [node.source, importedNames(node)];
  if (isModule || node.type !== 'VariableDeclaration' || node.declarations.length > 1) return [];
  const [{ id, init }] = node.declarations;
  const requires =
    init?.type === 'CallExpression' && (init.callee as Identifier).name === 'require';
  return requires && init.arguments[0]?.type === 'Literal'
    ? [init.arguments[0], requiredNames(id)]
    : [];
}

export function readImports(code: SourceCode): Import[] {
  const isModule = code.ast.body.some(({ type }) => type === 'ImportDeclaration');
  return code.ast.body.flatMap((node) => {
    const [source, names = []] = readStatement(node, isModule);
    if (source === undefined || names.length === 0) return [];
    const variables = code.getDeclaredVariables(node);
    const isReplaced = ({ references }: Scope.Variable): boolean =>
      references.filter((use) => use.isWrite()).length > 1;
    if (variables.some(isReplaced)) return [];
    const entries = names.map((entry) => ({
      ...entry,
      variable: variables.find(({ name }) => name === entry.local),
    }));
    return [{ module: nameIn(source), entries, node, source }];
  });
}

/** Whether it stands between the braces. */
function isNamed({ node }: Entry): boolean {
  return !node || childOf(node, 'imported') !== undefined || node.type === 'Property';
}

/** A statement in the style of `model`, or else of the file. */
export function statementText(
  code: SourceCode,
  module: string,
  entries: readonly Entry[],
  model: Import | undefined,
): string {
  // ESLint parses a `.js` file as a module by default, so the lack of an `import` is the better sign.
  const esm = model
    ? model.node.type === 'ImportDeclaration'
    : code.ast.body.some(({ type }) => type.startsWith('Import') || type.startsWith('Export'));
  const style = model ? code.getText(model.node) : ';';
  const [, open = ' ', close = ' '] = /\{(\s*).*?(,?\s*)\}/s.exec(style) ?? [];

  function textOf({ imported, local, node }: Entry): string {
    if (node) return code.getText(node);
    if (imported === local) return local;
    return esm ? `${imported} as ${local}` : `${imported}: ${local}`;
  }
  const named = entries.filter(isNamed).map(textOf);
  const clause = entries.filter((entry) => !isNamed(entry)).map(textOf);
  if (named.length > 0) clause.push(`{${open}${named.join(`,${open || ' '}`)}${close}}`);

  const quote = model ? code.getText(model.source)[0] : "'";
  const source = quote + module + quote;
  const keyword = model ? code.getFirstToken(model.node)!.value : 'const';
  const end = style.endsWith(';') ? ';' : '';
  return esm
    ? `import ${clause.join(', ')} from ${source}${end}`
    : `${keyword} ${clause.join(', ')} = require(${source})${end}`;
}
