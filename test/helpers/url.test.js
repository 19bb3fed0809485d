import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { toPath, url } from '../../build/path.js';
import { holds, oddNames, textOf } from '../support/arbitraries.js';

t.test('each value is one raw name, or part of one', async (t) => {
  t.equal(url`./users/${'C# 100%'}.json`, './users/C%23%20100%25.json');
  t.equal(url`${'file:'}/${1}-${2n}`, 'file%3A/1-2');
  t.equal(url`${'C:'}`, 'C%3A');
  t.equal(url`a${''}.txt`, 'a.txt');
  t.equal(url`${'..'}.txt`, '...txt');
  t.equal(url`${'%2e%2e'}/x`, '%252e%252e/x');
  t.equal(
    url`https://example.com:${8080}/a?q=${'&b'}&r=${''}`,
    'https://example.com:8080/a?q=%26b&r=',
  );
  t.equal(url`plain`, 'plain');
});

t.test('refusals', async (t) => {
  const refused = [
    ...[
      'a/b',
      'a\\b',
      'a\0',
      '\ud800',
      '',
      '.',
      '..',
      undefined,
      null,
      true,
      ['a'],
      new URL('file:///'),
    ].map((value) => () => url`a/${value}/b`),
    () => url`.${'.'}/x`,
    () => url`${'.'}${'.'}`,
    () => url`%2e${'.'}`,
    () => url`file:${'..'}`,
    () => url`a\\${'..'}\\b`,
    () => url`${''}/etc`,
    () => url`${'..'}?x`,
    () => url`${'file'}:///x`,
    () => url`${''}file:///x`,
    () => url`/${'C'}:/x`,
    () => url`${'C'}|/x`,
    () => url`file:///${'C:'}/x`,
    () => url`file://${'host'}/x`,
    () => url`%${'2e'}`,
    () => url`%2${'F'}`,
    () => url`%${''}41`,
    () => url`C:\users${1}`,
  ];
  for (const run of refused)
    t.throws(run, { name: 'TypeError', code: 'ERR_INVALID_ARG_VALUE' }, String(run));
  t.throws(() => url('a'), { code: 'ERR_INVALID_ARG_TYPE' });
});

t.test('no value leaves its segment', async (t) => {
  const values = fc.oneof(oddNames, textOf(['.', '/', '2', 'e', 'C', 'file'], 3));
  const around = fc.constantFrom('', '', '.', 'x', '%', '%2', ':', '|');
  const starts = fc.constantFrom('', './', 'users/', 'file:///base/');
  const property = fc.property(starts, around, values, around, (start, before, value, after) => {
    const literals = [start + before, `${after}/end`];
    let reference;
    try {
      reference = url(Object.assign(literals, { raw: literals }), value);
    } catch (error) {
      return assert.equal(error.code, 'ERR_INVALID_ARG_VALUE');
    }
    const folder = start === 'users/' ? '/base/users/' : '/base/';
    assert.equal(
      toPath(reference, { base: 'file:///base/', windows: false }),
      `${folder}${before}${value}${after}/end`,
    );
  });
  await holds(t, 'url', property, 6000);
});
