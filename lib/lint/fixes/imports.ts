// Finds the import that a change needs, or adds it in the style of the file.
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { isOurs } from '../analysis/library.js';
import { childOf, isReassigned, nameIn, variableOf } from '../analysis/syntax.js';

/** An export that each of `modules` has. */
export interface Needed {
  name: string;
  modules: string[];
  /** What to call it if its name is taken. */
  alias: string;
}

/** An `import`, or a `require()` that is a statement of its own at the top of a file with no `import`. */
interface Import {
  node: Node;
  /** The literal that names the module. */
  source: Node;
  /** What stands between its braces. */
  named: Node[];
}

const STATEMENT = /^TS|(?:Declaration|Statement)$/;

function isTypeOnly(node: Node): boolean {
  return Reflect.get(node, 'importKind') === 'type';
}

/** The imports that have run at `at`. */
function importsAt(code: SourceCode, at: Node): Import[] {
  const isModule = code.ast.body.some(({ type }) => type === 'ImportDeclaration');
  return code.ast.body.flatMap((node): Import | [] => {
    if (node.type === 'ImportDeclaration' && !isTypeOnly(node)) {
      const named = node.specifiers.filter(({ type }) => type === 'ImportSpecifier');
      return { node, source: node.source, named };
    }
    if (isModule || node.type !== 'VariableDeclaration' || node.range![1] > at.range![0]) return [];
    const [{ id, init }, other] = node.declarations;
    if (other || init?.type !== 'CallExpression' || nameIn(init.callee) !== 'require') return [];
    if (init.arguments[0]?.type !== 'Literal' || isReassigned(code, node)) return [];
    const entries =
      id.type === 'ObjectPattern' && !childOf(id, 'typeAnnotation') ? id.properties : [];
    const named = entries.filter((entry) => entry.type === 'Property' && !entry.computed);
    return { node, source: init.arguments[0], named };
  });
}

/** What `entry` calls the export `name`, if it takes that one, and nothing hides it at `at`. */
function localName(code: SourceCode, entry: Node, name: string, at: Node): string | undefined {
  const imported = childOf(entry, 'imported') ?? childOf(entry, 'key')!;
  const local = nameIn(childOf(entry, 'local') ?? childOf(entry, 'value')!);
  const isSeen = variableOf(code, local, at) === variableOf(code, local, entry);
  return local && nameIn(imported) === name && !isTypeOnly(entry) && isSeen ? local : undefined;
}

function freeName(code: SourceCode, name: string, alias: string): string {
  const { globalScope, scopes } = code.scopeManager;
  const isTaken =
    scopes.some(({ set }) => set.has(name)) ||
    globalScope?.through.some(({ identifier }) => identifier.name === name);
  return isTaken ? freeName(code, alias, `${alias}2`) : name;
}

function after({ range }: Node, text: string): Rule.Fix {
  return { range: [range![1], range![1]], text };
}

/** Adds `entry` to a statement, if it has room for one. */
function addTo(code: SourceCode, { node, named }: Import, entry: string): Rule.Fix | undefined {
  const last = named.at(-1);
  if (last) {
    const ownLine = /\r?\n[ \t]*$/.exec(code.text.slice(node.range![0], last.range![0]));
    return after(last, `,${ownLine?.[0] ?? ' '}${entry}`);
  }
  const [whole] = node.type === 'ImportDeclaration' ? node.specifiers : [];
  const isAlone =
    whole?.type === 'ImportDefaultSpecifier' && code.getTokenAfter(whole)!.value !== ',';
  return isAlone ? after(whole, `, { ${entry} }`) : undefined;
}

/** A statement after `model` and in its style, or else at the top, unless it has no place there. */
function addStatement(
  code: SourceCode,
  model: Import | undefined,
  esm: boolean,
  entry: string,
  module: string,
): Rule.Fix | undefined {
  const quote = model ? code.getText(model.source)[0] : "'";
  const source = quote + module + quote;
  const end = !model || code.getText(model.node).endsWith(';') ? ';' : '';
  const text = esm
    ? `import { ${entry} } from ${source}${end}`
    : `const { ${entry} } = require(${source})${end}`;
  const newline = code.text.includes('\r\n') ? '\r\n' : '\n';
  if (model) return after(model.node, newline + text);
  const { type, range } = code.ast.body.find((node) => !Reflect.get(node, 'directive'))!;
  // A Svelte file starts with markup, and has its statements inside `<script>`.
  return STATEMENT.test(type) ? { range: [range![0], range![0]], text: text + newline } : undefined;
}

/** The name of an export at `at`, and the edits that import it. There is none if the import has no place. */
export function importOf(
  code: SourceCode,
  at: Node,
  { name, modules, alias }: Needed,
): { local: string; fixes: Rule.Fix[] } | undefined {
  const ours = importsAt(code, at).filter(({ source }) => isOurs([nameIn(source)]));
  const offering = ours.filter(({ source }) => modules.includes(nameIn(source)));
  const known = offering
    .flatMap(({ named }) => named.map((entry) => localName(code, entry, name, at)))
    .find(Boolean);
  if (known) return { local: known, fixes: [] };

  const local = freeName(code, name, alias);
  const host = offering.at(0);
  const model = host ?? ours.at(0);
  // ESLint parses a `.js` file as a module by default, so the lack of an `import` is the better sign.
  const esm = (model ? [model.node] : code.ast.body).some(({ type }) =>
    /^(?:Im|Ex)port/.test(type),
  );
  const entry = local === name ? name : `${name}${esm ? ' as' : ':'} ${local}`;
  const fix =
    (host && addTo(code, host, entry)) ??
    addStatement(code, model, esm, entry, host ? nameIn(host.source) : modules[0]);
  return fix && { local, fixes: [fix] };
}
