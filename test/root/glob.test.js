import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { memfs } from 'memfs';
import t from 'tap';
import { decodeName, Path, toPath } from '../../build/index.js';
import { join } from '../../build/path.js';
import { holds } from '../support/arbitraries.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { collect, layOut, modes, OUTSIDE, rootAt } from '../support/roots.js';

// prettier-ignore
const FILES = [
  'in.js', 'C#.md', '.env', '.dot/a.js', 'a/in.js', 'a/.dot/in.js', 'a/a/in.js', 'a/a/a/100%.md', 'a/b/c.ts', 'b/c.d.ts', 'b/a/b/in.js', 'b/empty/',
];

function tree(t, links = {}) {
  const top = tempFolder(t, {
    'out/secret': '',
    ...Object.fromEntries(FILES.map((file) => [`root/${file}`, ''])),
  });
  layOut(`${top}/root`, links);
  return `${top}/root`;
}

const sorted = async (matches) => (await collect(matches)).sort();
const manyFolders = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}/d/f`, '']));
const descriptors = () => fs.readdirSync('/proc/self/fd').length;

t.test('matches are escaped, and go back in', async (t) => {
  const dir = tree(t);
  const { fs: backend } = memfs(
    Object.fromEntries(FILES.slice(0, -1).map((file) => [file, ''])),
    dir,
  );
  for (const options of [
    ...Object.values(modes),
    ...(process.platform === 'win32' ? [] : [{ backend }]),
  ]) {
    const root = await rootAt(t, dir, options);
    const matches = await collect(root.glob('**/*.md'));
    t.strictSame(matches, ['C%23.md', 'a/a/a/100%25.md']);
    for (const match of matches) t.equal(await root.readFile(match, 'utf8'), '');
    t.strictSame(await sorted(root.glob(['*.js', 'in.js', '../b/*.ts'], { cwd: 'a' })), [
      '../b/c.d.ts',
      'in.js',
    ]);
    t.strictSame(await collect(root.glob('*', { cwd: 'missing' })), []);
    const entries = await collect(root.glob(['C#.md', 'a/*/a/*'], { withFileTypes: true }));
    t.strictSame(
      entries.map((entry) => [entry.name, entry.isFile()]),
      [
        ['C%23.md', true],
        ['100%25.md', true],
      ],
    );
    for (const { parentPath, name } of entries)
      t.ok((await root.stat(join(parentPath, name))).isFile());
  }
});

t.test('a name that is not UTF-8', needs('bytes'), async (t) => {
  const dir = tempFolder(t);
  fs.mkdirSync(Buffer.from(`${dir}/caf\xe9/\xe8.md`, 'latin1'), { recursive: true });
  const root = await rootAt(t, dir);
  t.strictSame(await collect(root.glob('**/*.md')), ['caf%E9/%E8.md']);
  t.strictSame(await collect(root.glob('*', { cwd: 'caf%E9' })), ['%E8.md']);
});

const hasNodes = parseInt(process.versions.node) >= 24;
t.test(
  'beside Node’s glob',
  { skip: needs('links', 'posix').skip || (!hasNodes && 'it needs Node 24') },
  async (t) => {
    const dir = tree(t, { l: '-> a', 'b/l': '-> ../a/b' });
    const root = await rootAt(t, dir);
    // prettier-ignore
    const name = fc.constantFrom(
    '*', '*', '**', '**', 'a', 'a', 'b', 'l', 'in.js', '*.{js,ts}', '*.[jt]s', '{a,b}', '{a,l}', '.dot', '.*', '?', '@(a|b)', '!(a)', '!a', 'C#.md', 'a\\b',
  );
    const pattern = fc
      .tuple(
        fc.constantFrom('', '', '', './', 'b/../'),
        fc.array(name, { minLength: 1, maxLength: 4 }),
        fc.constantFrom('', '', '', '/'),
      )
      .map(([start, names, end]) => start + names.join('/') + end);
    const excludes = fc.constantFrom(
      undefined,
      undefined,
      ['b'],
      ['**/*.ts', 'a/a'],
      ['./**/a/in.js'],
      ['**/b/'],
    );
    let matched = 0;
    const property = fc.asyncProperty(
      pattern,
      fc.constantFrom('.', 'a', 'b'),
      excludes,
      fc.boolean(),
      async (patterns, cwd, exclude, withFileTypes) => {
        const shown = (native) => (match) =>
          withFileTypes
            ? `${native(match.parentPath)}/${native(match.name)} ${match.isDirectory()}`
            : native(match);
        const ours = await collect(root.glob(patterns, { cwd, exclude, withFileTypes }));
        const nodes = fs.globSync(patterns, { cwd: `${dir}/${cwd}`, exclude, withFileTypes });
        assert.deepEqual(ours.map(shown(decodeName)).sort(), nodes.map(shown(String)).sort());
        matched += Number(ours.length > 0);
      },
    );
    await holds(t, 'the same matches', property, 2500);
    t.ok(matched > 300, `${matched} patterns had matches`);

    const exclude = (name) => name === 'b';
    t.strictSame(
      await sorted(root.glob('**/*.{js,ts}', { exclude })),
      fs.globSync('**/*.{js,ts}', { cwd: dir, exclude }).sort(),
    );
    t.ok(
      fs.globSync('*', { cwd: dir, exclude }).includes('b'),
      'Node does not ask about what * matches last',
    );
  },
);

t.test('exclude', async (t) => {
  const root = await rootAt(t, tree(t));
  const matches = (pattern, exclude, more) => sorted(root.glob(pattern, { exclude, ...more }));
  t.strictSame(await matches('*', (name) => name === 'b' || name === 'C%23.md'), ['a', 'in.js']);
  t.strictSame(await matches('**/*.ts', (name) => name === 'b'), []);
  t.strictSame(await matches('**/*.ts', (path) => path === 'a/b'), ['b/c.d.ts']);
  t.strictSame(await matches('**/*.ts', ['a/**']), ['b/c.d.ts']);
  const [entry, ...more] = await matches(
    '**/*.ts',
    (each) => each.isDirectory() && each.name === 'a',
    { withFileTypes: true },
  );
  t.strictSame([entry.name, more], ['c.d.ts', []]);
  for (const exclude of ['a', [1]])
    await t.rejects(matches('*', exclude), { code: 'ERR_INVALID_ARG_TYPE' });
});

for (const [mode, options] of Object.entries(modes)) {
  t.test(`nothing outside is listed, ${mode}`, needs('links', 'posix'), async (t) => {
    const dir = tree(t, { out: '-> ../out', in: '-> a/b', loop: '-> loop' });
    const root = await rootAt(t, dir, options);
    const patterns = [
      '../out/*',
      '..',
      '../root/*',
      'a/../../out/*',
      '{a,..}/*',
      '..\\out\\*',
      '**/../*',
      `${dir}/*`,
      '{/,a}*',
    ];
    for (const pattern of patterns)
      await t.rejects(collect(root.glob(pattern)), { code: OUTSIDE }, pattern);
    for (const cwd of ['..', 'out', new Path('/'), new Path('out/..')])
      await t.rejects(collect(root.glob('*', { cwd })), { code: OUTSIDE });
    t.strictSame(
      await collect(root.glob(['out/*', 'out/secret', '*/secret', '**/secret', 'loop/*'])),
      [],
    );
    t.strictSame(await sorted(root.glob(['in/*', 'o*'])), ['in/c.ts', 'out']);
    t.strictSame(await sorted(root.glob('b/c.ts', { cwd: new Path('in/..') })), ['b/c.ts']);
    t.strictSame(await sorted(root.glob('i*/*')), [], 'a wildcard enters no link');
    t.strictSame(
      (await collect(root.glob('*', { cwd: 'in', withFileTypes: true }))).map(({ parentPath }) =>
        toPath(parentPath),
      ),
      [`${dir}/in`],
    );
    await t.rejects(collect(root.glob('*', { followSymlinks: true })), {
      code: 'ERR_INVALID_ARG_VALUE',
    });
  });
}

