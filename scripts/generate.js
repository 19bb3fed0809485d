// `npm run generate`: writes the part of `lib/` that follows from the tables.
import fs from 'node:fs';
import { compile } from './build-code.js';
import { enterCheckout } from './sources.js';

enterCheckout();
await compile();
const { staleSources } = await import('./generated.js');
for (const [file, text] of await staleSources()) {
  fs.writeFileSync(file, text);
  console.log(`Wrote ${file}`);
}
