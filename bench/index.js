// `npm run bench`, or `npm run bench -- strings calls` for some parts. See docs/performance.md.
import fs from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { calls } from './calls.js';
import { compare } from './compare.js';
import { growth } from './growth.js';
import { listing } from './listing.js';
import { names, paths } from './paths.js';
import { root } from './root.js';
import { save } from './save.js';
import { startup } from './startup.js';
import { strings } from './strings.js';
import { wait } from './wait.js';
import { walk } from './walk.js';

const parts = {
  strings,
  paths,
  names,
  compare,
  calls,
  root,
  listing,
  wait,
  save,
  walk,
  startup,
  growth,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!chosen.every((name) => Object.hasOwn(parts, name)))
  throw new Error(`The parts are: ${Object.keys(parts).join(', ')}`);

console.log(
  `Node ${process.versions.node}, ${os.type()} ${os.arch()}, ${os.cpus().length} × ${os.cpus()[0].model}`,
);
console.log('Each row: the median time of one call, and its ratio to the first row.');
const top = fs.mkdtempSync(join(os.tmpdir(), 'fs-url-'));
try {
  for (const name of chosen) await parts[name](top);
} finally {
  fs.rmSync(top, { recursive: true });
}
