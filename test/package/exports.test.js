// The built package, by its public names.
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import t from 'tap';
import { moduleName } from '../../scripts/sources.js';

const require = createRequire(import.meta.url);
const helpers = ['decodeName', 'Path', 'toPath', 'toURL', 'url'];
const names = (module) =>
  Object.keys(module).filter((name) => !['default', 'module.exports'].includes(name));

const twins = {
  'fs-url': ['node:fs/promises', ...helpers, 'createFs', 'readJson', 'writeJson'],
  'fs-url/fs': ['node:fs', ...helpers, 'createFs'],
  'fs-url/child_process': ['node:child_process'],
  'fs-url/worker_threads': ['node:worker_threads'],
};

for (const [id, [original, ...extras]] of Object.entries(twins)) {
  t.test(`${id} has what this Node has, and the extras in docs/api.md`, async (t) => {
    const node = require(original);
    const twin = await import(id);
    const present = (module, keys) =>
      keys.filter((name) => module[name] !== undefined && !/^._OK$/.test(name)).sort();
    // This fails when Node gains an export: add a row to the table, or list it in `passthrough.ts`.
    const expected = [...present(node, Object.keys(node)), ...extras].sort();
    t.strictSame(present(twin, names(twin)), expected);
    t.strictSame(present(twin.default, Object.keys(twin.default)), expected);
  });
}

t.test('the other entry points', async (t) => {
  // prettier-ignore
  const path = ['basename', 'delimiter', 'dirname', 'encodeReference', 'extname', 'format', 'isAbsolute', 'isSame', 'isWithin', 'join', 'keyOf', 'normalize', 'parse', 'posix', 'relative', 'resolve', 'sep'];
  t.strictSame(names(await import('fs-url/path')), [...path, ...helpers].sort());
  const plugin = await import('fs-url/eslint');
  t.strictSame(names(plugin), Object.keys(require('fs-url/eslint')).sort());
  t.equal(plugin['module.exports'], plugin.default);
  t.strictSame(names(await import('fs-url/root')), ['openRoot']);
  t.strictSame(names(await import('fs-url/fetch')), ['createFetch', 'fetch', 'web']);
});

t.test('require() gives the default export, a plain mutable object', async (t) => {
  for (const id of [
    ...Object.keys(twins),
    'fs-url/path',
    'fs-url/fetch',
    'fs-url/root',
    'fs-url/eslint',
  ]) {
    const module = await import(id);
    t.equal(require(id), module.default, id);
    t.equal(Object.getPrototypeOf(module.default), Object.prototype);
    const descriptors = Object.values(Object.getOwnPropertyDescriptors(module.default));
    t.ok(descriptors.every(({ writable, set }) => writable || set));
    t.strictSame(
      names(module).filter((name) => module[name] !== module.default[name]),
      [],
    );
  }
});

t.test('the entry points share their parts', async (t) => {
  t.equal(require('fs-url/fs/promises'), require('fs-url'));
  t.equal(require('fs-url/fs').promises, require('fs-url'));
  t.equal(require('fs-url/path').Path, require('fs-url').Path);
  t.equal(require('fs-url/path').posix, require('fs-url/path'));
  t.equal(require('fs-url/fs').R_OK, 'R_OK' in require('node:fs') ? 4 : undefined);
});

t.test('functions and classes keep their names in both builds', async (t) => {
  for (const entry of ['index', 'path', 'fetch', 'child_process']) {
    for (const module of [
      require(`../../dist/${moduleName(entry)}.js`),
      require(`../../dist/cjs/${entry}.js`),
    ]) {
      const functions = Object.entries(module).filter(([, value]) => typeof value === 'function');
      t.strictSame(
        functions.filter(([name, value]) => value.name !== name),
        [],
      );
    }
  }
  const { Path } = require('fs-url');
  t.equal(inspect([new Path('/x')]), "[ Path { '/x' } ]");
  t.equal(inspect(new Path(Buffer.from('x'))), 'Path { Uint8Array(1) [ 120 ] }');
});

t.test('the ESLint plugin has the package’s version', async (t) => {
  const { name, version } = require('fs-url/package.json');
  t.strictSame(require('fs-url/eslint').meta, { name, version });
  t.strictSame(require('../../dist/cjs/eslint.js').meta, { name, version });
});
