// What the manual says, for the tests that hold it to that.
import fs from 'node:fs';
import { root } from './folders.js';

export const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...fs.readdirSync(`${root}docs`).map((name) => `docs/${name}`),
];

const read = (page) => fs.readFileSync(`${root}docs/${page}`, 'utf8');

/** The examples of a page that are marked for `runner`, by the name in their first line. */
export function documented(runner, page = 'testing.md') {
  const blocks = new RegExp(String.raw`^\x60{3}c?js ${runner}\n(// (\S+)\n.*?)^\x60{3}`, 'gms');
  return Object.fromEntries([...read(page).matchAll(blocks)].map(([, code, name]) => [name, code]));
}

/** The other cells of the table row whose first cell is `title`. */
export function rowOf(title, page = 'bundlers.md') {
  const cellsOf = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  return read(page)
    .split('\n')
    .map(cellsOf)
    .find(([first]) => first === title)
    ?.slice(1);
}

/** Holds a row of the table in docs/testing.md to whether `file` is still there. */
export function expectRow(t, title, file) {
  t.strictSame(rowOf(title, 'testing.md'), [fs.existsSync(file) ? 'yes' : '**no**'], title);
}
