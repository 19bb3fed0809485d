// On `Path`s, each function names the file that `node:path` names, or refuses.
import assert from 'node:assert/strict';
import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import { textOf } from '../support/arbitraries.js';
import { CODES } from '../support/oracle.js';

const { raw } = String;
// prettier-ignore
const STARTS = {
  none: ['', '', '.\\', './', '..\\'],
  rooted: ['\\', '/', '/', '///'],
  drive: ['C:\\', 'c:/', 'E:\\', 'Z:\\', 'E:\\\\'],
  'drive-relative': ['C:', 'E:', 'e:', 'Z:'],
  share: [raw`\\nas\docs`, '//nas/docs/', '\\\\NAS\\\\docs\\', '\\\\nas\\other\\', '//localhost/c$/', '\\\\é\\a#\\'],
  device: [raw`\\.\pipe`, '//./C:/', '\\\\?\\Volume{1}\\', raw`\\?\C:`],
  long: ['\\\\?\\C:\\', '//?/E:/', '\\\\?\\UNC\\nas\\docs\\'],
  incomplete: [raw`\\nas`, '//srv', '//nas/', raw`\\?\UNC\nas`, '\\\\.\\'],
};
// prettier-ignore
const pieces = ['\\', '\\', '/', '/', '/', '.', '..', '/../', 'a', 'b', 'x.js', 'C:', 'C|', '%41', '#', '?', ' ', 'é'];
const paths = fc
  .constantFrom(...Object.keys(STARTS))
  .chain((kind) => fc.tuple(fc.constant(kind), fc.constantFrom(...STARTS[kind]), textOf(pieces, 4)))
  .map(([kind, start, rest]) => ({ kind, text: start + rest }));

const short = (text) =>
  text
    .replaceAll('/', '\\')
    .replace(/^\\\\\?\\(?:(UNC\\)|(?=[a-z]:\\))/i, (_, unc) => (unc ? '\\\\' : ''));
const isSpecial = (text) => /^[\\/]{2}[.?][\\/]/.test(text);

/** Gives, for each kind of root, how many comparisons were not refused. */
export async function compareWithNode(windows, { seed, numRuns }) {
  const ours = await import('../../build/path.js');
  const { nativePathOf, requireInput } = await import('../../build/resolver/index.js');
  const node = windows ? win32 : posix;
  const { decodeName, Path } = ours;
  const counts = Object.fromEntries(Object.keys(STARTS).map((kind) => [kind, 0]));
  const fileOf = (text) =>
    windows
      ? short(`${node.resolve(short(text))}\\`)
          .toLowerCase()
          .replace(/\\+$/, '')
      : node.resolve(text);

  /** Each step has its own, so that a bad result cannot pass for a refusal. */
  function unlessRefused(step) {
    try {
      return step();
    } catch (error) {
      assert.ok(CODES.includes(error.code), error);
      assert.match(error.message, /^Refused .*: .*\. .*\.$/s);
      return undefined;
    }
  }

  function nativeOf(ref) {
    const native = unlessRefused(() => nativePathOf(requireInput(ref || '.'), { windows }, 'read'));
    // A name such as `C:x` or `file:` is refused where it would be used.
    assert.ok(native !== undefined || (windows && /:|%3A/.test(ref.replace(/^file:/, ''))), ref);
    return native;
  }

  function check(parts) {
    const texts = parts.map(({ text }) => text);
    const [first, second = ''] = texts;
    const given = texts.map((text) => new Path(text));
    // Above a long form's share or a device, the versions of Node climb to different places.
    const shorts = windows
      ? texts.map((text, i) => (i === 0 || isSpecial(text) ? short(text) : text))
      : texts;
    function same(name, call, expected, compare = (ref) => nativeOf(ref) && fileOf(nativeOf(ref))) {
      const result = unlessRefused(call);
      const actual = result === undefined ? undefined : compare(result);
      if (actual === undefined) return;
      counts[parts[0].kind]++;
      assert.deepEqual([name, texts, actual], [name, texts, expected]);
    }
    const asName = (name) => decodeName(name);
    const at = texts.findIndex(Boolean);
    same('join', () => ours.join(...given), fileOf(node.join(...texts.with(at, shorts.at(at)))));
    same('resolve', () => ours.resolve(...given), fileOf(node.resolve(...shorts)));
    same('normalize', () => ours.normalize(given[0]), fileOf(node.normalize(shorts[0])));
    same('dirname', () => ours.dirname(given[0]), fileOf(node.dirname(shorts[0])));
    same('basename', () => ours.basename(given[0]), node.basename(shorts[0]), asName);
    same('extname', () => ours.extname(given[0]), node.extname(shorts[0]), asName);
    same('isAbsolute', () => ours.isAbsolute(given[0]), node.isAbsolute(first), Boolean);
    const parsed = node.parse(shorts[0]);
    for (const key of ['root', 'dir'])
      same(`parse ${key}`, () => ours.parse(given[0])[key], fileOf(parsed[key]));
    same('parse base', () => ours.parse(given[0]).base, parsed.base, asName);
    for (const base of ['x', '..'])
      same(
        'format',
        () => ours.format({ dir: given[0], base }),
        fileOf(node.format({ dir: first, base })),
      );
    // Between two shares Node gives a way that leads to neither, so the way is checked by taking it.
    const to = new Path(second);
    same('relative', () => ours.resolve(given[0], ours.relative(given[0], to)), fileOf(second));
  }

  fc.assert(fc.property(fc.array(paths, { minLength: 1, maxLength: 3 }), check), {
    seed,
    numRuns,
    includeErrorInReport: true,
  });
  return counts;
}
