// `writeJson` and a root under Deno's permissions. It is given a file that it may write, and perhaps no other.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Path, readJson, writeJson } from 'fs-url';
import { openRoot } from 'fs-url/root';

const [file] = process.argv.slice(2);
fs.writeFileSync(file, '0');
fs.chmodSync(file, 0o664);
await writeJson(new Path(file), 1);
assert.deepEqual([await readJson(new Path(file)), fs.statSync(file).mode], [1, 0o100664]);

// Without --allow-all, Deno lets nothing use /proc.
const root = await openRoot(new URL('./', new Path(file).toURL()));
await root.writeJson(new Path(file), 2);
assert.deepEqual([root.raceSafe, await readJson(new Path(file))], [false, 2]);
console.log('ok - writeJson saves and keeps the mode, and a root goes by path');
