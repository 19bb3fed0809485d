// The table of docs/bundlers.md, and the programs that fill it.
import { rowOf } from './manual.js';

/** In the order of the table's columns. Each reads a file of its own, so that tracing tells them apart. */
export const forms = {
  url: "readFile(new URL('./url.txt', import.meta.url), 'utf8')",
  resolve: "readFile(import.meta.resolve('./resolve.txt'), 'utf8')",
  base: "createFs({ base: import.meta.url }).readFile('./base.txt', 'utf8')",
  join: "readFile(join(dirname(import.meta.url), 'join.txt'), 'utf8')",
  relative: "readFile('src/relative/relative.txt', 'utf8')",
  cwd: "readFile(new Path(path.join(process.cwd(), 'src/cwd/cwd.txt')), 'utf8')",
};
export const names = Object.keys(forms);

/** `src/<name>/read.mjs` exports `read`, which gives `'found'` or the error. */
export const sources = Object.fromEntries(
  Object.entries(forms).flatMap(([name, code]) => [
    [`src/${name}/${name}.txt`, 'found'],
    [`src/${name}/main.mjs`, "import { read } from './read.mjs'; read().then(console.log);"],
    [
      `src/${name}/read.mjs`,
      `import path from 'node:path';
       import { createFs, Path, readFile } from 'fs-url';
       import { dirname, join } from 'fs-url/path';
       export async function read() { try { return await ${code}; } catch (error) { return String(error); } }`,
    ],
  ]),
);

/** The body of a test file, in `src/`'s parent, that holds the row of a test runner. */
export function runnerTest(tool) {
  return `test('the row of ${tool}', async () => {
    const cells = [];
    for (const name of ${JSON.stringify(names)}) {
      const { read } = await import(\`./src/\${name}/read.mjs\`);
      cells.push((await read()) === 'found' ? 'yes' : 'no');
    }
    expect(cells).toEqual(${JSON.stringify(rowOf(tool))});
  });`;
}
