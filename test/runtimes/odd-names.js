import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export const windows = process.platform === 'win32';
export const names = [
  'C#',
  '%2e%2e',
  '100%',
  'a%20b',
  'a b',
  ' é',
  'C',
  ...(windows ? [] : ['file:', 'C|', 'what?', 'a\nb', 'end ']),
];
export const hrefOf = (dir) => pathToFileURL(dir).href;

/** Makes the folder `sub#` in `dir`. Each file in it holds its own name. */
export function fillWithOddNames(dir) {
  fs.mkdirSync(path.join(dir, 'sub#'));
  for (const name of names) fs.writeFileSync(path.join(dir, 'sub#', name), name);
}
