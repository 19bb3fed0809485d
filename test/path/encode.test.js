import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import whatwg from 'whatwg-url';
import { holds, references, textOf } from '../support/arbitraries.js';
import { CODES, standardURL } from '../support/oracle.js';
import { importUnderRules, windows } from '../support/platform.js';

const { encodeReference, Path } = await importUnderRules('path.js');

t.test('examples', async (t) => {
  const expected = [
    ['my page (1).map', 'my%20page%20%281%29.map'],
    ["./it's/../*/", './it%27s/../%2A/'],
    ['100%/caf%e9/é', '100%25/caf%e9/%C3%A9'],
    ['./a:b&c', './a:b%26c'],
    ['img/logo@2x.png', 'img/logo@2x.png'],
    ['a+b,c;d=e$f!/g:h', 'a+b,c;d=e$f!/g:h'],
    ['%40%2B%2c%3B%3D%3A%24%21', '%40%2B%2c%3B%3D%3A%24%21'],
    ['12:30/12:30', '12%3A30/12:30'],
    ['file:///Take #1.wav', 'file:///Take%20#1.wav'],
    ['file:///C#.md', 'file:///C#.md'],
    ['', ''],
    ['file:///a ?x', 'file:///a%20?x'],
    ['//localhost/a b', '//localhost/a%20b'],
    ['file:///C:/a b:c', 'file:///C:/a%20b:c'],
    ['file:///a.js?v=(1)&w=2#/a b', 'file:///a.js?v=%281%29&w=2#/a%20b'],
    [new URL('https://example.com:8/@a%2Fb/(c)'), 'https://example.com:8/@a%2Fb/%28c%29'],
    [new Path('../C# 100%25'), '../C%23%20100%2525'],
    [new Path('notes:v2'), 'notes%3Av2'],
    [Buffer.from('caf\xe9', 'latin1'), 'caf%E9'],
    ...(windows ? [[new Path('C:\\a (1)'), 'file:///C:/a%20%281%29']] : []),
  ];
  for (const [ref, text] of expected) t.equal(encodeReference(ref), text);
  for (const ref of ['C#.md', 'what?', ' a', '%2e%2e/x'])
    t.throws(() => encodeReference(ref), { code: 'ERR_FS_URL_LOSSY' });
  for (const ref of ['C:\\x', 'notes:v2.txt', 'data:,x'])
    t.throws(() => encodeReference(ref), { code: 'ERR_INVALID_URL_SCHEME' });
});

/** What a URL names, whichever of its characters are escaped. */
function meaningOf(text, base) {
  const { protocol, host, pathname, search, hash } = standardURL(text, base);
  const parts = [search, hash, ...pathname.split('/')];
  return [protocol, host, ...parts.map((part) => String(whatwg.percentDecodeString(part)))];
}

t.test('the laws', async (t) => {
  const bases = [windows ? 'file:///D:/a/b' : 'file:///a/b', 'file://host/share/a/b'];
  let encoded = 0;
  const punctuation = textOf([...`()'"<>*\`&=;,!$ a/`], 3);
  const property = fc.property(references, punctuation, (start, end) => {
    let text;
    try {
      text = encodeReference(start + end);
    } catch ({ code }) {
      return void assert.ok(CODES.includes(code), code);
    }
    encoded++;
    assert.equal(encodeReference(text), text);
    assert.doesNotMatch(text, /[^!-~]|["'()*<>\\`]/);
    const path = text.replace(/^(?:[a-z][^/:]*:)?(?:\/\/[^/]*)?|[?#].*/g, '');
    assert.match(path, /^(?:[\w.~/@+,;=:$!-]|%[\da-f]{2})*$/i);
    const count = (each) => each.replace(/[^@+,;=$!]/g, '').length;
    if (!/\.\.|%2e/i.test(start + end)) assert.equal(count(text), count(start + end), text);
    // URL parsing rewrites the name `C|` once dots bring it to the top. Its escape stays that name.
    if (/\.\.[/\\][a-z]\|/i.test(start)) return;
    for (const base of bases) assert.deepEqual(meaningOf(text, base), meaningOf(start + end, base));
  });
  await holds(t, 'it is safe, stable and the same to whatwg-url', property, 10_000);
  t.ok(encoded > 3000, `${encoded} were not refused`);
});
