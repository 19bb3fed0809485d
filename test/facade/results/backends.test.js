// A backend can deliver a result in another way than Node does.
import nodeFs from 'node:fs';
import { Readable } from 'node:stream';
import extra from 'fs-extra';
import t from 'tap';
import { createFs, Path } from '../../../build/fs.js';
import { tempFolder } from '../../support/folders.js';

const base = new Path(tempFolder(t, { 'a%20b/C#': '' }));

t.test('fs-extra answers with a promise where there is no callback', async (t) => {
  const fs = createFs({ backend: extra, base });
  t.strictSame(await fs.readdir('.'), ['a%2520b']);
  t.has(await fs.readdir('a%2520b', { withFileTypes: true }), [{ name: 'C%23' }]);
  for (const call of [fs.realpath, fs.realpath.native, fs.mkdtemp])
    t.match(await call('a%2520b/C%23'), '/a%2520b/C%23');
  t.match(await fs.mkdir('new%23/a', { recursive: true }), /\/new%23$/);
  const dir = await fs.opendir('a%2520b');
  t.match(await dir.read(), { name: /^C%23/ });
  await dir.close();

  const { promises } = createFs({ backend: { promises: extra }, base });
  const names = await new Promise((resolve) => promises.readdir('.', (_, got) => resolve(got)));
  t.strictSame(names, ['a%2520b', 'new%23']);
});

t.test('a result that arrives in two ways is escaped once', async (t) => {
  function readdir(path, options, callback) {
    const result = nodeFs.promises.readdir(path, options);
    result.then((entries) => callback(null, entries), callback);
    return result;
  }
  const fs = createFs({ backend: { readdir, readdirSync: nodeFs.promises.readdir }, base });
  let given;
  const returned = await fs.readdir('.', { withFileTypes: true }, (_, got) => (given = got));
  t.strictSame([given[0].name, returned[0].name], ['a%2520b', 'a%2520b']);
  t.has(await fs.readdirSync('.'), ['a%2520b']);
  t.has(await new Promise((resolve) => fs.readdir('no', {}, resolve)), { code: 'ENOENT' });
});

t.test('a Dir whose two ways to iterate call each other', async (t) => {
  async function* entries() {
    yield { name: 'C#' };
  }
  const dirs = [
    { entries, [Symbol.asyncIterator]: () => dirs[0].entries() },
    { entries: () => dirs[1][Symbol.asyncIterator](), [Symbol.asyncIterator]: entries },
  ];
  for (const each of dirs) {
    const dir = createFs({ backend: { opendirSync: () => each } }).opendirSync('a');
    for (const iterable of [dir, dir.entries()])
      t.strictSame(await Readable.from(iterable).toArray(), [{ name: 'C%23' }]);
  }
});
