// Law 3: with plain strings, URL objects and ordinary names, the twin is `node:fs`.
import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import fc from 'fast-check';
import t from 'tap';
import fs from '../../../build/fs.js';
import { operationOf, operations } from '../../../build/facade/operations.js';
import { holds, isPlain, textOf } from '../../support/arbitraries.js';
import { eachForm, settle } from '../../support/backends.js';
import { enter, fill, tempFolder } from '../../support/folders.js';
import { has, needs } from '../../support/needs.js';

// Some Nodes warn of `rmdir` with `recursive`.
process.noDeprecation = true;

function comparable(value) {
  if (value instanceof Error) {
    const { name, code, errno, syscall, path, dest, message } = value;
    // For a URL object, the `rmSync` of newer Nodes names the URL where all else names the path.
    const named = String(path).startsWith('file:') ? fileURLToPath(path) : path;
    return {
      name,
      code,
      errno,
      syscall,
      path: named,
      dest,
      message: message.replace(path, () => named),
    };
  }
  if (value instanceof nodeFs.Stats) return [value.mode, value.size];
  if (value instanceof nodeFs.Dirent) return [{ ...value }, value.isFile(), value.isDirectory()];
  return Array.isArray(value) ? value.map(comparable) : value;
}

// No `..` and no leading slash, so that every path is inside the folder.
const relative = textOf(
  ['f', 'd', 'd/', 'd/', 'd/g', 'new', 'é x', 'ln', './', '/', '.'],
  3,
).filter((text) => isPlain(text) && !text.startsWith('/') && !text.includes('..'));
const place = fc.record({ relative, as: fc.constantFrom('relative', 'absolute', 'url') });
const oneOf = (...values) => fc.constantFrom(...values);
const anyCalls = fc.oneof(
  fc.tuple(oneOf('access', 'lstat', 'stat', 'mkdir', 'rmdir', 'rm', 'unlink', 'truncate'), place),
  fc.tuple(
    oneOf('readFile', 'readdir', 'readlink', 'realpath'),
    place,
    oneOf(undefined, 'utf8', 'hex', { encoding: 'buffer' }),
  ),
  fc.tuple(
    oneOf('readdir'),
    place,
    oneOf({ recursive: true }, { withFileTypes: true }, { recursive: true, withFileTypes: true }),
  ),
  fc.tuple(oneOf('mkdir'), place, oneOf({ recursive: true })),
  fc.tuple(oneOf('writeFile', 'appendFile'), place, oneOf('text #?'), oneOf({}, { flag: 'wx' })),
  fc.tuple(oneOf('chmod'), place, oneOf(0o700)),
  fc.tuple(oneOf('copyFile', 'link', 'rename', 'symlink'), place, place),
);
// These fail before any I/O, and so cannot know of a missing folder. removal.test.js has them.
const takesDotAway = ([name, ...args]) =>
  ['rmdir', 'rename'].includes(name) && args.some(({ relative }) => /(^|\/)\.\/*$/.test(relative));
const calls = anyCalls.filter((call) => !takesDotAway(call));

eachForm(
  t,
  'the same calls have the same results and effects',
  needs('links', 'posix'),
  async (t, call) => {
    const top = tempFolder(t);
    const dir = `${top}/work`;
    enter(t, top);
    const spell = (arg) => {
      if (arg?.as === undefined) return arg;
      const absolute = `${dir}/${arg.relative}`;
      return { relative: arg.relative, absolute, url: pathToFileURL(absolute) }[arg.as];
    };
    async function history(module, steps) {
      process.chdir(top);
      nodeFs.rmSync(dir, { recursive: true, force: true });
      process.chdir(
        fill(dir, { f: 'one', 'd/g': 'two', 'd/2024-01-01T10:00.log': '', 'My Résumé.pdf': '' }),
      );
      nodeFs.symlinkSync('f', 'ln');
      const outcomes = [];
      for (const [name, ...args] of steps) {
        const { value, error } = await settle(() => call(module, name, ...args.map(spell)));
        outcomes.push(comparable(error ?? value));
      }
      const left = await settle(() =>
        nodeFs.readdirSync(dir, { recursive: true, withFileTypes: true }),
      );
      return [outcomes, comparable(left.error ?? left.value)];
    }
    const property = fc.asyncProperty(
      fc.array(calls, { minLength: 3, maxLength: 8 }),
      async (steps) => {
        // A link to a folder could make a loop, which a recursive `readdir` follows for a long time.
        fc.pre(
          !steps.some(([name, target]) => name === 'symlink' && !/[fgwx]$/.test(target.relative)),
        );
        assert.deepEqual(await history(fs, steps), await history(nodeFs, steps));
      },
    );
    await holds(t, 'as node:fs', property, 150);
  },
);

/** How a call ends: what it throws, rejects with or calls back with, and with how many arguments. */
async function arrival(fn, args, withCallback) {
  const called = new Promise((resolve) => {
    if (withCallback)
      args = [
        ...args,
        (...results) => resolve(['callback', results.length, comparable(results[0])]),
      ];
  });
  let result;
  try {
    result = fn(...args);
  } catch (error) {
    return ['throw', comparable(error)];
  }
  if (withCallback) return called;
  if (typeof result?.next === 'function') result = result.next();
  else if (!(result instanceof Promise)) return ['return', result];
  return result.then(
    () => ['resolve'],
    (error) => ['reject', comparable(error)],
  );
}

t.test('bad arguments give Node’s errors, in Node’s way', async (t) => {
  enter(t, tempFolder(t));
  const missing = 'no/such';
  const urls = [
    'https://example.com/',
    'file:///no/a%2Fb',
    ...(has('posix') ? ['file://host/x'] : []),
  ].map((href) => new URL(href));
  const notPaths = [
    undefined,
    null,
    true,
    {},
    // `realpathSync` takes this for the working directory, which on Windows comes back as a URL.
    ...(has('posix') ? [[]] : []),
    () => {},
    Symbol('s'),
    { toString: () => missing },
    ...urls,
  ];
  const signal = AbortSignal.abort();
  const lists = [
    [],
    ...notPaths.flatMap((bad) => [[bad], [missing, bad], [bad, missing]]),
    ...[
      'no/such encoding',
      7,
      { encoding: 'nope' },
      { recursive: 'yes' },
      Object.freeze({ signal }),
      { filter: 1 },
    ].flatMap((options) => [
      [missing, options],
      [missing, missing, options],
    ]),
  ];
  const comparesWell = (name) => operationOf(name) && !/Stream$|atchFile$|^glob/.test(name);
  const modules = [
    [fs.promises, nodeFs.promises],
    [fs, nodeFs],
  ];
  for (const [twin, node] of modules) {
    for (const name of Object.keys(node).filter((key) => node[key] && comparesWell(key))) {
      const callsBack =
        node === nodeFs && name in operations && !['watch', 'openAsBlob'].includes(name);
      for (const args of lists) {
        // Node takes the function for a callback, and never settles.
        if (node[name] === nodeFs.promises.opendir && typeof args[1] === 'function') continue;
        for (const withCallback of callsBack && !args.some((arg) => typeof arg === 'function')
          ? [true, false]
          : [false]) {
          // Node's `rm` does not check for its callback, and crashes later.
          if (node[name] === nodeFs.rm && !withCallback) continue;
          const expected = await arrival(node[name], args, withCallback);
          // Of two faults, the twin reports a bad URL object first, and Node does not always.
          if (args.some((arg) => urls.includes(arg)) && !/_URL_/.test(JSON.stringify(expected)))
            continue;
          const actual = await arrival(twin[name], args, withCallback);
          const stable = (outcome) =>
            JSON.parse(JSON.stringify(outcome).replace(/such\w{6}\b/g, 'such'));
          assert.deepEqual(
            stable(actual),
            stable(expected),
            `${name} ${args.map((arg) => typeof arg)}`,
          );
        }
      }
      t.equal(twin[name].length, node[name].length, `${name} fails like Node’s, and has its arity`);
    }
  }
});
