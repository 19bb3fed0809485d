// Puts doc comments into the declarations, wherever an editor looks for them.
import ts from 'typescript';
import { SENTENCES } from './hovers.js';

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

/** A list of completions shows the comment of a name, but a call shows that of its signature. */
function withSignatureComments(text) {
  const edits = descendants(parse(text))
    .filter((node) => node.type && ts.isFunctionTypeNode(node.type) && commentOf(node))
    .map((node) => [node.type.pos, node.type.getStart(), `\n${commentOf(node)}\n`]);
  return edited(text, edits);
}

/** `text` with what `{@inheritDoc Type.member}`, `{@references}` and `{@escaped}` stand for. */
function expanded(file, text, comments) {
  const whole = text
    .replace(/\/\*\* \{@inheritDoc (\S+)\} \*\//g, (all, member) => comments.get(member) ?? all)
    .replace(/\{@(\w+)\}/g, (all, key) => SENTENCES[key] ?? all);
  const [leftOver] = /\{@(?!link\b)[^}\n]*\}?/.exec(whole) ?? [];
  if (leftOver) throw new Error(`The build has no text for ${leftOver} in ${file}`);
  return whole;
}

/** @param texts the text of each declaration file by its path, which this changes */
export function addDocComments(texts) {
  const comments = memberComments(texts);
  for (const [file, text] of texts)
    texts.set(file, withSignatureComments(expanded(file, text, comments)));
}
