import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { createFs, Path } from '../../build/fs.js';
import { holds } from '../support/arbitraries.js';
import { tempFolder } from '../support/folders.js';

t.test(
  'an exclude that excludes nothing changes nothing',
  { skip: !nodeFs.globSync && 'it needs Node 22' },
  async (t) => {
    const files = ['out.js', 'base/in.js', 'base/.dot/a.js', 'base/a/in.js', 'base/a/b/c.ts'];
    const top = `${tempFolder(t, Object.fromEntries(files.map((name) => [`1/2/3/${name}`, ''])))}/1/2/3`;
    const { globSync } = createFs({ base: new Path(`${top}/base`) });
    // prettier-ignore
    const name = fc.constantFrom(
    '*', '*', '**', '**', 'a', 'b', 'in.js', '*.{js,ts}', '{a,b}', '.dot', '.*', '?', '.', '..', '', '[a.]', '[.][.]', '{..,a}', '{,a}',
    `{${top}/out.js,in.js}`, '@(a|b)', '!(a)', '!a', '#a', 'a\\b',
  );
    // None starts at the system's root, or climbs out of the temporary folder.
    const pattern = fc
      .array(name, { minLength: 1, maxLength: 3 })
      .map((names) => names.join('/'))
      .filter((text) => !/^(?:\/|\{,)/.test(text));
    const found = (patterns, more) =>
      globSync(patterns, { withFileTypes: true, ...more })
        .map((entry) => path.resolve(top, 'base', entry.parentPath, entry.name))
        .sort();
    let matches = 0;
    const property = fc.property(
      fc.oneof(pattern, fc.array(pattern, { maxLength: 2 })),
      (patterns) => {
        const expected = found(patterns);
        matches += expected.length;
        assert.deepEqual(found(patterns, { exclude: () => false }), expected);
      },
    );
    await holds(t, 'under a base', property, 1500);
    t.ok(matches > 1000, `${matches} matches`);
  },
);
