// The strings that the tests of refusals are written with. A refusal's test thus checks the fast paths too.
import fs from 'node:fs';
import ts from 'typescript';
import { root } from './folders.js';

const files = [
  ...fs.readdirSync(`${root}test/syntax`).map((name) => `syntax/${name}`),
  'facade/refusals.test.js',
  'cases.json',
];

function literalsIn(file) {
  const found = [];
  function visit(node) {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) found.push(node.text);
    ts.forEachChild(node, visit);
  }
  visit(
    ts.createSourceFile(
      file,
      fs.readFileSync(`${root}test/${file}`, 'utf8'),
      ts.ScriptTarget.Latest,
    ),
  );
  return found;
}

/** Each alone, and as the end of each kind of reference, since a test may put it there. */
export const refusalInputs = [...new Set(files.flatMap(literalsIn))].flatMap((text) =>
  ['', './', 'a/', '/', 'file:///', 'file:///C:/'].map((start) => start + text),
);
