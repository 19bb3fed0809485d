// The import statements of a file, as lists that a fix can change and have written back.
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { childOf, isReassigned } from '../analysis/syntax.js';

export interface Entry {
  /** An export's name, or `*` for the whole module. */
  imported: string;
  local: string;
  /** Unless it is new. */
  node?: Node;
}

export interface Import {
  module: string;
  entries: Entry[];
  /** The statement and its module's literal, unless it is new. */
  written?: { node: Node; source: Node; entries: Entry[] };
}

export function isTypeOnly(node: Node | undefined): boolean {
  return node !== undefined && Reflect.get(node, 'importKind') === 'type';
}

/** The literal of `require('x')` or `import('x')`. */
export function requiredBy(node: Node | null | undefined): Node | undefined {
  const requires =
    node?.type === 'CallExpression' && Reflect.get(node.callee, 'name') === 'require';
  const source = requires
    ? node.arguments[0]
    : node?.type === 'ImportExpression'
      ? node.source
      : undefined;
  return source?.type === 'Literal' ? source : undefined;
}

function readImport(code: SourceCode, node: Node): Import[] {
  const [only, other] = node.type === 'VariableDeclaration' ? node.declarations : [];
  const required = !other && only?.init?.type === 'CallExpression' && requiredBy(only.init);
  const source = node.type === 'ImportDeclaration' && !isTypeOnly(node) ? node.source : required;
  if (!source || isReassigned(code, node)) return [];
  const parts = (childOf(node, 'specifiers') ??
    childOf(only.id, 'properties') ?? [only.id]) as Node[];
  const entries = parts.map((part) => {
    const key = childOf(part, 'imported') ?? childOf(part, 'key');
    const whole = part.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    const local = code.getText(childOf(part, 'local') ?? childOf(part, 'value') ?? part);
    return { imported: key ? code.getText(key) : whole, local, node: part };
  });
  if (entries.length === 0 || entries.some(({ local }) => !/^[\w$]+$/.test(local))) return [];
  const module = String(Reflect.get(source, 'value'));
  return [{ module, entries: [...entries], written: { node, source, entries } }];
}

export function readImports(code: SourceCode): Import[] {
  return code.ast.body.flatMap((node) => readImport(code, node));
}

/** Writes changed statements where they stand, and new ones after `model` and in its style. */
export function writeImports(
  code: SourceCode,
  imports: Import[],
  model: Import['written'],
): Rule.Fix[] {
  const first = model?.node ?? code.ast.body.find((node) => !Reflect.get(node, 'directive'))!;
  const newline = code.text.includes('\r\n') ? '\r\n' : '\n';
  const quote = code.ast.tokens.find(({ type }) => type === 'String')?.value[0] ?? "'";
  const semicolon = !model || code.getText(model.node).endsWith(';') ? ';' : '';
  // ESLint parses a `.js` file as a module by default, so the lack of an `import` is the better sign.
  const isModule = model
    ? model.node.type === 'ImportDeclaration'
    : code.ast.body.some(({ type }) => /^(?:Import|Export)/.test(type));

  function textOf({ module, entries, written }: Import): string {
    const esm = written ? written.node.type === 'ImportDeclaration' : isModule;
    const [, open = ' ', close = ' '] =
      /\{(\s*).*?(,?\s*)\}/s.exec(
        code.getText(written?.node ?? model?.node ?? first).split(/\bfrom\b/)[0],
      ) ?? [];
    const gap = open.includes('\n') ? open : ' ';
    const entryText = ({ imported, local, node }: Entry): string => {
      if (node)
        return [...code.getCommentsBefore(node), node].map((n) => code.getText(n)).join(gap);
      if (imported === '*' && esm) return `* as ${local}`;
      return /^(?:\*|default)$/.test(imported) || imported === local
        ? local
        : `${imported}${esm ? ' as' : ':'} ${local}`;
    };
    const isNamed = ({ imported, node }: Entry): boolean =>
      node ? /^(?:ImportSpecifier|Property)$/.test(node.type) : !/^(?:\*|default)$/.test(imported);
    const named = entries.filter(isNamed).map(entryText);
    const braces = named.length > 0 ? [`{${open}${named.join(`,${gap}`)}${close}}`] : [];
    const clause = [...entries.filter((each) => !isNamed(each)).map(entryText), ...braces].join(
      ', ',
    );
    const from = written ? code.getText(written.source) : quote + module + quote;
    const keyword = written ? code.getFirstToken(written.node)!.value : esm ? 'import' : 'const';
    return `${keyword} ${clause} ${esm ? `from ${from}` : `= require(${from})`}${semicolon}`;
  }

  const added = imports.filter(({ written }) => !written).map(textOf);
  const fixes = imports.flatMap((each): Rule.Fix[] => {
    if (each.written === undefined) return [];
    const { node, entries } = each.written;
    const same =
      entries.length === each.entries.length && each.entries.every((entry) => entry.node);
    const own = each.entries.length === 0 ? [] : [same ? code.getText(node) : textOf(each)];
    const text = [...own, ...(each.written === model ? added : [])].join(newline);
    const [start, end] = node.range!;
    const lineEnd = text === '' && code.text.startsWith(newline, end) ? newline.length : 0;
    return text === code.getText(node) ? [] : [{ range: [start, end + lineEnd], text }];
  });
  const [start] = first.range!;
  return model
    ? fixes
    : [{ range: [start, start], text: added.map((line) => line + newline).join('') }, ...fixes];
}
