import t from 'tap';
import { createFs, Path, toPath, toURL } from '../../build/index.js';
import { dirname, encodeReference, keyOf } from '../../build/path.js';
import { recorder } from '../support/backends.js';

function refusalOf(input, options = { base: 'file:///base/', windows: false }) {
  try {
    return { opened: toPath(input, options) };
  } catch (error) {
    return error;
  }
}

t.test('a message gives the input, the cause and the fix as code', async (t) => {
  const expected = [
    ['C:\\x', '"C:\\\\x"', 'URL scheme', 'new Path("C:\\\\x")', '"file:///C:/"'],
    ['notes:v2.txt', 'new Path("notes:v2.txt")', '"./notes:v2.txt"'],
    [
      'notes#1.txt',
      'fragment',
      'would name "notes"',
      '"notes%231.txt"',
      'new Path("notes#1.txt")',
      'cut it off: "notes"',
    ],
    ['what?', 'query', '"what%3F"'],
    ['a.txt\r', '"a.txt\\r"', 'drops the "\\r"', 'text.trim()', '"%0D"'],
    ['a\tb', 'inside', 'replaceAll("\\t", "")', '"%09"'],
    ['a\\b', '"%5C"', 'new Path("a\\\\b")'],
    ['a%2Fb', '"a%252Fb"'],
    ['%2e%2e/x', '".."', '"%252e%252e"'],
    ['/C|/x', '"C%7C"'],
    ['//tmp/x', 'host "tmp"', 'new Path("//tmp/x")'],
    ['file:', '"file:///"'],
    ['caf%E9', 'not UTF-8', 'Path.fromURL'],
    ['https://example.com/x', '"https:" reads as a URL scheme', 'Pass a "file:" URL'],
    ['', '"./"'],
  ];
  for (const [input, ...parts] of expected) {
    const { message } = refusalOf(input);
    for (const part of parts) t.ok(message.includes(part), `${message} has ${part}`);
  }
});

t.test('no refusal shows credentials', async (t) => {
  const inputs = [
    'https://user:secret@example.com/x',
    'https://secret@example.com/',
    'https://user:sec@ret:secret@example.com/x',
    'https://user:secret#1@example.com/x',
    'https://user:x/secret@example.com/x',
    ' https://user:secret@example.com/x\n',
    'https:user:secret@example.com',
    'https://example.com/x?token=secret',
    'postgres://user:secret@[/db',
    'file://user:secret@host/x',
    '//user:secret@host/x',
    `https://user:${'secret'.repeat(100)}@example.com/`,
    `https://user:secret@example.com/${'a'.repeat(2 ** 20)}`,
  ];
  for (const input of inputs) {
    const error = refusalOf(input);
    t.type(error, TypeError);
    t.notMatch(JSON.stringify(error, Object.getOwnPropertyNames(error)), /secret/);
  }
  t.match(
    refusalOf('https://example.com:8080/@scope/pkg').message,
    '"https://example.com:8080/@scope/pkg"',
  );
  t.match(refusalOf('file:///me@home/x#').message, '"file:///me@home/x#"');
});

t.test('a long input is shortened, and keeps both ends', async (t) => {
  const { message } = refusalOf(`start${'a'.repeat(5000)}end\r`);
  t.match(message, /^Refused "starta+…a+end\\r"/);
  t.ok(message.length < 700);
});

t.test('a wrong scheme is reported before lossiness', async (t) => {
  for (const input of ['https://x/#', ' C:\\x\n', 'ht\ntp://x/']) {
    t.equal(refusalOf(input).code, 'ERR_INVALID_URL_SCHEME');
  }
});

t.test('Windows refuses what it would resolve to another file', async (t) => {
  const windows = { base: 'file:///C:/base/', windows: true };
  for (const input of [
    'file:///C:x',
    'file://host/',
    'file:////host',
    'a/../C:x',
    'caf%E9',
    '%43:x',
  ]) {
    t.equal(refusalOf(input, windows).code, 'ERR_INVALID_FILE_URL_PATH', input);
  }
  t.equal(refusalOf('file:///C:/C#\\app', windows).code, 'ERR_FS_URL_LOSSY');
  t.equal(toPath('file:///D:', windows), 'D:\\');
  t.equal(toPath('file://münchen/share/x', windows), '\\\\münchen\\share\\x');
});

t.test('Windows takes a share after five slashes', async (t) => {
  for (const ref of ['file://///nas/docs/a', new URL('file://///nas/docs/a')])
    t.equal(toPath(ref, { windows: true }), '\\\\nas\\docs\\a');
  t.equal(toPath('b', { cwd: 'file://///nas/docs', windows: true }), '\\\\nas\\docs\\b');
  t.throws(() => toPath('file://////nas/docs/a', { windows: true }), {
    code: 'ERR_INVALID_FILE_URL_PATH',
  });
});

t.test(
  'import.meta.resolve drops a final # before it can be refused, as the manual says',
  async (t) => {
    t.equal(import.meta.resolve('./refusals.test.js#'), import.meta.url);
  },
);

t.test('the length limit', async (t) => {
  const longest = `/${'a'.repeat(2 ** 20 - 1)}`;
  t.equal(toPath(longest, { windows: false }), longest);
  t.equal(refusalOf(`${longest}a`).code, 'ERR_FS_URL_TOO_LONG');
  t.equal(refusalOf(Buffer.from(`${longest}a`)).code, 'ERR_FS_URL_TOO_LONG');
  t.equal(
    toPath(Buffer.alloc(2 ** 20, '/é.'), { windows: false }).length,
    786432,
    'bytes are counted as given',
  );
  t.equal(toURL(`data:,${longest}`).pathname, `,${longest}`);
});

t.test('the limit holds for whatever has to be converted', async (t) => {
  const name = 'é'.repeat(2 ** 20 + 1);
  const start = 'file:///C:/';
  const handler = { stat: async () => {} };
  const instances = [
    createFs({ base: start }),
    createFs({ base: 'https://example.com/', schemes: { 'https:': handler } }),
  ];
  const tooLong = { code: 'ERR_FS_URL_TOO_LONG' };
  for (const ref of [new Path(name), new Path(Buffer.from(name)), new URL(start + name)]) {
    for (const call of [toPath, dirname, encodeReference, keyOf, (base) => toURL('a', { base })])
      t.throws(() => call(ref), tooLong);
    for (const { stat } of instances) await t.rejects(stat(ref), tooLong);
  }
  t.throws(() => toURL(new Path(`/${name}`)), tooLong);
  t.throws(() => dirname(new URL(`https://example.com/${name}`)), tooLong);
  t.equal(toPath(new URL(`${start}a?v=${name}`), { windows: true }), 'C:\\a');

  const { backend, calls } = recorder();
  await createFs({ backend }).stat(new Path(name));
  t.equal(calls[0][1].length, name.length, 'a Path that needs no converting is left to Node');
});
