// Calls of `glob` under a base. Their oracle is Node's `glob`, with the base as its working directory.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { tempFolder } from './folders.js';

// prettier-ignore
const FILES = [
  'out.js', 'next/a/in.js', 'base/in.js', 'base/.dot/a.js', 'base/a/in.js', 'base/a/a/in.js', 'base/a/b/c.ts',
  'base/b/c.d.ts', 'base/b/a/b/in.js',
];

/** Lays out a tree. The folder `elsewhere` has some of the base's names, as other kinds of file. */
export function globTree(t, name) {
  const files = Object.fromEntries(
    FILES.map((file) => [`1/2/3/${file.replace('base', name)}`, '']),
  );
  const dir = tempFolder(t, { ...files, 'elsewhere/a': '' });
  const top = path.join(dir, '1/2/3');
  return { top, base: path.join(top, name), elsewhere: path.join(dir, 'elsewhere') };
}

/**
 * Two limits in docs/limits.md are left out: a `..` that is spelled with braces or brackets, and
 * the `Dirent` of a match that is the base or above it.
 */
export function globCalls({ top, base }) {
  // prettier-ignore
  const name = fc.constantFrom(
    '*', '*', '*', '**', '**', 'a', 'b', 'in.js', '*.{js,ts}', '*.[jt]s', '*.{js,d.ts}', '{a,b}', '.dot', '.*', '?', '.', '..',
    '', '[a.]', '{,a}', '{**,*}', `{${top.replaceAll('\\', '/')}/out.js,in.js}`, '@(a|b)', '!(a)', '!a', '#a', 'a\\b',
  );
  // None starts at the system's root, or climbs out of the temporary folder.
  const pattern = fc
    .array(name, { minLength: 1, maxLength: 3 })
    .map((names) => names.join('/'))
    .filter((text) => !/^(?:\/|\{,)/.test(text));
  // On Windows, a twin gives an absolute location as a URL.
  const folderOf = ({ parentPath }) =>
    parentPath.startsWith('file:') ? fileURLToPath(parentPath) : parentPath;
  const placeOf = (entry) => path.resolve(base, folderOf(entry), entry.name);
  const excludes = {
    nothing: () => false,
    'the name a': ({ name }) => name === 'a',
    'folders called a': (entry) => entry.isDirectory() && entry.name === 'a',
    'files called a': (entry) => entry.isFile() && entry.name === 'a',
    'the name b, and scripts': ({ name }) => name === 'b' || name.endsWith('.js'),
    'dot names': ({ name }) => name.startsWith('.'),
    'the top a': (entry) => placeOf(entry) === path.join(base, 'a'),
    'a/b': (entry) => placeOf(entry) === path.join(base, 'a/b'),
    'a/a': (entry) => placeOf(entry) === path.join(base, 'a/a'),
    'the name next': ({ name }) => name === 'next',
  };
  const calls = fc.tuple(
    fc.oneof(pattern, fc.array(pattern, { maxLength: 2 })),
    fc.constantFrom(...Object.keys(excludes)),
  );

  /** The sorted matches of a call that `glob` makes, in the working directory `cwd`. */
  async function matches(glob, cwd, [patterns, exclude]) {
    const before = process.cwd();
    process.chdir(cwd);
    try {
      const entries = await glob(patterns, { withFileTypes: true, exclude: excludes[exclude] });
      const places = entries.map((entry) => entry && placeOf(entry));
      return places.filter((place) => !path.join(base, '/').startsWith(place + path.sep)).sort();
    } finally {
      process.chdir(before);
    }
  }
  return { calls, matches };
}
