// What the build scripts share. Their paths start from the checkout.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const enterCheckout = () => process.chdir(fileURLToPath(new URL('..', import.meta.url)));

export const read = (file) => fs.readFileSync(file, 'utf8');

/** The names of the entry points, which are the files directly in `lib/`. */
export function entryPoints() {
  const files = fs.readdirSync('lib').filter((file) => file.endsWith('.ts'));
  return files.map((file) => path.basename(file, '.ts'));
}

/** The entry points that import no module of Node. */
const WITHOUT_NODE = new Set(['eslint', 'path']);

/**
 * What an entry point's ES module is called in `dist/`, without its extension. Vitest mocks nothing in
 * `node_modules`, so there `rm` would delete the real file. But it does take in any file whose path has
 * `&inline`, by the `defaultInline` of its source. test/toolchains/vitest.js fails if that ends.
 */
export function moduleName(entry) {
  return WITHOUT_NODE.has(entry) ? entry : `${entry}&inline`;
}

/** The first match. The text's form may change, and the build must then fail, not ship it as it is. */
export function mustMatch(text, pattern, where) {
  const match = text.match(pattern);
  if (match === null) throw new Error(`The build expects ${pattern} in ${where}`);
  return match;
}
