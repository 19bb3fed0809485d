// What a read and a save do to numbers, and to values that JSON has no form for.
import assert from 'node:assert/strict';
import vm from 'node:vm';
import fc from 'fast-check';
import t from 'tap';
import { createFs } from '../../build/index.js';
import { holds } from '../support/arbitraries.js';
import { inMemory } from '../support/backends.js';

const LONG = '1234567890123456789';

function read(text) {
  return createFs({ backend: { promises: { readFile: async () => text } } }).readJson('f');
}

async function written(value, spaces = 0) {
  let text;
  const writeFile = async (_, data) => (text = data);
  await createFs({ backend: { promises: { writeFile } } }).writeJson('f', value, spaces);
  return text.slice(0, -1);
}

t.test('a change of one key leaves a long integer as it is', async (t) => {
  for (const keepStyle of [false, true]) {
    const { fs, backend } = inMemory({ '/f': `{\n  "channel": ${LONG},\n  "v": 1\n}\n` });
    const { readJson, writeJson } = fs.promises;
    await writeJson('/f', { ...(await readJson('/f')), v: 2 }, { keepStyle });
    t.equal(backend.readFileSync('/f', 'utf8'), `{\n  "channel": ${LONG},\n  "v": 2\n}\n`);
  }
});

t.test('only an integer whose digits a number would change is a bigint', async (t) => {
  const values = [
    ['9007199254740992', 2 ** 53],
    ['9007199254740993', 9007199254740993n],
    ['-9007199254740993', -9007199254740993n],
    ['1234567890123456800', 1234567890123456800],
    ['1152921504606846976', 2n ** 60n],
    [`1${'0'.repeat(20)}`, 1e20],
    [`1${'0'.repeat(21)}`, 10n ** 21n],
    [`1${'0'.repeat(400)}`, 10n ** 400n],
    ['-1e+21', -1e21],
    ['-0', -0],
    [`${LONG}.0`, Number(LONG)],
    [`0.${LONG}`, Number(`0.${LONG}`)],
    [`${LONG}E-3`, Number(`${LONG}E-3`)],
    [`"\\"${LONG}\\\\"`, `"${LONG}\\`],
    ['"1e400"', '1e400'],
  ];
  for (const [text, value] of values) {
    t.equal(await read(text), value, text.slice(0, 30));
    assert.deepEqual(await read(`[${text},${LONG}]`), [value, BigInt(LONG)]);
  }
  const odd = await read(`{"b":1${LONG},"1":2${LONG},"b":3${LONG},"__proto__":4${LONG}}`);
  t.equal(await written(odd), `{"1":2${LONG},"b":3${LONG},"__proto__":4${LONG}}`);
  const deep = await read(`${'['.repeat(50_000)}${LONG}${']'.repeat(50_000)}`);
  let inner = deep;
  while (Array.isArray(inner)) [inner] = inner;
  t.equal(inner, BigInt(LONG));
  t.equal((await read(`["${'\\\\\\"'.repeat(3e6)}",${LONG}]`))[1], BigInt(LONG));
});

t.test('a number that is out of range is refused, and is no SyntaxError', async (t) => {
  for (const number of ['1e400', '1.5E+999', '9'.repeat(10_001)]) {
    await t.rejects(read(`{\n "a": ${number}}`), {
      name: 'RangeError',
      message: /^Cannot read JSON from "f": line 2, column 7 has a number that is out of range/,
    });
  }
  await t.rejects(read('-1e400'), { name: 'RangeError' });
  const longest = 1n - 10n ** 10_000n;
  t.ok((await read(await written(longest))) === longest);
  await t.rejects(written({ a: longest - 1n }), /"a" is too long/);
});

t.test('values read back as they were saved', async (t) => {
  const stringUnit = fc.constantFrom('"', '\\', LONG, '1e400', 'bigint', '$1', ':', ' ', 'é');
  const values = fc.jsonValue({ stringUnit });
  const asBefore = fc.asyncProperty(values, fc.nat(2), async (value, spaces) => {
    const text = JSON.stringify(value, undefined, spaces);
    assert.equal(await written(value, spaces), text);
    assert.deepEqual(await read(text), JSON.parse(text));
  });
  await holds(t, 'with no bigint, as by JSON.stringify and JSON.parse', asBefore, 500);
  const rows = fc.array(fc.tuple(fc.bigInt(-(2n ** 80n), 2n ** 80n), values));
  const digits = fc.asyncProperty(rows, async (all) => {
    const text = `[${all.map(([id, value]) => `[${id},${JSON.stringify(value)}]`).join()}]`;
    assert.equal(await written(all), text);
    assert.equal(await written(await read(text)), text);
  });
  await holds(t, 'with them, digit for digit', digits, 300);
});

