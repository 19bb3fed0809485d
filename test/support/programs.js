// Runs the programs of test/facade/compat/, which are written for `node:fs`, in a folder of odd names.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { settle } from './backends.js';
import { installInto, root, tempFolder } from './folders.js';
import { has } from './needs.js';
import { layOut, snapshot } from './roots.js';

// prettier-ignore
const files = {
  C: 'c', 'C#': 'sharp', C$: 'dollar', 'a b': 'space', 'a%20b': 'escape', 'what?': 'query', 'note.md': '',
  'sub#/': '', 'sub#/C#': 'below', 'sub#/C#.md': '', 'sub#/in%41/': '', link: '-> sub#/in%41',
};

/** Gives a function that says what a program gives, and what it leaves. Its names are relative or start with `dir`. */
export function programRunner(t) {
  const top = tempFolder(t);
  if (has('links')) installInto(top);
  const dir = `${top}/work/a%20b #1`;
  let count = 0;
  return async (title, code) => {
    const file = `${top}/${++count}.${title.startsWith('CommonJS') ? 'cjs' : 'mjs'}`;
    fs.writeFileSync(file, code);
    fs.rmSync(`${top}/work`, { recursive: true, force: true });
    layOut(dir, files);
    process.chdir(dir);
    const { main } = await import(pathToFileURL(file));
    const { value, error } = await settle(() => main(dir));
    process.chdir(root);
    const all = inspect([value, error?.message, snapshot(`${top}/work`)], { depth: null });
    return all.replace(/tmp-\w{6}/g, 'tmp-');
  };
}

/** `code`, with other modules in place of `node:fs` and `node:fs/promises`. */
export function withImports(code, fs, promises) {
  return code.replace(
    /(?<=(?:from |\b(?:import|load|require)\()['"])(?:node:)?fs(\/promises)?(?=['"])/g,
    (_, isPromises) => (isPromises ? promises : fs),
  );
}
