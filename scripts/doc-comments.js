// Puts doc comments into the declarations, wherever an editor looks for them.
import ts from 'typescript';
import { SENTENCES, twinComments } from './hovers.js';

const FUNCTIONS = 'facade/twins/functions.d.ts';
/** The types whose members an entry point exports by name. The first is declared in `FUNCTIONS`. */
const MEMBERS = {
  'child_process.d.ts': ['LaunchFunctions'],
  'fs.d.ts': ['FsFunctions', 'Fs'],
  'index.d.ts': ['PromiseFunctions', 'PromiseFs', 'JsonMethods'],
};

const parse = (text) => ts.createSourceFile('a.d.ts', text, ts.ScriptTarget.Latest, true);
const commentOf = (node) => ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc)?.getText();

function descendants(node) {
  const found = [node];
  // The loop also visits what it adds.
  for (const each of found) ts.forEachChild(each, (child) => void found.push(child));
  return found;
}

/** @param edits each the start and the end of a range, and its new text */
function edited(text, edits) {
  const backwards = edits.toSorted(([a], [b]) => b - a);
  return backwards.reduce(
    (all, [start, end, part]) => all.slice(0, start) + part + all.slice(end),
    text,
  );
}

function exportedVariables(text) {
  const isExported = ({ modifiers }) => modifiers?.[0].kind === ts.SyntaxKind.ExportKeyword;
  return parse(text).statements.filter(ts.isVariableStatement).filter(isExported);
}

/** The types of `FUNCTIONS`, with a documented member for each function that an entry point exports. */
function declareFunctions(texts, comments) {
  const types = Object.entries(MEMBERS).map(([file, [type]]) => {
    const members = exportedVariables(texts.get(file))
      .flatMap(({ declarationList }) => declarationList.declarations.map(({ name }) => name.text))
      .filter(comments[type])
      .map((name) => `${comments[type](name)}\n${name}: (...args: Args) => Result;\n`);
    return `export interface ${type}<Args extends unknown[], Result> {\n${members.join('')}}\n`;
  });
  return types.join('');
}

/** The doc comment of each member of a named type, by `Type.member`. */
function memberComments(texts) {
  const isType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  const members = [...texts.values()]
    .flatMap((text) => descendants(parse(text)))
    .filter(ts.isPropertySignature);
  return new Map(
    members.map((node) => [
      `${ts.findAncestor(node, isType)?.name.text}.${node.name.getText()}`,
      commentOf(node),
    ]),
  );
}

/** Gives each named export a statement of its own, with the comment of the member that it is. */
function withMemberComments(text, types, comments) {
  const edits = exportedVariables(text).map((statement) => {
    const lines = statement.declarationList.declarations.flatMap((declaration) => [
      ...types.flatMap((type) => comments.get(`${type}.${declaration.name.text}`) ?? []),
      `export declare let ${declaration.getText()};`,
    ]);
    return [statement.getStart(), statement.end, lines.join('\n')];
  });
  return edited(text, edits);
}

/** A list of completions shows the comment of a name, but a call shows that of its signature. */
function withSignatureComments(text) {
  const edits = descendants(parse(text))
    .filter((node) => node.type && ts.isFunctionTypeNode(node.type) && commentOf(node))
    .map((node) => [node.type.pos, node.type.getStart(), `\n${commentOf(node)}\n`]);
  return edited(text, edits);
}

/** @param texts the text of each declaration file by its path, which this changes */
export async function addDocComments(texts) {
  texts.set(FUNCTIONS, declareFunctions(texts, await twinComments()));
  const comments = memberComments(texts);
  for (const [file, types] of Object.entries(MEMBERS))
    texts.set(file, withMemberComments(texts.get(file), types, comments));
  for (const [file, text] of texts) {
    const whole = text
      .replace(/\/\*\* \{@inheritDoc (\S+)\} \*\//g, (_, member) => comments.get(member))
      .replace(/\{@(references|escaped)\}/g, (_, key) => SENTENCES[key]);
    texts.set(file, withSignatureComments(whole));
  }
}
