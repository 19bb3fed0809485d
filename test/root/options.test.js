// The same odd options, given to a root and to the running Node. Every name is in the temporary folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import t from 'tap';
import { tempFolder } from '../support/folders.js';
import { has } from '../support/needs.js';
import { layOut, modes, rootAt, snapshot } from '../support/roots.js';

process.noDeprecation = true;
const signal = AbortSignal.abort();
// To `mkdir` the number is a mode, under which the test must still be able to list the folder.
const general = [undefined, null, 0o701, true, 'nope', () => {}, [], { signal }, { signal: 1 }];
const encodings = [...general, 'hex', { encoding: 'nope' }, { encoding: 'buffer' }];
const flags = [
  ...encodings,
  { flag: 'rw' },
  { flag: 'r' },
  { flag: 1.5 },
  { flag: 'ax' },
  { flag: null },
];
const removals = [
  ...general,
  ...[
    {},
    { force: true },
    { force: 1 },
    { force: undefined },
    { maxRetries: -1 },
    { retryDelay: '1' },
    { maxRetries: 1 },
  ].map((more) => ({ recursive: true, ...more })),
  { recursive: 1 },
  { recursive: undefined },
  { recursive: false },
  { force: true, maxRetries: 1.5 },
];
const stats = [...general, { bigint: true }, { bigint: 1 }, { throwIfNoEntry: false }];
const after = (first, all) => all.map((options) => [first, options]);
const alone = (all) => all.map((options) => [options]);

const table = {
  access: alone([undefined, null, 8, '4', 4]),
  appendFile: after('x', flags),
  chmod: alone([undefined, 'nope', '750', -1]),
  copyFile: after('NEW', [undefined, null, 1, 8, '1', 1.5]),
  lstat: alone(stats),
  mkdir: alone([
    ...general,
    0o700,
    '700',
    { recursive: 1 },
    { recursive: true, mode: 'x' },
    { recursive: true, mode: 0o700 },
  ]),
  mkdtemp: alone([1, 'nope', { encoding: 'nope' }]),
  open: [
    ['rw'],
    [{}],
    [1.5],
    ['w', 'nope'],
    ['wx', 0o600],
    [null],
    [fs.constants.O_DIRECTORY],
    [0x200000],
  ],
  readdir: alone([
    ...encodings,
    { recursive: 1 },
    { recursive: true, encoding: 'nope' },
    { recursive: true, signal },
  ]),
  readFile: alone(flags),
  readlink: alone(encodings),
  realpath: alone(encodings),
  rm: alone(removals),
  rmdir: alone(removals),
  stat: alone(stats),
  truncate: alone([undefined, '1', -1, 1.5]),
  utimes: [[], ['x', 1]],
  writeFile: [
    ...after('x', [...flags, { mode: 'x' }, { flush: 1 }]),
    ...after(['x'], flags),
    [1],
    [{}],
  ],
};

const dir = `${tempFolder(t)}/root`;
const entries = {
  file: '1',
  'a/': '',
  'a/f': '1',
  'empty/': '',
  ...(has('links') && { link: '-> a' }),
};
layOut(dir, entries);
const places = ['file', 'a', 'empty', 'link', 'link/f', 'no', 'no/no', 'file/no'];
/** A root has Linux's error codes, where Windows and macOS have others. */
const differs = (name, at) =>
  (!has('posix') && at === 'file/no') ||
  (process.platform !== 'linux' && name === 'copyFile' && ['a', 'empty', 'link'].includes(at));
const fresh = JSON.stringify(snapshot(dir));

/** On Windows, a root gives a URL, and Node's `mkdir` a long path. */
const asNative = (text) =>
  text.startsWith('file:') ? fileURLToPath(text) : text.replace('\\\\?\\', '');

async function outcome(io, name, at, rest) {
  const args = rest.map((each) => (each === 'NEW' ? pathToFileURL(`${dir}/new`) : each));
  const result = await io[name](pathToFileURL(`${dir}/${at}`), ...args).then(
    async (value) => {
      await value?.close?.();
      return value?.fd ? 'a handle' : asNative(String(value?.mode ?? value));
    },
    ({ code, name }) => ({ code, name }),
  );
  const left = JSON.stringify(snapshot(dir));
  if (left !== fresh) {
    for (const each of fs.readdirSync(dir)) fs.rmSync(`${dir}/${each}`, { recursive: true });
    layOut(dir, entries);
  }
  return { name, at, rest, result, left };
}

for (const [name, cases] of Object.entries(table)) {
  t.test(name, async (t) => {
    const roots = await Promise.all(Object.values(modes).map((options) => rootAt(t, dir, options)));
    for (const rest of cases) {
      for (const at of places.filter((each) => !differs(name, each))) {
        const expected = await outcome(fs.promises, name, at, rest);
        for (const root of roots) assert.deepEqual(await outcome(root, name, at, rest), expected);
      }
    }
    t.pass(`${cases.length} sets of options`);
  });
}
