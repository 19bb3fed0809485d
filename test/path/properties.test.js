import assert from 'node:assert/strict';
import { posix } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import * as path from '../../build/path.js';
import { fromNative } from '../../build/escaper/from-native.js';
import {
  holds,
  isPlain,
  oddBytes,
  plainStrings,
  references,
  textOf,
} from '../support/arbitraries.js';
import { needs } from '../support/needs.js';
import { CODES } from '../support/oracle.js';

const { basename, format, join, normalize, parse, Path, relative, resolve, toPath, toURL } = path;

/** The file that a reference names, as comparable text. Slashes at the end do not count. */
function named(ref) {
  const url = toURL(ref);
  const bytes = url.pathname.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const tidy =
    url.protocol === 'file:'
      ? bytes.replace(/\/+/g, '/').replace(/^\/[a-z]:/i, (drive) => drive.toUpperCase())
      : bytes;
  return url.protocol + url.host + tidy.replace(/\/+$/, '');
}

function accepted(ref) {
  try {
    normalize(ref);
    toURL(ref);
    return ref !== '';
  } catch (error) {
    assert.ok(CODES.includes(error.code), error);
    return false;
  }
}
const anyReference = references.filter(accepted);

function assertLikeNode(actual, expected) {
  if (isPlain(expected)) assert.equal(actual, expected);
  else assert.equal(path.decodeName(actual), expected);
}

t.test('plain strings agree with node:path.posix', needs('posix'), async (t) => {
  const several = fc.array(plainStrings, { maxLength: 4 });
  await holds(
    t,
    'one argument',
    fc.property(plainStrings, (text) => {
      for (const name of ['normalize', 'dirname', 'basename', 'extname'])
        assertLikeNode(path[name](text), posix[name](text));
      assert.equal(path.isAbsolute(text), posix.isAbsolute(text));
      // Node's parse('/..') disagrees with its own extname('/..').
      const expected = {
        ...posix.parse(text),
        ...(/^\/\.\.\/*$/.test(text) && { name: '..', ext: '' }),
      };
      for (const [key, part] of Object.entries(parse(text))) assertLikeNode(part, expected[key]);
    }),
    5000,
  );
  await holds(
    t,
    'join',
    fc.property(several, (texts) => assertLikeNode(join(...texts), posix.join(...texts))),
  );
  await holds(
    t,
    'resolve',
    fc.property(several, (texts) =>
      assert.equal(toPath(resolve(...texts)), posix.resolve(...texts)),
    ),
  );
  await holds(
    t,
    'relative',
    fc.property(plainStrings, plainStrings, (a, b) =>
      assertLikeNode(relative(a, b), posix.relative(a, b)),
    ),
  );
  await holds(
    t,
    'basename with a suffix',
    fc.property(plainStrings, fc.constantFrom('.txt', 'a', '.d', 'c.txt', ''), (text, suffix) => {
      // With a slash at the end, Node can keep that slash in the name.
      fc.pre(!text.endsWith('/'));
      assertLikeNode(basename(text, suffix), posix.basename(text, suffix));
    }),
  );
  const part = fc.constantFrom(undefined, '', 'a', '.b', 'c.d');
  const parts = fc.record({
    root: fc.constantFrom(undefined, '', '/'),
    dir: plainStrings,
    base: part,
    name: part,
    ext: part,
  });
  await holds(
    t,
    'format',
    fc.property(parts, (given) => {
      assertLikeNode(format(given), posix.format(given).replace(/^\/\//, '/'));
    }),
  );
});

t.test('any references', needs('posix'), async (t) => {
  await holds(
    t,
    'normalize(x) names x',
    fc.property(anyReference, (x) => assert.equal(named(normalize(x)), named(x))),
    4000,
  );
  await holds(
    t,
    'format(parse(x)) names x',
    fc.property(anyReference, (x) => assert.equal(named(format(parse(x))), named(x))),
    4000,
  );
  const dotted = textOf(['a', 'T1', '.', '.', '-', '%3A', ':', '%20', '|', '%25', 'é'], 6, 1);
  await holds(
    t,
    'name + ext names the same file as base',
    fc.property(fc.oneof(anyReference, dotted.map((name) => `./${name}`).filter(accepted)), (x) => {
      const { base, name, ext } = parse(x);
      // Only under a server can a name have a slash or a NUL.
      fc.pre(base !== '' && !/%2F|%00/.test(base));
      const wholes = [`./${name}${ext}`, format({ name, ext }), `./${basename(x, ext)}${ext}`];
      for (const whole of wholes) assert.equal(named(whole), named(base));
    }),
    6000,
  );
  const remote = textOf(['a', 'b', '/', '/', '%2F', '%2B', '+', ':', 'é', '%20', '|'], 6).map(
    (rest) => `https://h/${rest}`,
  );
  const either = fc.oneof(anyReference, remote);
  await holds(
    t,
    'resolve(a, relative(a, b)) names b',
    fc.property(either, either, (a, b) => {
      assert.equal(named(resolve(a, relative(a, b))), named(b));
    }),
    4000,
  );
  const dirs = fc.oneof(
    anyReference,
    fc.constantFrom('.', '/', 'file:///', new Path('a%'), new URL('https://h/a?q')),
  );
  await holds(
    t,
    'basename(join(dir, name)) is name',
    fc.property(dirs, oddBytes, (dir, bytes) => {
      const name = fromNative(bytes, false);
      assert.equal(basename(join(dir, name)), name);
    }),
    4000,
  );
});
