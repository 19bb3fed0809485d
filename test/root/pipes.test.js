// The calls on a whole file reject at once for what is no regular file.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { modes, rootAt } from '../support/roots.js';

const wholeFile = [
  (root, at) => root.readFile(at),
  (root, at) => root.readFile(at, { flag: 'a+' }),
  (root, at) => root.readJson(at),
  (root, at) => root.writeFile(at, 'x'),
  (root, at) => root.writeFile(at, ['x']),
  (root, at) => root.appendFile(at, 'x'),
  (root, at) => root.writeJson(at, 1),
  (root, at) => root.writeJson(at, 1, { keepStyle: true }),
  (root, at) => root.copyFile(at, 'copy'),
  (root, at) => root.copyFile('file', at),
];

function withPipes(t) {
  const dir = tempFolder(t, { file: 'text', 'a/b/': '' });
  execFileSync('mkfifo', [`${dir}/pipe`, `${dir}/a/b/pipe`]);
  fs.symlinkSync('a/b/pipe', `${dir}/link`);
  return dir;
}

for (const [mode, options] of Object.entries(modes)) {
  t.test(`a pipe, ${mode}`, needs('shell'), async (t) => {
    const dir = withPipes(t);
    const root = await rootAt(t, dir, options);
    const expectRejected = async (at) => {
      for (const call of wholeFile)
        await t.rejects(call(root, at), { code: 'EFTYPE' }, `${at} ${call}`);
    };
    for (const at of ['pipe', 'a/b/pipe', 'link']) await expectRejected(at);

    const other = fs.openSync(`${dir}/pipe`, 'r+');
    t.teardown(() => fs.closeSync(other));
    fs.writeSync(other, 'waiting');
    await expectRejected('pipe');
    t.equal(fs.readSync(other, Buffer.alloc(99)), 'waiting'.length, 'nothing is taken or added');
    t.notOk(fs.existsSync(`${dir}/copy`));
    t.ok(fs.statSync(`${dir}/pipe`).isFIFO());
  });

  t.test(
    `open waits for the other end, and holds up no other call, ${mode}`,
    needs('shell'),
    async (t) => {
      const root = await rootAt(t, withPipes(t), options);
      const reading = root.open('a/b/pipe');
      await root.rename('file', 'moved');
      const [writer, reader] = await Promise.all([root.open('a/b/pipe', 'w'), reading]);
      await writer.writeFile('through').finally(() => writer.close());
      t.equal(await reader.readFile('utf8').finally(() => reader.close()), 'through');
    },
  );
}
