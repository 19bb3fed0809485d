// Finds or adds the import that a change needs, and takes out one that it leaves unused.
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { isOurs } from '../analysis/library.js';
import { variableOf } from '../analysis/syntax.js';
import { isTypeOnly, readImports, statementText, type Entry, type Import } from './statements.js';

/** An export that each of `modules` has. */
export interface Needed {
  name: string;
  modules: string[];
  /** What to call it if its name is taken. */
  alias: string;
}

/** Where a name comes from. A new entry goes in or after the statement `beside`, or else at the top. */
interface Source {
  imports: Import[];
  entry: Entry;
  module: string;
  beside?: Import | undefined;
}

const STATEMENT = /^TS|(?:Declaration|Statement)$/;

function freeName(code: SourceCode, name: string, alias: string): string {
  const { globalScope, scopes } = code.scopeManager;
  const isTaken =
    scopes.some(({ set }) => set.has(name)) ||
    globalScope?.through.some(({ identifier }) => identifier.name === name);
  return isTaken ? freeName(code, alias, `${alias}2`) : name;
}

export function sourceOf(code: SourceCode, at: Node, { name, modules, alias }: Needed): Source {
  const imports = readImports(code);
  // A `require()` further down has not run yet.
  const hasRun = ({ node }: Import): boolean =>
    node.type === 'ImportDeclaration' || node.range![0] <= at.range![0];
  const ours = imports.filter((each) => isOurs([each.module]) && hasRun(each));
  const offering = ours.filter(({ module }) => modules.includes(module));
  const isUsable = ({ imported, local, node, variable }: Entry): boolean =>
    imported === name && !isTypeOnly(node) && variableOf(code, local, at) === variable;
  const known = offering.flatMap(({ entries }) => entries).find(isUsable);
  const module = offering.at(0)?.module ?? modules[0];
  if (known) return { imports, module, entry: known };
  const entry = { imported: name, local: freeName(code, name, alias) };
  return { imports, module, entry, beside: offering.at(0) ?? ours.at(0) };
}

/** Whether the only mention of `entry` is at the start of `replaced`, as `path` is in `path.join`. */
function isLeftUnused(code: SourceCode, { local, variable }: Entry, replaced?: Node): boolean {
  const mentions = variable!.references.filter(({ init }) => !init);
  return (
    mentions.length > 0 &&
    mentions.every(({ identifier }) => identifier.range![0] === replaced?.range![0]) &&
    // A doc comment may take a type from it, as in `{path.ParsedPath}`.
    !code.getAllComments().some(({ value }) => value.includes(`${local}.`))
  );
}

/** What takes the place of `statement`, if it changes. */
function linesOf(
  code: SourceCode,
  statement: Import,
  { entry, module, beside }: Source,
  replaced?: Node,
): string[] | undefined {
  const left = statement.entries.filter((each) => !isLeftUnused(code, each, replaced));
  const isHost = statement === beside;
  // `* as x` can have no other name beside it.
  const joins = isHost && statement.module === module && left.every((e) => e.imported !== '*');
  const after = isHost && !joins ? [statementText(code, module, [entry], statement)] : [];
  if (!joins && left.length === statement.entries.length)
    return isHost ? [code.getText(statement.node), ...after] : undefined;
  const entries = joins ? [...left, entry] : left;
  return [
    ...code.getCommentsInside(statement.node).map((comment) => code.getText(comment)),
    ...(entries.length > 0 ? [statementText(code, statement.module, entries, statement)] : []),
    ...after,
  ];
}

/** The edits of the imports, unless a new one has no place. */
export function importFixes(
  code: SourceCode,
  source: Source,
  replaced?: Node,
): Rule.Fix[] | undefined {
  const newline = code.text.includes('\r\n') ? '\r\n' : '\n';
  const fixes = source.imports.flatMap((statement): Rule.Fix[] => {
    const lines = linesOf(code, statement, source, replaced);
    if (lines === undefined) return [];
    const [start, end] = statement.node.range!;
    // In code without semicolons, this one's can be what parts the statements around it.
    const next = code.getTokenAfter(statement.node)?.value ?? '';
    if (lines.length === 0 && /^[-([`+/<]/.test(next)) lines.push(';');
    const lineEnd = lines.length === 0 && code.text.startsWith(newline, end) ? newline.length : 0;
    return [{ range: [start, end + lineEnd], text: lines.join(newline) }];
  });
  if (source.entry.node || source.beside) return fixes;
  const first = code.ast.body.find((node) => !Reflect.get(node, 'directive'))!;
  // A Svelte file starts with markup, and has its statements inside `<script>`.
  if (!STATEMENT.test(first.type)) return undefined;
  const [top] = first.range!;
  const line = statementText(code, source.module, [source.entry], undefined) + newline;
  return [{ range: [top, top], text: line }, ...fixes];
}
