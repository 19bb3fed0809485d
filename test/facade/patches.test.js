// Tools that patch a module. Every change is inside a temporary folder.
import nodeFs from 'node:fs';
import t from 'tap';
import fs, { Path } from '../../build/fs.js';
import promises from '../../build/index.js';
import { installInto, tempFolder } from '../support/folders.js';
import { run } from '../support/run.js';

t.test('the promises of fs-url/fs follow a replaced fs.promises', async (t) => {
  const dir = tempFolder(t, { 'C#': '' });
  const removed = [];
  const { restore } = t.intercept(nodeFs, 'promises', {
    value: { rm: async (path) => removed.push(path) },
  });
  await fs.promises.rm(new Path(`${dir}/C#`));
  t.equal(fs.promises.unlink, undefined);
  restore();
  t.strictSame([removed, nodeFs.readdirSync(dir)], [[`${dir}/C#`], ['C#']]);
  t.equal(fs.promises, promises);

  t.intercept(nodeFs, 'promises', { value: promises });
  t.equal(fs.promises, promises, 'a twin in that place would otherwise decode twice');
});

t.test('streams after gracefulify of fs-url/fs', async (t) => {
  const dir = tempFolder(t, {
    'a b': 'other',
    'main.mjs': `
      import { finished } from 'node:stream/promises';
      import graceful from 'graceful-fs';
      import fs, { Path } from 'fs-url/fs';
      graceful.gracefulify(fs);
      for (const ref of [new Path('a%20b'), 'C%23']) {
        await finished(fs.createWriteStream(ref).end('new'));
        const stream = new fs.ReadStream(ref, 'utf8');
        console.log(...(await stream.toArray()), stream.path);
      }`,
  });
  installInto(dir, ['graceful-fs']);
  t.equal(run(dir, 'node', 'main.mjs'), 'new a%20b\nnew C#\n');
  t.equal(nodeFs.readFileSync(`${dir}/a b`, 'utf8'), 'other');
});
