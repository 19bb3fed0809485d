// `npm run build`: makes `build/`, which the unit tests import, and `dist/`, which is shipped.
import fs from 'node:fs';
import { buildCode } from './build-code.js';
import { buildTypes } from './build-types.js';
import { enterCheckout } from './sources.js';

enterCheckout();
for (const folder of ['build', 'dist']) fs.rmSync(folder, { recursive: true, force: true });
await buildCode();

const { staleSources } = await import('./generated.js');
const stale = [...(await staleSources()).keys()];
if (stale.length > 0)
  throw new Error(`Run "npm run generate". It would change ${stale.join(', ')}`);
buildTypes();
