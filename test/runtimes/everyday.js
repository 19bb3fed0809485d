// Every entry point, beside what Node's modules do under the same host: a runtime, a package manager, or a
// patch of `node:fs`. A module that is named as the argument is imported after fs-url, to patch it then.
import assert from 'node:assert/strict';
import nodeChildProcess from 'node:child_process';
import { once } from 'node:events';
import nodeFs from 'node:fs';
import { createRequire } from 'node:module';
import nodePath from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import nodeThreads from 'node:worker_threads';
import promises, { createFs, decodeName, Path, readJson, toPath, writeJson } from 'fs-url';
import childProcess from 'fs-url/child_process';
import compat from 'fs-url/compat/fs';
import compatPromises from 'fs-url/compat/fs/promises';
import plugin from 'fs-url/eslint';
import { fetch } from 'fs-url/fetch';
import fs from 'fs-url/fs';
import { dirname, join } from 'fs-url/path';
import { openRoot } from 'fs-url/root';
import threads from 'fs-url/worker_threads';
import { otherCalls, promiseCalls } from './calls.js';
import { check, report } from './harness.js';
import { fillWithOddNames, hrefOf, windows } from './odd-names.js';

const required = createRequire(import.meta.url)('fs-url/fs');
const here = nodePath.dirname(fileURLToPath(import.meta.url));
if (process.argv[2]) await import(hrefOf(process.argv[2]));

const withSlashes = (text) => text.replaceAll('\\', '/');

async function outcomeOf(call) {
  try {
    return { value: (await call()) ?? null };
  } catch ({ code, message }) {
    return { failure: code ?? message };
  }
}

function contentsOf(path) {
  const stats = nodeFs.lstatSync(path);
  if (!stats.isDirectory()) return [stats.mode, nodeFs.readFileSync(path, 'utf8')];
  const names = nodeFs.readdirSync(path).sort();
  return names.map((name) => [name, contentsOf(nodePath.join(path, name))]);
}

/** How each of `calls` ends in a new folder, and what is then in it. */
async function outcomesIn(dir, calls, module, spell, decode) {
  nodeFs.mkdirSync(dir);
  const at = (name) => spell(nodePath.join(dir, name));
  const raw = (name) => withSlashes(decode(name));
  const outcomes = {};
  for (const [title, call] of Object.entries(calls))
    outcomes[title] = await outcomeOf(() => call({ fs: module, at, raw }));
  return [outcomes, contentsOf(dir)];
}

/** @param open gives the module to compare, for a folder */
function besideNode(title, calls, open, spell, decode = decodeName) {
  return check(title, async (dir) => {
    const node = calls === promiseCalls ? nodeFs.promises : nodeFs;
    const expected = await outcomesIn(nodePath.join(dir, 'node'), calls, node, String, String);
    const failures = Object.values(expected[0]).filter(({ failure }) => failure);
    assert.ok(failures.length <= 4, `the host fails too often: ${JSON.stringify(expected[0])}`);
    const module = await open(dir);
    const actual = await outcomesIn(nodePath.join(dir, 'ours'), calls, module, spell, decode);
    if (module.raceSafe !== undefined) await module.close();
    assert.deepEqual(actual, expected);
  });
}

const asPath = (native) => new Path(native);
const byPath = (dir) => openRoot(new Path(dir), { backend: nodeFs });
await besideNode('fs-url', promiseCalls, () => promises, hrefOf);
await besideNode('fs-url, with Paths', promiseCalls, () => promises, asPath);
await besideNode('fs-url/fs', otherCalls, () => fs, hrefOf);
await besideNode('fs-url/fs, required', otherCalls, () => required, asPath);
await besideNode('compat/fs/promises', promiseCalls, () => compatPromises, hrefOf, String);
await besideNode('compat/fs', otherCalls, () => compat, hrefOf, String);
await besideNode('compat/fs, with native paths', otherCalls, () => compat, String, String);
await besideNode('a root', promiseCalls, (dir) => openRoot(new Path(dir)), hrefOf);
await besideNode('a root that goes by path', promiseCalls, byPath, hrefOf);

