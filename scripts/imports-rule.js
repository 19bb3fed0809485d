// The ESLint rule that keeps `lib/` in layers. The published rules against circles skip type imports.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const lib = fileURLToPath(new URL('../lib/', import.meta.url));
const namesOf = (file) => path.relative(lib, file).split(path.sep);
const targetOf = (file, id) => path.join(file, '..', id.replace(/\.js$/, '.ts'));

function reaches(file, goal, seen = new Set()) {
  if (file === goal) return true;
  if (seen.has(file) || !fs.existsSync(file)) return false;
  seen.add(file);
  return ts
    .preProcessFile(fs.readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .some(({ fileName }) => reaches(targetOf(file, fileName), goal, seen));
}

function faultOf(file, target, layers) {
  const [[from, ...inside], [to, ...rest]] = [namesOf(file), namesOf(target)];
  // An entry point may import anything.
  if (from !== to && inside.length > 0) {
    if (!layers.slice(0, layers.indexOf(from)).includes(to))
      return `${from}/ may not import ${to}.`;
    if (rest.join('/') !== 'index.ts') return `Import this from ${to}/index.js.`;
  }
  return reaches(target, file) ? 'This import closes a circle.' : undefined;
}

export const imports = {
  meta: { schema: false },
  create: (context) => ({
    '[source.value=/^\\./]'({ source }) {
      const target = targetOf(context.filename, source.value);
      const message = faultOf(context.filename, target, context.options);
      if (message !== undefined) context.report({ node: source, message });
    },
  }),
};
