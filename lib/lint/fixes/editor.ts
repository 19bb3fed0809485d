// Gathers the edits of one fix, and works out what they mean for the imports.
import type { Rule, SourceCode } from 'eslint';
import type { CallExpression, Node } from 'estree';
import { isOurs } from '../analysis/library.js';
import { isInside, parentOf, variableOf } from '../analysis/syntax.js';
import {
  isNamed,
  isTypeOnly,
  mentionsOf,
  readImports,
  statementText,
  type Entry,
  type Import,
} from './imports.js';

/** One mend that a report suggests. */
export interface Change {
  title: string;
  write: (editor: Editor) => void;
}

/** A statement as it will be written: in place of `beside` if it is that one's first, and else after it. */
interface Draft {
  module: string;
  entries: Entry[];
  beside: Import | undefined;
}

const STATEMENT = /^TS|(?:Declaration|Statement)$/;

export class Editor {
  readonly imports: readonly Import[];
  readonly #code: SourceCode;
  readonly #drafts: Draft[];
  readonly #fixes: Rule.Fix[] = [];
  /** Where each token starts that an edit has taken away. */
  readonly #gone = new Set<number>();

  constructor(code: SourceCode) {
    this.#code = code;
    this.imports = readImports(code);
    this.#drafts = this.imports.map((each) => ({
      ...each,
      entries: [...each.entries],
      beside: each,
    }));
  }

  /**
   * The name at `at` of an export of one of `modules`. It is imported if need be.
   * @param names what to call it; the first that is free is taken, or the last with a number
   */
  nameOf(at: Node, modules: string[], imported: string, names: string[], host?: Import): string {
    // A `require()` further down has not run yet.
    const hasRun = ({ node }: Import): boolean =>
      node.type === 'ImportDeclaration' || node.range![0] <= (host?.node ?? at).range![0];
    const isSeen = ({ local, node, variable }: Entry): boolean =>
      !node || (!isTypeOnly(node) && variableOf(this.#code, local, at) === variable);
    const known = this.#drafts
      .filter(({ module, beside }) => modules.includes(module) && (!beside || hasRun(beside)))
      .flatMap(({ entries }) => entries)
      .find((entry) => entry.imported === imported && isSeen(entry));
    if (known) return known.local;
    const ours = this.imports.filter((each) => isOurs([each.module]) && hasRun(each));
    const beside = host ?? ours.find(({ module }) => modules.includes(module)) ?? ours.at(0);
    const local = this.#freeName(names);
    const module = modules.find((each) => each === beside?.module) ?? modules[0];
    this.add({ imported, local }, module, beside);
    return local;
  }

  /** Takes `entry` from `module`, in or after the statement `beside`, and from nowhere else. */
  add(entry: Entry, module: string, beside: Import | undefined): void {
    for (const draft of this.#drafts) draft.entries = draft.entries.filter((e) => e !== entry);
    // A statement can have one name for the whole module, and `* as x` no others.
    const fits = (other: Entry): boolean =>
      other.imported !== '*' && entry.imported !== '*' && (isNamed(other) || isNamed(entry));
    const draft = this.#drafts.find(
      (each) => each.beside === beside && each.module === module && each.entries.every(fits),
    );
    if (draft) draft.entries.push(entry);
    else this.#drafts.push({ module, entries: [entry], beside });
  }

  surround(node: Node, before: string, after: string): void {
    const [start, end] = node.range!;
    const [open, close] = node.type === 'SequenceExpression' ? '()' : ['', ''];
    // As in `return(0, f)(x)`, where a name would run into the keyword.
    const space = /\w/.test(this.#code.text[start - 1] ?? '') ? ' ' : '';
    this.#fixes.push({ range: [start, start], text: space + this.#keyOf(node) + before + open });
    this.#fixes.push({ range: [end, end], text: close + after });
  }

  replace(node: Node, text: string): void {
    const parent = parentOf(node);
    const keepsName = parent.type === 'ExportSpecifier' && isInside(parent, node);
    const as = keepsName ? ` as ${this.#code.getText(node)}` : '';
    this.#fixes.push({ range: node.range!, text: this.#keyOf(node) + text + as });
    this.#gone.add(node.range![0]);
  }

  /** Leaves only the argument of a call. */
  unwrap(call: CallExpression): void {
    const [argument] = call.arguments;
    this.#fixes.push({ range: [call.range![0], argument.range![0]], text: '' });
    this.#fixes.push({ range: [argument.range![1], call.range![1]], text: '' });
    this.#gone.add(call.range![0]);
  }

  /** All the edits, or none if one needs an import that has no place. */
  finish(): Rule.Fix[] {
    const { ast, text } = this.#code;
    const newline = text.includes('\r\n') ? '\r\n' : '\n';
    const fixes = this.imports.flatMap((statement): Rule.Fix[] => {
      const lines = this.#linesOf(statement);
      if (lines === undefined) return [];
      const [start, end] = statement.node.range!;
      // In code without semicolons, this one's can be what parts the statements around it.
      const next = this.#code.getTokenAfter(statement.node)?.value ?? '';
      if (lines.length === 0 && /^[-([`+/<]/.test(next)) lines.push(';');
      const lineEnd = lines.length === 0 && text.startsWith(newline, end) ? newline.length : 0;
      return [{ range: [start, end + lineEnd], text: lines.join(newline) }];
    });
    for (const { module, entries } of this.#drafts.filter(({ beside }) => !beside)) {
      const first = ast.body.find((node) => !Reflect.get(node, 'directive'))!;
      // A Svelte file starts with markup, and has its statements inside `<script>`.
      if (!STATEMENT.test(first.type)) return [];
      const [top] = first.range!;
      const line = statementText(this.#code, module, entries, undefined) + newline;
      fixes.unshift({ range: [top, top], text: line });
    }
    return [...fixes, ...this.#fixes];
  }

  /** What takes the place of `statement`, if it changes. */
  #linesOf(statement: Import): string[] | undefined {
    const code = this.#code;
    const isLeft = (entry: Entry): boolean => {
      const mentions = mentionsOf(entry);
      if (mentions.length === 0 || mentions.some(({ range }) => !this.#gone.has(range![0])))
        return true;
      // A doc comment may take a type from it, as in `{url.URL}`.
      return code.getAllComments().some(({ value }) => value.includes(`${entry.local}.`));
    };
    const [own, ...added] = this.#drafts.filter(({ beside }) => beside === statement);
    const entries = own.entries.filter(isLeft);
    const same = entries.length === statement.entries.length && entries.every(({ node }) => node);
    if (same && added.length === 0) return undefined;
    const comments = code.getCommentsInside(statement.node).map((each) => code.getText(each));
    const drafts = same || entries.length === 0 ? added : [{ ...own, entries }, ...added];
    return [
      ...(same ? [code.getText(statement.node)] : comments),
      ...drafts.map((draft) => statementText(code, draft.module, draft.entries, statement)),
    ];
  }

  #freeName(names: string[]): string {
    const { globalScope, scopes } = this.#code.scopeManager;
    const isFree = (name: string): boolean =>
      !this.#drafts.some(({ entries }) => entries.some(({ local }) => local === name)) &&
      !scopes.some(({ set }) => set.has(name)) &&
      !globalScope?.through.some(({ identifier }) => identifier.name === name);
    return names.find(isFree) ?? this.#freeName([`${names.at(-1)}2`]);
  }

  /** What `{ cwd }` needs before a value that is no longer its key. */
  #keyOf(node: Node): string {
    return Reflect.get(parentOf(node), 'shorthand') ? `${this.#code.getText(node)}: ` : '';
  }
}

/** The name at `at` of `Path`, `toPath` or `decodeName`. */
export function helperName(editor: Editor, at: Node, name: string, host?: Import): string {
  const modules = ['fs-url', 'fs-url/fs/promises', 'fs-url/fs', 'fs-url/path'];
  const other = name === 'Path' ? 'NativePath' : `${name}URL`;
  return editor.nameOf(at, modules, name, [name, other], host);
}
