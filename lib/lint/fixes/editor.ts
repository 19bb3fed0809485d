// Gathers the edits of one fix, and works out what they mean for the imports.
import type { Rule, Scope, SourceCode } from 'eslint';
import type { Identifier, Node } from 'estree';
import { isOurs } from '../analysis/library.js';
import { isInside, parentOf, variableOf } from '../analysis/syntax.js';
import { isTypeOnly, readImports, writeImports, type Entry, type Import } from './imports.js';

/** One mend. It edits the node that was reported, or that node's call, and nothing else. */
export interface Change {
  title: string;
  write: (editor: Editor) => void;
  /** The call that it gives back to Node, whose arguments then need no mend. */
  moves?: Node;
  /** Whether it can change what the program does, and so needs a person's word. */
  asks?: boolean;
}

export class Editor {
  readonly #code: SourceCode;
  readonly #imports: Import[];
  readonly #fixes: Rule.Fix[] = [];
  readonly #used = new Set<Entry>();
  /** The code that edits have taken away. */
  readonly #gone: Node[] = [];
  /** The names of imports that have gone, which Node's can take over. */
  readonly #freed = new Set<string>();
  readonly #moved = new Map<Identifier, { module: string; entry: Entry }>();

  constructor(code: SourceCode) {
    this.#code = code;
    this.#imports = readImports(code);
  }

  /** The import that gives `id` its meaning. */
  importOf(id: Identifier): Entry | undefined {
    const name = variableOf(this.#code, id.name, id)?.defs[0].name;
    const entries = this.#imports.flatMap(({ written }) => written?.entries ?? []);
    return entries.find(({ node }) => name && isInside(name, node!));
  }

  /**
   * The name at `at` of an export of one of `modules`. It is imported if need be, from the first.
   * @param names what to call it; the first that is free is taken, or the last with a number
   */
  nameOf(at: Node, modules: readonly string[], imported: string, names: string[]): string {
    // A `require()` further down has not run yet.
    const isLate = (node?: Node): boolean =>
      node?.type === 'VariableDeclaration' && node.range![0] > at.range![0];
    const statements = this.#imports.filter(
      ({ module, written }) => modules.includes(module) && !isLate(written?.node),
    );
    const isSeen = ({ local, node }: Entry): boolean =>
      !node ||
      (!isTypeOnly(node) && isInside(variableOf(this.#code, local, at)!.defs[0].name, node));
    let entry = statements
      .flatMap(({ entries }) => entries)
      .find((e) => e.imported === imported && isSeen(e));
    if (entry === undefined) {
      entry = { imported, local: this.#freeName(names) };
      // A statement can have one name for the whole module, and `* as x` no others.
      const fits = ({ entries }: Import): boolean =>
        !/^(?:\*|default)$/.test(imported) && entries.every((each) => each.imported !== '*');
      const statement = statements.find(fits);
      if (statement) statement.entries.push(entry);
      else this.#imports.push({ module: modules[0], entries: [entry] });
    }
    this.#used.add(entry);
    return entry.local;
  }

  /** Has an imported name mean the same export of another module. */
  move(id: Identifier, module: string): void {
    this.#moved.set(id, { module, entry: this.importOf(id)! });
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
    // One report can be inside another, as in `fs.stat.bind(fs)`. The next pass sees what is left.
    if (this.#gone.some((each) => isInside(node, each) || isInside(each, node))) return;
    const parent = parentOf(node);
    const keepsName = parent.type === 'ExportSpecifier' && isInside(parent, node);
    const as = keepsName ? ` as ${this.#code.getText(node)}` : '';
    this.#fixes.push({ range: node.range!, text: this.#keyOf(node) + text + as });
    this.#gone.push(node);
  }

  /** Leaves only the argument of a call. */
  unwrap(call: Node & { callee: Node }, argument: Node): void {
    this.#fixes.push({ range: [call.range![0], argument.range![0]], text: '' });
    this.#fixes.push({ range: [argument.range![1], call.range![1]], text: '' });
    this.#gone.push(call.callee);
  }

  finish(): Rule.Fix[] {
    const gone = [...this.#gone, ...this.#moved.keys()];
    for (const statement of this.#imports) {
      statement.entries = statement.entries.filter((entry) => {
        const uses = entry.node ? this.#usesOf(entry) : [];
        const stays = (use: Node): boolean => !gone.some((node) => isInside(use, node));
        return this.#used.has(entry) || uses.length === 0 || uses.some(stays);
      });
    }
    for (const [id, { module, entry }] of this.#moved) {
      // If its import has gone, Node's takes over the name, and the code stays as it is.
      const freed = !this.#imports.some(({ entries }) => entries.includes(entry));
      const alias = `node${id.name[0].toUpperCase()}${id.name.slice(1)}`;
      const names = freed ? [id.name] : [alias];
      if (freed) this.#freed.add(id.name);
      const name = this.nameOf(id, [module, module.slice('node:'.length)], entry.imported, names);
      if (name !== id.name) this.replace(id, name);
    }
    const model = this.#imports.find(({ module, written }) => written && isOurs([module]));
    return [...writeImports(this.#code, this.#imports, model?.written), ...this.#fixes];
  }

  #usesOf({ local, node }: Entry): Node[] {
    const { references } = variableOf(this.#code, local, node!) as Scope.Variable;
    return references.filter(({ init }) => !init).map(({ identifier }) => identifier as Node);
  }

  #freeName(names: string[]): string {
    const isFree = (name: string): boolean =>
      !this.#imports.some(({ entries }) => entries.some(({ local }) => local === name)) &&
      (this.#freed.has(name) || !this.#code.scopeManager.scopes.some(({ set }) => set.has(name)));
    return names.find(isFree) ?? this.#freeName([`${names.at(-1)}2`]);
  }

  /** What `{ cwd }` needs before a value that is no longer its key. */
  #keyOf(node: Node): string {
    return Reflect.get(parentOf(node), 'shorthand') ? `${this.#code.getText(node)}: ` : '';
  }
}

export function fixOf(code: SourceCode, changes: readonly Change[]): Rule.Fix[] {
  const editor = new Editor(code);
  for (const change of changes) change.write(editor);
  return editor.finish();
}