t.test('no string is taken for a bigint', async (t) => {
  const stringify = t.capture(JSON, 'stringify', JSON.stringify);
  await written(1n);
  const marked = JSON.parse(stringify().find(({ args }) => args[0] === 1n).returned);
  t.equal(await written({ [marked]: [marked, 1n] }), `{"${marked}":["${marked}",1]}`);
});

t.test('a value that JSON would empty is refused, from any realm and at any depth', async (t) => {
  const refused = [
    ['new Map([["ann", 2]])', /a Map.*Object\.fromEntries/],
    ['new Proxy(new Map(), {})', /a Map/],
    ['new (class extends Map { get [Symbol.toStringTag]() { return "Cache"; } })()', /a Map/],
    ['new Set([1])', /a Set.*\[\.\.\.set\]/],
    ['new WeakMap()', /a WeakMap/],
    ['new WeakSet()', /a WeakSet/],
    ['Promise.resolve(1)', /a Promise.*Await/],
    ['({ then() {} })', /a Promise/],
    ['({ toJSON: () => new Set() })', /a Set/],
    ['NaN', /NaN.*null/],
    ['new Number(NaN)', /NaN.*null/],
    ['Infinity', /Infinity/],
    ['-Infinity', /-Infinity/],
  ];
  const { fs, vol } = inMemory({ '/f': '"old"' });
  for (const [source, what] of refused) {
    for (const value of [vm.runInThisContext(source), vm.runInNewContext(source)]) {
      const code = 'ERR_INVALID_ARG_VALUE';
      await t.rejects(fs.promises.writeJson('/f', value), { code, message: what });
      await t.rejects(fs.promises.writeJson('/f', [{ scores: value }]), /the value of "scores" is/);
    }
  }
  t.strictSame(vol.toJSON(), { '/f': '"old"' });
});

t.test('all else is as JSON.stringify has it', async (t) => {
  class Point {
    x = 1;
  }
  const value = {
    date: new Date(0),
    point: new Point(),
    boxed: new Number(1),
    missing: undefined,
    list: [undefined, () => {}, new Uint8Array(1), Buffer.from('a'), new URL('app:x')],
    map: Object.assign(new Map(), { toJSON: () => 'stands in' }),
    then: 'later',
  };
  t.equal(await written(value), JSON.stringify(value));
  t.equal(await written(Object.assign([1, 2], { every: '5m' })), '[1,2]');
});

t.test('a toJSON on every bigint does not turn a number into a string', async (t) => {
  t.teardown(() => delete BigInt.prototype.toJSON);
  BigInt.prototype.toJSON = function () {
    return String(this);
  };
  t.equal(await written(await read(`{"id":${LONG}}`)), `{"id":${LONG}}`);
  t.equal(await written(5n), '5');
});

t.test('a proxy that throws for a missing key, a cycle and a deep value', async (t) => {
  const get = (target, key) => (key in target || key === 'toJSON' ? target[key] : t.fail(key));
  t.equal(await written([new Proxy({ a: 1 }, { get }), 1n]), '[{"a":1},1]');
  const cycle = {};
  Object.assign(cycle, { a: cycle, b: cycle });
  await t.rejects(written(cycle), /circular/);
  const deep = Array.from({ length: 200 }).reduce((inner) => [inner], NaN);
  await t.rejects(written(deep), /NaN/);
});

t.test('a getter is asked once, as by JSON.stringify', async (t) => {
  let count = 0;
  const counted = {
    get n() {
      return ++count;
    },
  };
  t.equal(await written([new Date(0), counted]), '["1970-01-01T00:00:00.000Z",{"n":1}]');
  const hidden = new Proxy({}, { get: (_, key) => (key === 'toJSON' ? () => new Map() : 0) });
  await t.rejects(written(hidden), /a Map/);
});
