// The extension is the end of the name as the caller wrote it.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { basename, decodeName, extname, format, isSame, parse, Path } from '../../build/path.js';
import { holds, textOf } from '../support/arbitraries.js';

t.test('examples', async (t) => {
  const table = [
    ['file:///a/Dr.%20M%C3%BCller', '.%20M%C3%BCller'],
    [new URL('file:///a/Dr. Müller'), '.%20M%C3%BCller'],
    ['file:///a/Dr. Müller', '. Müller'],
    ['https://example.com/Dr. Müller?a.b', '. Müller'],
    ['logs/a.12:30', '.12:30'],
    ['logs/a.12%3a30', '.12%3a30'],
    ['a.100%', '.100%'],
    ['x.%65nv', '.env'],
    ['x%2Eenv', '.env'],
    ['x.%%34%31', '.%2541'],
    ['file:///a.b/c/..', '.b'],
    [new Path('a.C#'), '.C%23'],
    [new Path('logs/a.12:30'), '.12:30'],
  ];
  for (const [ref, extension] of table)
    t.strictSame([extname(ref), parse(ref).ext], [extension, extension], String(ref));
});

t.test('it can be cut off the text, and put back', async (t) => {
  const names = textOf(
    ['a', 'T1', '.', '.', ':', '%3A', '%20', '%c3%a9', 'é', '%25', '%23', '[', '%5B', '~'],
    6,
    1,
  );
  const starts = fc.constantFrom('./', 'a.b/', 'file:///C:/a/', 'https://example.com/');
  const property = fc.property(starts, names, (start, name) => {
    const ref = `${start}x${name}`;
    const ext = extname(ref);
    assert.equal(ext, name.includes('.') ? name.slice(name.lastIndexOf('.')) : '');
    assert.equal(parse(ref).ext, ext);
    assert.equal(decodeName(basename(ref, ext)) + decodeName(ext), decodeName(basename(ref)));
    const { dir, name: stem } = parse(ref);
    assert.ok(start.startsWith('https:') || isSame(format({ dir, name: stem, ext }), ref));
  });
  await holds(t, 'extname', property, 4000);
});
