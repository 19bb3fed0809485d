// Makes code for `node:fs`, whose imports were changed to fs-url, do what it did. It goes by syntax
// alone: a call stays only where that is safe whatever the values are. See docs/migrating.md.
import type { Rule, SourceCode } from 'eslint';
import type { CallExpression, Node } from 'estree';
import { nameIn } from '../analysis/syntax.js';
import { Editor, helperName } from '../fixes/editor.js';
import { mentionsOf, type Entry, type Import } from '../fixes/imports.js';
import { exportsAmong, ONLY_OURS, ORIGINALS } from '../migrate/exports.js';
import { isTied, verdictOn, type Mend, type Verdict } from '../migrate/mention.js';
import { loaderOf, namesTaken, typesInComments } from '../migrate/sources.js';

export const MIGRATE_MESSAGES = {
  migrate: 'This file is not migrated yet. Run ESLint with --fix.',
  unclear:
    "This names a module of fs-url, and the syntax does not show what loads it. If code for Node's module does, name that here.",
  undecided:
    "This has something that only fs-url has, so it cannot go back to Node's module. Check that it gets references, and that the names which it gives are used as references.",
};

/** The lines on which a comment turns off a rule of this plugin. */
function silencedLines(code: SourceCode): Set<number> {
  const lines = code.getAllComments().flatMap(({ value, loc }) => {
    const [, next] = /^\s*eslint-disable-(next-|)line\s.*fs-url\//s.exec(value) ?? [];
    return next === undefined ? [] : loc!.end.line + (next ? 1 : 0);
  });
  return new Set(lines);
}

function mend(editor: Editor, { node, how }: Mend, host: Import): void {
  if (how === 'unwrap') return editor.unwrap(node as CallExpression);
  editor.surround(node, `${how.replace('Path', helperName(editor, node, 'Path', host))}(`, ')');
}

function respell(code: SourceCode, editor: Editor, source: Node): void {
  const [quote] = code.getText(source);
  editor.replace(source, quote + ORIGINALS.get(nameIn(source))! + quote);
}

/** Has the `moving` mentions of `entry` mean Node's export of that name. */
function move(editor: Editor, statement: Import, entry: Entry, moving: Node[]): void {
  const module = ORIGINALS.get(statement.module)!;
  // If none stays, Node's takes over the name, and the code stays as it is.
  if (moving.length === mentionsOf(entry).length) return editor.add(entry, module, statement);
  const alias = `node${entry.local[0].toUpperCase()}${entry.local.slice(1)}`;
  for (const mention of moving)
    editor.replace(mention, editor.nameOf(mention, [module], entry.imported, [alias], statement));
}

/** Gives the mentions that a person must look at. */
function migrateStatement(
  code: SourceCode,
  editor: Editor,
  statement: Import,
  judge: (mention: Node) => Verdict,
): Node[] {
  const all = statement.entries.flatMap((entry) =>
    mentionsOf(entry).map((mention) => ({ entry, mention, ...judge(mention) })),
  );
  const hasOurs = statement.entries.some(({ imported }) => ONLY_OURS.has(imported));
  if (all.length > 0 && all.every(({ fate }) => fate === 'moves') && !hasOurs) {
    respell(code, editor, statement.source);
    return [];
  }
  for (const entry of statement.entries) {
    const moving = all.filter((each) => each.entry === entry && each.fate === 'moves');
    if (moving.length === 0) continue;
    move(
      editor,
      statement,
      entry,
      moving.map(({ mention }) => mention),
    );
  }
  for (const each of all.flatMap((use) => (use.fate === 'stays' ? use.mends : [])))
    mend(editor, each, statement);
  return all.filter(({ fate }) => fate === 'undecided').map(({ mention }) => mention);
}

/** For a literal that is in no statement with a list of names. It gives what to report, if anything. */
function migrateSource(code: SourceCode, editor: Editor, source: Node): string | undefined {
  const loader = loaderOf(source);
  if (loader === undefined) return 'unclear';
  const names = namesTaken(code, loader);
  if (names.every((name) => ONLY_OURS.has(name))) return undefined;
  if (names.some((name) => ONLY_OURS.has(name))) return 'undecided';
  respell(code, editor, source);
  return undefined;
}

/** The files that are being migrated. Several rules can have the option `migrate`, and one does the work. */
const taken = new WeakSet<SourceCode>();

export function createMigrate(context: Rule.RuleContext): Rule.RuleListener {
  const code = context.sourceCode;
  if (taken.has(code) || !code.text.includes('fs-url')) return {};
  const sources: Node[] = [];
  taken.add(code);

  function finish(): void {
    taken.delete(code);
    const editor = new Editor(code);
    const silenced = silencedLines(code);
    const isSilenced = ({ loc }: Node): boolean => silenced.has(loc!.start.line);
    const exportOf = exportsAmong(editor.imports);
    const twins = editor.imports.filter(({ module }) => ORIGINALS.has(module));
    const mayStay = !isTied(
      code,
      twins.flatMap(({ entries }) => entries),
    );
    function judge(mention: Node): Verdict {
      if (isSilenced(mention)) return { fate: 'stays', mends: [] };
      const verdict = verdictOn(code, exportOf, mention, mayStay);
      if (verdict.fate !== 'stays') return verdict;
      return { fate: 'stays', mends: verdict.mends.filter(({ node }) => !isSilenced(node)) };
    }

    for (const node of twins.flatMap((statement) =>
      migrateStatement(code, editor, statement, judge),
    ))
      context.report({ node, messageId: 'undecided' });
    const bound = new Set(twins.map(({ source }) => source));
    for (const node of sources.filter((each) => !bound.has(each) && !isSilenced(each))) {
      const messageId = migrateSource(code, editor, node);
      if (messageId) context.report({ node, messageId });
    }
    // One report has all the edits. ESLint would apply overlapping fixes one in a pass, and stops after ten.
    const inStatement = ({ range: [at] }: Rule.Fix): boolean =>
      editor.imports.some(({ node }) => node.range![0] <= at && at < node.range![1]);
    const fixes = [...editor.finish(), ...typesInComments(code).filter((fix) => !inStatement(fix))];
    if (fixes.length > 0)
      context.report({ loc: { line: 1, column: 0 }, messageId: 'migrate', fix: () => fixes });
  }

  return {
    'Literal, TemplateLiteral'(node: Node): void {
      if (ORIGINALS.has(nameIn(node))) sources.push(node);
    },
    'Program:exit': finish,
  };
}

export const migrate: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Make code for node:fs do what it did, once it imports fs-url' },
    fixable: 'code',
    schema: [],
    messages: MIGRATE_MESSAGES,
  },
  create: createMigrate,
};
