// `writeJson` and a root under Deno's permissions. It is given a file that it may write, and perhaps no other.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Path, readJson, writeJson } from 'fs-url';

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

console.log('ok - writeJson saves and keeps the mode');

// minimatch reads this as it loads.
const variable = '__MINIMATCH_TESTING_PLATFORM__';
if (globalThis.Deno.permissions.querySync({ name: 'env', variable }).state === 'granted') {
  const { openRoot } = await import('fs-url/root');
  // Without --allow-all, Deno lets nothing use /proc.
  const root = await openRoot(new URL('./', new Path(file).toURL()));
  await root.writeJson(new Path(file), 2);
  assert.deepEqual([root.raceSafe, await readJson(new Path(file))], [false, 2]);
  assert.equal((await root.glob('*.json').next()).value, 'f.json');
  console.log('ok - a root goes by path');
} else {
  await assert.rejects(import('fs-url/root'), new RegExp(variable));
  console.log('ok - the import of a root names the permission that it needs');
}
