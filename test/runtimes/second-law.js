// What comes out can go back in: every kind of result, in every form, on any runtime. Each kind gives
// a reference to each odd file, and the file's contents show whether that is the right one.
import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import nodePath from 'node:path';
import { promisify } from 'node:util';
import { operations } from '../../build/facade/operations.js';
import fs, { Path, url } from 'fs-url/fs';
import { join } from 'fs-url/path';
import { touchUntil } from '../support/watching.js';
import { check, report } from './harness.js';
import { fillWithOddNames, hrefOf, names, windows } from './odd-names.js';

const isDeno = 'Deno' in globalThis;

async function collect(items) {
  const all = [];
  for await (const item of await items) all.push(item);
  return all;
}

const forms = {
  promise: (name, ...args) => fs.promises[name](...args),
  sync: async (name, ...args) => fs[`${name}Sync`](...args),
  callback: (name, ...args) => promisify(fs[name])(...args),
};
const refOf = (entry) => join(entry.parentPath, entry.name);
const filesAmong = (entries) => entries.filter((entry) => entry.isFile()).map(refOf);
const forEachName = (make) => Promise.all(names.map((name, i) => make(url`./${name}`, name, i)));

/** Fills what a call has just made with `name`, by its native path, and gives a reference to that. */
function marked(made, folder, name) {
  const [only] = nodeFs.readdirSync(folder);
  nodeFs.writeFileSync(nodePath.join(folder, only, 'f'), name);
  return `${made}/f`;
}

/** Has `make` create something with each name, in a folder of its own. */
const making = (make) => (call, sub, dir) =>
  forEachName(async (ref, name, i) => {
    const folder = nodePath.join(dir, String(i));
    nodeFs.mkdirSync(folder);
    return marked(await make(call, join(new Path(folder), ref)), folder, name);
  });

async function watched(dir, seen) {
  const touch = (name) => nodeFs.writeFileSync(nodePath.join(dir, 'sub#', name), name);
  await touchUntil(
    () => names.forEach(touch),
    () => seen.size >= names.length,
  );
  return [...seen].map((name) => join(hrefOf(dir), 'sub%23', name));
}

