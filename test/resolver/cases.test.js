import t from 'tap';
import { createFs, Path, toPath } from '../../build/index.js';
import { inMemory } from '../support/backends.js';
import { cases, shared } from '../support/folders.js';
import { CODES, fileOf, mayBeRefused } from '../support/oracle.js';

const wpt = shared('wpt/file-urls.json');
const skipWithout = (data) => ({ skip: data === undefined && '../shared is not here' });

t.test('cases.json: toPath', async (t) => {
  for (const { input, base, windows, path, error } of cases.toPath) {
    const run = () => toPath(input, { base, windows });
    if (error) t.throws(run, { name: 'TypeError', code: error }, JSON.stringify(input));
    else t.equal(run(), path, JSON.stringify(input));
  }
});

t.test(
  'cases.json: names',
  { skip: process.platform === 'win32' && 'they are POSIX names' },
  async (t) => {
    for (const { onDisk, returned } of cases.names) {
      const { backend } = inMemory({ [`/d/${onDisk}`]: onDisk });
      const fs = createFs({ backend, base: new Path('/d') });
      t.strictSame(await fs.readdir('.'), [returned]);
      t.equal(await fs.readFile(returned, 'utf8'), onDisk);
    }
  },
);

for (const windows of [false, true]) {
  t.test(`web-platform-tests, windows: ${windows}`, skipWithout(wpt), async (t) => {
    for (const { input, base, failure, ...parsed } of wpt) {
      const expected = failure ? undefined : fileOf(parsed, windows)?.toString();
      const title = JSON.stringify([input, base]);
      let actual;
      try {
        actual = toPath(input, { base: base ?? 'file:///', windows });
      } catch ({ code }) {
        t.ok(CODES.includes(code), `${title} is refused with ${code}`);
        t.ok(expected === undefined || mayBeRefused(input, windows), `${title} gives cause`);
        continue;
      }
      t.equal(actual, expected, title);
    }
  });
}
