import { constants } from 'node:buffer';
import t from 'tap';
import { createFs, Path } from '../../build/index.js';
import { inMemory } from '../support/backends.js';
import { TOP } from '../support/folders.js';

const value = { name: 'Zoë 😀 \ufffd', list: [1, null] };
const clean = JSON.stringify(value, undefined, 2);
const NO_TEXT = /: its bytes are not valid text\. Save it as UTF-8$/;
const utf16 = (text) => Buffer.from(text, 'utf16le');

function read(contents) {
  const { fs, backend } = inMemory();
  backend.writeFileSync('/C#.json', contents);
  return fs.promises.readJson('/C%23.json');
}

t.test('readJson reads files as people save them', async (t) => {
  const marked = `\ufeff${clean}`;
  for (const contents of [
    clean,
    marked,
    `${clean.replaceAll('\n', '\r\n')}\r\n`,
    utf16(marked),
    utf16(marked).swap16(),
  ]) {
    t.strictSame(await read(contents), value);
  }
  const { readJson } = createFs({ schemes: { 'text:': { readFile: async () => clean } } });
  t.strictSame(await readJson('text:x'), value);
});

t.test('readJson names the file and the cause, and never garbles', async (t) => {
  const causes = [
    [Buffer.from('{\n"name": "Zoë"}', 'latin1'), NO_TEXT],
    [Buffer.from('"é"').subarray(0, 2), NO_TEXT],
    [utf16(clean), NO_TEXT],
    [utf16('\ufeff"a"').subarray(0, -1), NO_TEXT],
    [utf16('\ufeff"\ud800"'), NO_TEXT],
    [utf16('[1]'), /UTF-16 with no byte-order mark. Save the file as UTF-8/],
    [utf16('[1]').swap16(), /UTF-16 with no byte-order mark/],
    [Buffer.from('fffe000031000000', 'hex'), /U\+0000/],
    [Buffer.alloc(4096), /U\+0000/],
    ['', /empty/],
    ['\ufeff\r\n', /empty/],
    ['{"a": 1,}', /column 8 has a trailing comma/],
  ];
  for (const [contents, cause] of causes) {
    const error = await read(contents).catch((caught) => caught);
    t.type(error, SyntaxError);
    t.match(error.message, '"/C%23.json"');
    t.match(error.message, cause);
  }
  await t.rejects(inMemory().fs.promises.readJson('/missing'), { code: 'ENOENT' });
});

t.test('writeJson', async (t) => {
  const { fs, vol } = inMemory();
  const { readJson, writeJson } = fs.promises;
  await writeJson('/C%23.json', value);
  const circular = {};
  circular.self = circular;
  for (const bad of [circular, undefined, () => {}, Symbol('s')]) {
    await t.rejects(writeJson(new Path('/C#.json'), bad), {
      code: 'ERR_INVALID_ARG_VALUE',
      message: /C#\.json/,
    });
  }
  await t.rejects(writeJson('file:///C%23.json?v=2', 1), { code: 'ERR_FS_URL_LOSSY' });
  t.strictSame(vol.toJSON(), { '/C#.json': `${clean}\n` });
  t.strictSame(await readJson(new URL(`${TOP}C%23.json`)), value);
});

t.test('options', async (t) => {
  const { fs, vol } = inMemory({ '/a': '1', '/b': '2' });
  const { readJson, writeJson } = fs.promises;
  t.strictSame(await Promise.all(['/a', '/b'].map(readJson)), [1, 2]);
  t.equal(await readJson('/a', 'utf8'), 1);
  await writeJson('/a', [1], { spaces: '\t' });
  await writeJson('/b', [1], { spaces: 0 });
  await writeJson('/b', [2], { spaces: 0, flag: 'a' });
  for (const options of [{ space: 2 }, { spaces: '--' }, { spaces: null }])
    await t.rejects(writeJson('/a', 0, options), { code: 'ERR_INVALID_ARG_VALUE' });
  for (const options of ['latin1', { signal: true }])
    await t.rejects(writeJson('/a', 0, options), { code: 'ERR_INVALID_ARG_TYPE' });
  await t.rejects(readJson('/a', { spaces: 2 }), { code: 'ERR_INVALID_ARG_VALUE' });
  t.strictSame(vol.toJSON(), { '/a': '[\n\t1\n]\n', '/b': '[1]\n[2]\n' });
});

t.test('a file that is too long for a string is no SyntaxError', async (t) => {
  const readFile = async () => Buffer.alloc(constants.MAX_STRING_LENGTH + 1, '1');
  const twin = createFs({ backend: { promises: { readFile } } });
  await t.rejects(twin.readJson('big'), { name: 'Error', code: 'ERR_STRING_TOO_LONG' });
});