t.test('it reads only the folders that the pattern can reach', async (t) => {
  const dir = tree(t);
  const read = [];
  const readdir = (path, options) =>
    read.push(path.slice(dir.length + 1).replaceAll('\\', '/')) &&
    fs.promises.readdir(path, options);
  const root = await rootAt(t, dir, { backend: { promises: { ...fs.promises, readdir } } });
  await collect(root.glob(['a/*/in.js', 'b/**'], { exclude: ['b/a'] }));
  t.strictSame(read.sort(), ['a', 'b', 'b/empty']);
});

t.test('a costly pattern is refused, or answered', async (t) => {
  const root = await rootAt(t, tempFolder(t, { ['a'.repeat(150)]: '', 256: '' }));
  for (const pattern of [
    '*'.repeat(1025),
    '{1..99999999}',
    '{1..257}',
    '{a,b}'.repeat(200),
    ['{1..200}', '{1..200}'],
    `${'!(*a)'.repeat(200)}{1..256}`,
  ]) {
    await t.rejects(collect(root.glob(pattern)), { code: 'ERR_FS_URL_TOO_LONG' });
    await t.rejects(collect(root.glob('*', { exclude: [pattern].flat() })), {
      code: 'ERR_FS_URL_TOO_LONG',
    });
  }
  t.strictSame(await collect(root.glob('{1..256}')), ['256']);
  for (const pattern of [
    `${'*a'.repeat(10)}*b`,
    `${'*a'.repeat(500)}*b`,
    `${'**/a/'.repeat(200)}b`,
    `${'!('.repeat(20)}*${')'.repeat(20)}b`,
  ])
    t.strictSame(await collect(root.glob(pattern, { exclude: [pattern] })), []);
  for (const pattern of ['a/**/../x', `${'*('.repeat(300)}a${')'.repeat(300)}`])
    await t.rejects(collect(root.glob(pattern)), { code: 'ERR_INVALID_ARG_VALUE' });
  const tooComplex = `${'*(!('.repeat(30)}*a${'))'.repeat(30)}[Z]*`;
  for (const args of [[tooComplex], ['*', { exclude: [tooComplex] }]])
    await t.rejects(collect(root.glob(...args)), { code: 'ERR_INVALID_ARG_VALUE' });
});

