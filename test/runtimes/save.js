// `writeJson` and a root under Deno's permissions. It is given a file that it may write, and perhaps no other.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Path, readJson, writeJson } from 'fs-url';
import { openRoot } from 'fs-url/root';

const [file] = process.argv.slice(2);
fs.writeFileSync(file, '0');
// The second mode is one whose ACL a save would copy.
for (const mode of [0o100664, 0o100640]) {
  fs.chmodSync(file, mode);
  await writeJson(new Path(file), [mode, 2n ** 64n]);
  assert.deepEqual(
    [await readJson(new Path(file)), fs.statSync(file).mode],
    [[mode, 2n ** 64n], mode],
  );
}

// Without --allow-all, Deno lets nothing use /proc.
const root = await openRoot(new URL('./', new Path(file).toURL()));
await root.writeJson(new Path(file), 2);
assert.deepEqual([root.raceSafe, await readJson(new Path(file))], [false, 2]);
console.log('ok - writeJson saves and keeps the mode, and a root goes by path');
