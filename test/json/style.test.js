// The option `keepStyle` of `writeJson`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { createFs, Path, readJson, writeJson } from '../../build/index.js';
import { holds } from '../support/arbitraries.js';
import { inMemory } from '../support/backends.js';
import { tempFolder, urlOf } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { modes, rootAt } from '../support/roots.js';
import { runScript } from '../support/run.js';

const keepStyle = true;
const encoders = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

function withFile(contents) {
  const { fs: twin, backend } = inMemory(contents === undefined ? {} : { '/f': contents });
  return { here: twin.promises, backend, bytes: () => backend.readFileSync('/f') };
}

async function saved(old, value, options) {
  const { here, bytes } = withFile(old);
  await here.writeJson('/f', value, { keepStyle, ...options });
  return String(bytes());
}

t.test('a change of one value changes only its bytes', async (t) => {
  const stringUnit = fc.constantFrom(
    'a',
    '"',
    '\\',
    ':',
    ' ',
    '\t',
    '\n',
    '\u2028',
    '$',
    '1',
    '😀',
    '{',
  );
  const others = fc.jsonValue({ stringUnit, maxDepth: 3 });
  const shapes = [
    (a) => a,
    (a, b) => ({ a, b }),
    (a, b) => [b, [a]],
    (a, b) => ({ '": ': [b, { a }] }),
  ];
  const styles = fc.record({
    spaces: fc.constantFrom(0, 1, 2, 4, 10, '\t', '\t\t', ' \t'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    isEnded: fc.boolean(),
    encode: fc.constantFrom(...encoders),
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...shapes),
    others,
    styles,
    async (shape, other, style) => {
      const { spaces, lineEnd, isEnded, encode } = style;
      const text = JSON.stringify(shape('OLD', other), undefined, spaces) + (isEnded ? '\n' : '');
      const old = text.replaceAll('\n', lineEnd);
      const { here, bytes } = withFile(encode(old));
      const value = JSON.parse(JSON.stringify(await here.readJson('/f')).replace('OLD', 'new é'));
      await here.writeJson('/f', value, { keepStyle, spaces: 3 });
      assert.deepEqual(bytes(), encode(old.replace('OLD', 'new é')));
    },
  );
  await holds(t, 'in every style', property, 1500);
});

t.test('where the file shows no indent, spaces and the defaults apply', async (t) => {
  const results = [
    [undefined, '[\n  1\n]\n'],
    ['', '[\n  1\n]\n'],
    ['\ufeff\r\n', '\ufeff[\r\n  1\r\n]\r\n'],
    ['{}\n', '[\n  1\n]\n'],
    ['{\r\n }', '[\r\n  1\r\n]'],
    ['7', '[\n  1\n]'],
    ['{\n"a": 1\n}\n', '[\n  1\n]\n'],
  ];
  for (const [old, expected] of results) t.equal(await saved(old, [1]), expected);
  for (const spaces of [0, -1, 4, 20, '', '\t'])
    t.equal(
      await saved('[]', { a: [1] }, { spaces }),
      JSON.stringify({ a: [1] }, undefined, spaces),
    );
});

t.test('the indent shows before any kind of value', async (t) => {
  for (const first of ['true', 'false', 'null', '-1', '0', '""', '[]', '{}'])
    t.equal(await saved(`[\n\t${first}\n]`, [1]), '[\n\t1\n]', first);
});

t.test('a file that was laid out by hand, or is no JSON', async (t) => {
  const results = [
    ['{\n\n\t"a": [1, 2]\n}\n\n', '[\n\t1\n]\n'],
    ['[{\n    "a": 1\n}]', '[\n    1\n]'],
    ['/**\n * A note.\n */\n{\n    "a": 1\n}', '[\n    1\n]'],
    ['{ "a": 1 }\r\n', '[1]\r\n'],
    [`{\n${' '.repeat(12)}"a": 1}`, `[\n${' '.repeat(12)}1\n]`],
    ['// note\r\n{\r\n\t"a": 1,', '[\r\n\t1\r\n]'],
    [Buffer.from('{\n\t"é": 1\n}\n', 'latin1'), '[\n\t1\n]\n'],
  ];
  for (const [old, expected] of results) t.equal(await saved(old, [1]), expected);
  const long = ['\n'.repeat(5_000_000)];
  t.ok((await saved('[0]', long)) === JSON.stringify(long), 'a string with millions of escapes');
});

t.test('a large file is laid out in the memory that a few copies of it take', async (t) => {
  const file = urlOf(`${tempFolder(t)}/f`);
  const script = `
    import { readFile, writeFile, writeJson } from 'fs-url';
    const value = Array(700_000).fill({ a: [1] });
    for (const spaces of [0, 1]) {
      await writeFile('${file}', JSON.stringify([0], undefined, spaces));
      await writeJson('${file}', value, { keepStyle: true });
      console.log((await readFile('${file}', 'utf8')) === JSON.stringify(value, undefined, spaces));
    }`;
  t.equal(runScript(script, { flags: ['--max-old-space-size=128'] }), 'true\ntrue\n');
});

t.test('the value is taken at the call, and the style in the save’s turn', async (t) => {
  const dir = tempFolder(t, { f: '[\r\n\t0\r\n]' });
  const roots = await Promise.all(Object.values(modes).map((options) => rootAt(t, dir, options)));
  for (const { writeJson: save } of [{ writeJson }, createFs({ cwd: new Path(dir) }), ...roots]) {
    const file = new Path(`${dir}/f`);
    let reads = 0;
    const value = { toJSON: () => [++reads] };
    const saves = [
      save(file, [0], 4),
      save(file, [9], { keepStyle }),
      save(file, value, { keepStyle }),
    ];
    t.equal(reads, 1);
    await Promise.all(saves);
    t.strictSame([fs.readFileSync(`${dir}/f`, 'utf8'), reads], ['[\n    1\n]\n', 1]);

    fs.writeFileSync(`${dir}/f`, encoders[2]('[\r\n\t0\r\n]'));
    const { ino } = fs.statSync(`${dir}/f`, { bigint: true });
    await save(file, [1], { keepStyle });
    t.strictSame(fs.readFileSync(`${dir}/f`), encoders[2]('[\r\n\t1\r\n]'));
    t.not(fs.statSync(`${dir}/f`, { bigint: true }).ino, ino, 'it is replaced in one step');
  }
});

t.test(
  'a file that cannot be read is left as it is, and is read only for the option',
  async (t) => {
    const { here, backend, bytes } = withFile('[0]');
    backend.promises.readFile = () =>
      Promise.reject(Object.assign(new Error(), { code: 'EACCES' }));
    await t.rejects(here.writeJson('/f', 1, { keepStyle }), { code: 'EACCES' });
    t.strictSame([String(bytes()), backend.readdirSync('/')], ['[0]', ['f']]);
    await here.writeJson('/f', 2, { keepStyle: false });
    t.equal(String(bytes()), '2\n');
  },
);

t.test('bad options change nothing', async (t) => {
  const { here, bytes } = withFile('[0]');
  await t.rejects(here.writeJson('/f', 1, { keepStyle: 1 }), { code: 'ERR_INVALID_ARG_TYPE' });
  await t.rejects(here.writeJson('/f', 1, { keepStyle, flag: 'a' }), /replaces the file/);
  await t.rejects(here.writeJson('/f', 1, { keepStyle, flag: 'wx' }), { code: 'EEXIST' });
  await t.rejects(here.writeJson('/f', 1, { keepStyle, signal: AbortSignal.abort() }), {
    code: 'ABORT_ERR',
  });
  t.equal(String(bytes()), '[0]');
});

t.test('a write in place keeps the style too', needs('links'), async (t) => {
  const dir = tempFolder(t, { f: '[0]' });
  fs.linkSync(`${dir}/f`, `${dir}/hard`);
  await writeJson(new Path(`${dir}/f`), [1], { keepStyle });
  t.equal(fs.readFileSync(`${dir}/hard`, 'utf8'), '[1]');

  const written = [];
  const writeFile = async (_, data, ...rest) => written.push(data, ...rest);
  const schemes = { 'both:': { writeFile, readFile: async () => '[0]' }, 'write:': { writeFile } };
  for (const ref of ['both:f', 'write:f'])
    await createFs({ schemes }).writeJson(ref, [1], { keepStyle });
  t.strictSame(written, ['[1]', '[\n  1\n]\n']);
});

t.test('a handle and a pipe are not read', needs('shell'), async (t) => {
  const dir = tempFolder(t, { f: '[0]' });
  const handle = await fs.promises.open(`${dir}/f`, 'w+');
  await writeJson(handle, [1], { keepStyle }).finally(() => handle.close());
  t.equal(fs.readFileSync(`${dir}/f`, 'utf8'), '[\n  1\n]\n');

  execFileSync('mkfifo', [`${dir}/pipe`]);
  const pipe = new Path(`${dir}/pipe`);
  const [value] = await Promise.all([readJson(pipe), writeJson(pipe, [2], { keepStyle })]);
  t.strictSame(value, [2]);
});