await check('a module reads its neighbours', async () => {
  const url = import.meta.resolve('./calls.js');
  const text = nodeFs.readFileSync(nodePath.join(here, 'calls.js'), 'utf8');
  assert.equal(toPath(join(dirname(import.meta.url), 'calls.js')), fileURLToPath(url));
  assert.equal(await promises.readFile(url, 'utf8'), text);
  assert.equal(createFs({ base: import.meta.url }).toPath('./calls.js'), fileURLToPath(url));
  assert.equal(compat.readFileSync(url, 'utf8'), text);
  assert.equal(await (await fetch(url)).text(), text);

  const root = await openRoot(new URL('./', import.meta.url));
  assert.equal(await root.readFile('calls.js', 'utf8'), text);
  const below = (dir) =>
    nodeFs.readdirSync(nodePath.join(here, dir), { withFileTypes: true }).flatMap((entry) => {
      const name = dir + entry.name;
      return entry.isDirectory() ? [name, ...below(`${name}/`)] : name;
    });
  const listing = await root.readdir('.', { recursive: true });
  assert.deepEqual(listing.map(decodeName).sort(), below('').sort());
  await root.close();
});

await check('writeJson replaces a file', async (dir) => {
  const root = await openRoot(new Path(dir));
  const native = nodePath.join(dir, 'C#.json');
  const file = hrefOf(native);
  await writeJson(file, 0, { flag: 'wx' });
  for (const save of [writeJson, root.writeJson]) {
    const { ino } = nodeFs.statSync(native, { bigint: true });
    await save(file, { a: 1 });
    assert.notEqual(nodeFs.statSync(native, { bigint: true }).ino, ino);
    assert.equal(nodeFs.readFileSync(native, 'utf8'), '{\n  "a": 1\n}\n');
    await Promise.all([2, 3, 4].map((value) => save(file, value)));
    assert.deepEqual([await readJson(file), nodeFs.readdirSync(dir)], [4, ['C#.json']]);
  }
  await root.close();
});

await check('nothing leaves a root', async (dir) => {
  nodeFs.mkdirSync(nodePath.join(dir, 'site/a'), { recursive: true });
  if (!windows) nodeFs.symlinkSync('../..', nodePath.join(dir, 'site/a/out'));
  const root = await openRoot(join(hrefOf(dir), 'site'));
  console.log(`# raceSafe: ${root.raceSafe}`);
  const ways = windows ? ['nul.tar.gz', 'COM¹', 'a/f:stream', 'a\\..\\..\\x'] : ['a/out/x'];
  for (const ref of ['../x', new Path('a/../../x'), ...ways])
    await assert.rejects(root.writeFile(ref, ''), { code: 'ERR_FS_URL_OUTSIDE_ROOT' });
  await assert.rejects(root.rm('.', { recursive: true }), { code: 'EINVAL' });
  await root.close();
  assert.deepEqual(nodeFs.readdirSync(dir), ['site']);
});

await check('a lossy string touches nothing', async (dir) => {
  fillWithOddNames(dir);
  const sub = createFs({ cwd: new Path(nodePath.join(dir, 'sub#')) });
  assert.equal(sub.toPath('C'), nodePath.join(dir, 'sub#', 'C'));
  await assert.rejects(sub.rm('C#'), { code: 'ERR_FS_URL_LOSSY' });
  await assert.rejects(compatPromises.rm(`${sub.toURL('C')}#`), { code: 'ERR_FS_URL_LOSSY' });
  assert.equal(compat.existsSync(`${sub.toURL('C')}#`), false);
  assert.equal(await sub.readFile('C', 'utf8'), 'C');
  assert.throws(() => fs.statSync('C:\\x'), { code: 'ERR_INVALID_URL_SCHEME' });
});

await check('a worker and a child process', async (dir) => {
  const script = nodePath.join(dir, 'w.mjs');
  nodeFs.writeFileSync(
    script,
    "import { parentPort } from 'node:worker_threads'; parentPort.postMessage(1);",
  );
  const message = ({ Worker }, file) => outcomeOf(() => once(new Worker(file), 'message'));
  assert.deepEqual(await message(threads, hrefOf(script)), await message(nodeThreads, script));
  // Wine has no working pipes.
  if (windows) return;
  const pwd = ({ execFile }, cwd) => outcomeOf(() => promisify(execFile)('pwd', { cwd }));
  assert.deepEqual(await pwd(childProcess, hrefOf(dir)), await pwd(nodeChildProcess, dir));
});

// Yarn's `require()` does not know the condition `module-sync`.
if (!process.versions.pnp)
  await check('require() and import give one copy', () => assert.equal(required, fs));

await check('the lint rules load', () => {
  assert.equal(plugin.configs.strict.plugins['fs-url'], plugin);
});

report();
