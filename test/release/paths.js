import nodePath from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import fc from 'fast-check';
import t from 'tap';
import { whyMissing } from '../../scripts/release.js';
import { plainStrings, references, textOf } from '../support/arbitraries.js';
import { expectNoRegression } from '../support/release.js';

const skip = whyMissing();
const GIVE_LOCATIONS = ['dirname', 'join', 'normalize', 'resolve'];
const names = fc.constantFrom(...GIVE_LOCATIONS, 'basename', 'extname', 'isAbsolute', 'relative');
const natives = textOf(['/', '/', '.', '..', 'a', 'x.js', 'C:', '%41', '#', ' ', 'é', '\\'], 6);
const takeTwo = new Set(['join', 'relative', 'resolve']);
const apply = (module, name, args) => module[name](...args.slice(0, takeTwo.has(name) ? 2 : 1));

t.test('the path functions, on plain strings', { skip }, (t) =>
  expectNoRegression(t, {
    cases: fc.tuple(names, plainStrings, plainStrings),
    runs: 10_000,
    byNode: ([name, ...args]) => apply(nodePath.posix, name, args),
    byBuild: ({ path }, [name, ...args]) => apply(path, name, args),
  }),
);

const spellings = {
  Paths: ({ Path }, native) => new Path(native),
  'a URL and a Path': ({ Path }, native, i) => (i ? new Path(native) : pathToFileURL(native).href),
};
for (const [title, spell] of Object.entries(spellings)) {
  t.test(`the path functions, on ${title}`, { skip }, (t) =>
    expectNoRegression(t, {
      cases: fc.tuple(names, natives, natives),
      runs: 10_000,
      byNode([name, ...args]) {
        const result = apply(nodePath, name, args);
        return GIVE_LOCATIONS.includes(name) ? nodePath.resolve(result) : String(result);
      },
      byBuild({ path }, [name, ...args]) {
        const result = apply(
          path,
          name,
          args.map((native, i) => spell(path, native, i)),
        );
        const gives = GIVE_LOCATIONS.includes(name);
        return gives ? nodePath.resolve(path.toPath(result)) : path.decodeName(String(result));
      },
    }),
  );
}

/** The changelog has these refusals, and test/syntax their tests. */
const isStillTaken = (ref) => !/[?#]|\/file:\//i.test(ref);

t.test('toPath', { skip }, (t) =>
  expectNoRegression(t, {
    cases: fc.tuple(
      references.filter(isStillTaken),
      fc.constantFrom('file:///C:/a/b', 'file:///a/'),
      fc.boolean(),
    ),
    runs: 20_000,
    byNode: ([ref, base, windows]) => fileURLToPath(new URL(ref, base), { windows }),
    byBuild: ({ path }, [ref, base, windows]) => path.toPath(ref, { base, windows }),
  }),
);
