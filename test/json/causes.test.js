// What `readJson` says of a file that is not JSON.
import assert from 'node:assert/strict';
import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import t from 'tap';
import { createFs } from '../../build/index.js';
import { findFault } from '../../build/json/syntax.js';
import { holds, textOf } from '../support/arbitraries.js';
import { tempFolder, urlOf } from '../support/folders.js';
import { runScript } from '../support/run.js';

function errorOf(contents) {
  const { readJson } = createFs({ backend: { promises: { readFile: async () => contents } } });
  return readJson('f').then(assert.fail, (error) => error);
}

const FENCE = '```';
const faults = [
  ['{\n  // strict\n  "a": 1\n}', /^line 2, column 3 starts a comment/],
  ['{"url": "http://a"} /* end */', /^line 1, column 21 starts a comment/],
  ['{\r\n  "a": [1, 2,\r\n  ]\r\n}', /^line 2, column 13 has a trailing comma/],
  ['{"a": {},\n}', /^line 1, column 9 has a trailing comma/],
  [
    '{"dir": "C:\\Users\\me"}',
    /^line 1, column 12 has a backslash, which must be doubled, or be "\/"/,
  ],
  ['"C:\\users"', /^line 1, column 4 has a backslash/],
  ['{“a”: 1}', /^line 1, column 2 .* straight double quotes/],
  ["{'a': 1}", /^line 1, column 2 .* straight double quotes/],
  ['{"a": ‘b’}', /^line 1, column 7 .* straight double quotes/],
  ['{\n\u00a0 "a": 1}', /^line 2, column 1 has the character U\+00A0, which does not show/],
  ['\ufeff\ufeff{}', /^line 1, column 1 has the character U\+FEFF/],
  ['{"a":\u200b1}', /U\+200B/],
  ['[1]\u{e0001}', /U\+E0001/],
  ['"a\tb"', /^line 1, column 3 has the character U\+0009/],
  ['{"a": 1}\n\0\0', /^line 2, column 1 has the character U\+0000/],
  [
    '{\n<<<<<<< HEAD\n"a": 1\n=======\n"a": 2\n>>>>>>> b\n}',
    /^line 2, column 1 has a merge conflict/,
  ],
  ['{\r\n"a": 1\r\n>>>>>>> b\r\n}', /^line 3, column 1 has a merge conflict/],
  ['{"a":1}\n{"a":2}\n', /^line 2, column 1 starts a second value, so the file may be JSON Lines/],
  ['1\r\n\r\n-2', /^line 3, column 1 .* JSON Lines/],
  [
    `${FENCE}json\n{}\n${FENCE}\n`,
    /^line 1, column 1 has a Markdown code fence\. Remove the fence/,
  ],
  [`Here it is:\n\n${FENCE}\n{}\n${FENCE}`, /^line 3, column 1 has a Markdown code fence/],
  ['{\n"p": "C:\\temp\\",\n"q": 1}', /^line 2, column 14 has a backslash/],
  ['{"p": "C:\\temp\\new\\"}', /^line 1, column 19 has a backslash/],
  ['{"p": "D:\\", "q": 1}', /^line 1, column 10 has a backslash/],
  ['{\n"a": "hello”,\n"b": 1}', /^line 2, column 12 .* straight double quotes/],
  ['{"a": "hello”}', /^line 1, column 13 .* straight double quotes/],
  ['{"a": "“hello”', /ends early/],
  ['["a\nb"]', /^line 1, column 4 ends the line inside a string/],
  [`{"a": "code:\n${FENCE}\nx\n${FENCE}"}`, /^line 1, column 13 ends the line inside a string/],
  ['/*\n=======\n*/\n{}', /^line 1, column 1 starts a comment/],
  ['[[]', /^line 1, column 4 .* ends early, and may be cut short$/],
  ['{"a": "b\n', /^line 1, column 9 .* ends early/],
  ['['.repeat(100_000), /^line 1, column 100001 .* ends early/],
  // For these there are only the engine's words, though each is much like one above.
  ['{\n"a": nope}', /^line 2, column 6 \(Unexpected token/],
  ['{}\n========== 3 passed', /^line 2, column 1 \(/],
  ['{\n"a": 1\n}\n"b": 2\n}', /^line 4, column 1 \(/],
  ['{"p": "C:\\\\temp\\\\" "q": 1}', /^line 1, column 20 \(/],
  ['{\\"a\\": 1}', /^line 1, column 2 \(Expected property name or '}'\)$/],
  ['{} {}', /^line 1, column 4 \(Unexpected non-whitespace character after JSON\)$/],
  ['{}\nn', /^line 2, column 1 \(/],
  ['{}\n}', /^line 2, column 1 \(/],
  ['[1\n2]', /^line 2, column 1 \(/],
  [`["${FENCE}", "<<<<<<<" 1]`, /^line 1, column 19 \(/],
];

t.test('each cause has its words, and one position', async (t) => {
  for (const [text, expected] of faults) {
    const error = await errorOf(Buffer.from(text));
    t.type(error, SyntaxError);
    t.match(error.message.replace('Cannot read JSON from "f": ', ''), expected);
    t.notMatch(error.message, /position|column.*column/);
    const { message } = t.throws(() => JSON.parse(text.replace(/^\ufeff/, '')));
    t.equal(error.cause.message, message, 'the engine’s error is the cause');
  }
});

t.test('JSON that is cut at any byte ends early, or in half a character', async (t) => {
  const values = fc.jsonValue({
    stringUnit: fc.constantFrom('a', '\\', '"', '\x01', 'é', '😀', ']'),
  });
  const property = fc.asyncProperty(values, fc.nat(2), async (value, spaces) => {
    const bytes = Buffer.from(JSON.stringify([value], undefined, spaces));
    for (let length = 1; length < Math.min(bytes.length, 200); length++) {
      const cut = bytes.subarray(0, length);
      assert.match((await errorOf(cut)).message, isUtf8(cut) ? /ends early/ : /not valid text/);
    }
  });
  await holds(t, 'in a list', property, 200);
  for (const text of ['-', '1.', '1e', '1.5E+', 'tru', '"\\u00'])
    t.match((await errorOf(text)).message, /ends early/, text);
});

t.test('a fault is found exactly where the engine finds one', async (t) => {
  const pieces = [
    '[',
    ']',
    '{',
    '}',
    ',',
    ':',
    '"a"',
    '"a":',
    '"\\n"',
    '1',
    '-0.5e3',
    'null',
    ' ',
    'n',
    '.',
  ];
  const property = fc.property(fc.oneof(fc.json(), textOf(pieces, 8)), (text) => {
    const none = { at: text.length, place: 'after' };
    try {
      JSON.parse(text);
    } catch {
      assert.ok(findFault(text).at <= text.length);
      return assert.notDeepEqual(findFault(text), none);
    }
    assert.deepEqual(findFault(`${text} x`), { ...none, at: text.length + 1 });
  });
  await holds(t, 'on any text', property);
});

t.test('the fault in a large file is found in the memory that parsing takes', async (t) => {
  const lines = 4_000_000;
  const file = urlOf(`${tempFolder(t, { f: `[${'true,\n'.repeat(lines)}` })}/f`);
  const script = `
    import { readJson } from ${JSON.stringify(import.meta.resolve('fs-url'))};
    await readJson('${file}').catch(({ message }) => console.log(message));`;
  t.match(runScript(script, { flags: ['--max-old-space-size=96'] }), `line ${lines}, column 6`);
});