/** For each outcome of the table, the ways to get references from it. */
const outcomes = {
  created: { mkdir: making((call, ref) => call('mkdir', ref, { recursive: true })) },
  dir: {
    iterated: async (call, sub) => (await collect(call('opendir', sub))).map(refOf),
    async read(call, sub) {
      const opened = await call('opendir', sub);
      const read = {
        promise: () => opened.read(),
        sync: () => opened.readSync(),
        callback: promisify(opened.read).bind(opened),
      }[call.name];
      const refs = [];
      while (refs.length < names.length) refs.push(join(opened.path, (await read()).name));
      await opened.close();
      return refs;
    },
    // Deno's `opendir` has no such option.
    ...(!isDeno && {
      recursive: async (call, _, dir) =>
        filesAmong(await collect(call('opendir', hrefOf(dir), { recursive: true }))),
    }),
  },
  entries: {
    names: async (call, sub) => (await call('readdir', sub)).map((name) => `${sub}/${name}`),
    async alone(call, _, dir) {
      process.chdir(nodePath.join(dir, 'sub#'));
      return call('readdir', '.');
    },
    bytes: async (call, sub) =>
      (await call('readdir', sub, 'buffer')).map((name) => join(sub, name)),
    Dirents: async (call, sub) => filesAmong(await call('readdir', sub, { withFileTypes: true })),
    async recursive(call, _, dir) {
      const all = await call('readdir', hrefOf(dir), { recursive: true });
      return all.filter((name) => name !== 'sub%23').map((name) => join(hrefOf(dir), name));
    },
    'recursive Dirents': async (call, _, dir) =>
      filesAmong(await call('readdir', new Path(dir), { recursive: true, withFileTypes: true })),
  },
  events: {
    async watch(call, sub, dir) {
      const seen = new Set();
      const add = (_, name) => seen.add(name);
      const stop = new AbortController();
      const options = { signal: stop.signal };
      async function iterate() {
        for await (const { filename } of fs.promises.watch(sub, options)) seen.add(filename);
      }
      if (call === forms.callback) fs.watch(sub, options, add);
      else if (call === forms.sync) fs.watch(sub, options).on('change', add);
      else iterate().catch(() => {});
      return watched(dir, seen).finally(() => stop.abort());
    },
  },
  filter: Object.fromEntries(
    ['source', 'destination'].map((title, side) => [
      title,
      async (call, sub, dir) => {
        const seen = [];
        const filter = (...pair) => seen.push(pair[side]) > 0;
        await call('cp', sub, `${hrefOf(dir)}/copy%23`, { recursive: true, filter });
        return seen.slice(1);
      },
    ]),
  ),
  location: {
    mkdtemp: making((call, ref) => call('mkdtemp', ref)),
  },
  matches: nodeFs.globSync && {
    names: async (call, cwd) =>
      (await collect(call('glob', '*', { cwd }))).map((name) => join(cwd, name)),
    Dirents: async (call, _, dir) =>
      filesAmong(await collect(call('glob', '*/*', { cwd: hrefOf(dir), withFileTypes: true }))),
    async exclude(call, cwd) {
      const seen = new Set();
      await collect(call('glob', '**', { cwd, exclude: (name) => !seen.add(name) }));
      return [...seen].filter((name) => name !== '.').map((name) => join(cwd, name));
    },
  },
  real: {
    realpath: (call, sub) => forEachName((ref) => call('realpath', join(sub, ref))),
    'realpath of a Path': (call, _, dir) =>
      forEachName((_, name) => call('realpath', new Path(nodePath.join(dir, 'sub#', name)))),
    native: (_, sub) => forEachName((ref) => fs.realpathSync.native(join(sub, ref))),
  },
  // Wine makes no links.
  target: !windows && {
    readlink: (call, _, dir) =>
      forEachName(async (_, name, i) => {
        nodeFs.symlinkSync(`sub#/${name}`, nodePath.join(dir, `link${i}`));
        return join(hrefOf(dir), await call('readlink', `${hrefOf(dir)}/link${i}`));
      }),
  },
  temporary: nodeFs.mkdtempDisposableSync && {
    mkdtempDisposable: making(async (call, ref) => {
      const form = call === forms.callback ? forms.sync : call;
      return (await form('mkdtempDisposable', ref)).path;
    }),
  },
};

await check('every outcome of the table is tried', () => {
  const known = new Set(Object.values(operations).flatMap(({ outcome }) => outcome ?? []));
  assert.deepEqual(Object.keys(outcomes), [...known].sort());
});

for (const [outcome, ways] of Object.entries(outcomes)) {
  for (const [way, find] of Object.entries(ways || {})) {
    for (const [form, call] of Object.entries(forms)) {
      await check(`${outcome}: ${way} (${form})`, async (dir) => {
        fillWithOddNames(dir);
        const refs = await find(call, `${hrefOf(dir)}/sub%23`, dir);
        assert.deepEqual(refs.map((ref) => fs.readFileSync(ref, 'utf8')).sort(), names.toSorted());
      });
    }
  }
}

// Deno reads every name as UTF-8, so there the bytes are lost before this package sees them.
if (process.platform === 'linux' && !isDeno) {
  for (const [form, call] of Object.entries(forms)) {
    await check(`a name that is not UTF-8 (${form})`, async (dir) => {
      const name = Buffer.from('caf\xe9', 'latin1');
      nodeFs.writeFileSync(Buffer.concat([Buffer.from(`${dir}/`), name]), 'bytes');
      nodeFs.writeFileSync(`${dir}/é#`, 'text');
      nodeFs.symlinkSync(name, `${dir}/link`);
      const top = hrefOf(dir);
      assert.deepEqual((await call('readdir', top)).sort(), ['caf%E9', 'link', 'é%23']);
      assert.equal(await call('readlink', `${top}/link`), 'caf%E9');
      const refs = filesAmong(await call('readdir', top, { withFileTypes: true }));
      assert.deepEqual(refs.map((ref) => fs.readFileSync(ref, 'utf8')).sort(), ['bytes', 'text']);
    });
  }
}

report();
