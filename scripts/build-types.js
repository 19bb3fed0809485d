// Checks the types, and writes the declarations that users can reach.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { addDocComments } from './doc-comments.js';
import { entryPoints, moduleName, mustMatch, read } from './sources.js';

const DEFAULT_EXPORT = /^export default \w+;\r?\n/m;
const ALL_OF_NODE = /^export \* from 'node:.*';\r?\n/m;
const CONSTANT = /^export declare const (?=\w+:\s(?!unique symbol))/gm;

/** Writes a declaration beside each file in `build/`. */
function declareAll() {
  const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
  const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

const RE_EXPORT = /^export (?:type )?\{([^}]*)\} from .*\r?\n/gm;

/** A folder's `index` without what none of `texts` names, since that would bring in the whole folder. */
function usedPartOf(index, texts) {
  const words = new Set(texts.join('\n').match(/\w+/g));
  const isUsed = (names) => names.match(/\w+(?=\s*(?:,|$))/g).some((name) => words.has(name));
  return index.replace(RE_EXPORT, (line, names) => (isUsed(names) ? line : ''));
}

/** The text of each declaration that `files` import, directly or not, by its path below `build/`. */
function reachableFrom(files) {
  const isIndex = (file) => file.endsWith('/index.d.ts');
  const users = files.filter((file) => !isIndex(file)).map((file) => read(`build/${file}`));
  const textOf = (file) =>
    isIndex(file) ? usedPartOf(read(`build/${file}`), users) : read(`build/${file}`);
  const texts = new Map(files.map((file) => [file, textOf(file)]));
  const imported = [...texts].flatMap(([file, text]) =>
    ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => path.posix.join(file, '..', fileName.replace(/\.js$/, '.d.ts'))),
  );
  const all = [...new Set([...files, ...imported])];
  return all.length > files.length ? reachableFrom(all) : texts;
}

/**
 * An ES module's default export is the module itself, as in @types/node. `fs.Stats` is then a type, and
 * so is every other that the user's version declares.
 */
function declareModule(name) {
  const from = `'./cjs/${name}.js'`;
  return `import members = require(${from});\nexport * from ${from};\nexport default members;\n`;
}

export function buildTypes() {
  declareAll();
  const texts = reachableFrom(entryPoints().map((name) => `${name}.d.ts`));
  for (const name of entryPoints()) {
    const file = `${name}.d.ts`;
    mustMatch(texts.get(file), DEFAULT_EXPORT, file);
    const text = texts.get(file).replace(DEFAULT_EXPORT, '');
    texts.set(file, name.startsWith('compat-') ? mustMatch(text, ALL_OF_NODE, file)[0] : text);
    fs.writeFileSync(`dist/${moduleName(name)}.d.ts`, declareModule(name));
  }
  mustMatch(texts.get('index.d.ts'), CONSTANT, 'index.d.ts');
  addDocComments(texts);
  for (const [file, text] of texts) {
    fs.mkdirSync(path.dirname(`dist/cjs/${file}`), { recursive: true });
    // With `let`, a user's tests can assign to the members of a default export.
    fs.writeFileSync(`dist/cjs/${file}`, text.replace(CONSTANT, 'export declare let '));
  }
}
