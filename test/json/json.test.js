import t from 'tap';
import { createFs, Path } from '../../build/index.js';
import { inMemory } from '../support/backends.js';

const value = { name: 'Zoë 😀 \ufffd', list: [1, null] };
const clean = JSON.stringify(value, undefined, 2);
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
    [Buffer.from('{\n"name": "Zoë"}', 'latin1'), /line 2 is not UTF-8/],
    [utf16(clean), /UTF-16 without a byte-order mark/],
    [Buffer.from('fffe000031000000', 'hex'), /UTF-32/],
    [utf16('\ufeff"a"').subarray(0, -1), /cut short/],
    [utf16('\ufeff"\ud800"'), /is not UTF-16/],
    ['', /empty/],
    ['\ufeff\r\n', /empty/],
    ['{"a": 1,}', /position 8/],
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
  for (const bad of [circular, 1n, undefined, () => {}, Symbol('s')]) {
    await t.rejects(writeJson(new Path('/C#.json'), bad), {
      code: 'ERR_INVALID_ARG_VALUE',
      message: /C#\.json/,
    });
  }
  await t.rejects(writeJson('file:///C%23.json?v=2', 1), { code: 'ERR_FS_URL_LOSSY' });
  t.strictSame(vol.toJSON(), { '/C#.json': `${clean}\n` });
  t.strictSame(await readJson(new URL('file:///C%23.json')), value);
});