t.test('no failure gives a short list', async (t) => {
  const dir = tempFolder(t, manyFolders(60));
  let reads = 0;
  const full = Object.assign(new Error('EMFILE'), { code: 'EMFILE' });
  const readdir = (...args) =>
    ++reads === 40 ? Promise.reject(full) : fs.promises.readdir(...args);
  const failing = await rootAt(t, dir, { backend: { promises: { ...fs.promises, readdir } } });
  await t.rejects(collect(failing.glob('**')), { code: 'EMFILE' });

  const root = await rootAt(t, dir);
  const matches = root.glob('**/f');
  await matches.next();
  await root.close();
  await t.rejects(collect(matches), { code: 'EBADF' });
  await t.rejects(root.glob('*').next(), { code: 'EBADF' });
});

t.test(
  'a loop that pauses or is left holds nothing, and the order is fixed',
  needs('proc'),
  async (t) => {
    const root = await rootAt(t, tempFolder(t, manyFolders(60)));
    const before = descriptors();
    for await (const match of root.glob('**/f')) if (match) break;
    t.equal(descriptors(), before);
    const paused = Array.from({ length: 30 }, () => root.glob('**/f'));
    await Promise.all(paused.map((matches) => matches.next()));
    const orders = await Promise.all([1, 2, 3].map(() => collect(root.glob('**')).then(String)));
    t.equal(new Set(orders).size, 1);
    while (descriptors() > before) await delay(10);
  },
);
