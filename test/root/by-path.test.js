// A root that goes by path cannot be redirected by the calls of its own thread.
import fs from 'node:fs';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { Path } from '../../build/index.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { collect, layOut, modes, OUTSIDE, rootAt } from '../support/roots.js';

const byPath = { backend: fs };

const movers = [...Object.entries(modes), ['on the folder above', byPath, '..']];
for (const [mode, options, folder = '.'] of movers) {
  t.test(
    `a link that a root ${mode} moves over a file during a read`,
    needs('links'),
    async (t) => {
      const top = tempFolder(t, { secret: 'outside' });
      layOut(`${top}/root`, { f: 'inside', secret: '', 'a/': '', 'a/l': '-> ../secret' });
      let arrived;
      const atOpen = new Promise((resolve) => (arrived = resolve));
      async function readFile(...args) {
        arrived();
        await delay(100);
        return fs.promises.readFile(...args);
      }
      const slow = await rootAt(t, `${top}/root`, {
        backend: { promises: { ...fs.promises, readFile } },
      });
      const other = await rootAt(t, path.join(top, 'root', folder), options);
      const read = slow.readFile('f', 'utf8');
      await atOpen;
      await other.rename(new Path(`${top}/root/a/l`), new Path(`${top}/root/f`));
      t.equal(await read, 'inside');
      await t.rejects(slow.readFile('f'), { code: OUTSIDE });
    },
  );
}

t.test('roots on other folders do not wait for each other', { timeout: 20_000 }, async (t) => {
  const top = tempFolder(t, { 'data/f': '', 'data-log/audit': '' });
  const logs = await rootAt(t, `${top}/data-log`, byPath);
  const rename = (from, to) => logs.writeJson('audit', 1).then(() => fs.promises.rename(from, to));
  const data = await rootAt(t, `${top}/data`, {
    backend: { promises: { ...fs.promises, rename } },
  });
  await data.rename('f', 'g');
  t.strictSame([await data.readdir('.'), await logs.readJson('audit')], [['g'], 1]);
});

t.test('roots inside one another lock none out', { timeout: 20_000 }, async (t) => {
  const top = tempFolder(t, { 'a/b/f': '', 'c/f': '' });
  const folders = ['a/b', 'c', '.', 'a'];
  const roots = await Promise.all(folders.map((each) => rootAt(t, `${top}/${each}`, byPath)));
  async function work(i) {
    const root = roots[i % roots.length];
    await root.writeFile(`${i}`, `${i}`);
    await root.rename(`${i}`, `moved${i}`);
    return Number(await root.readFile(`moved${i}`));
  }
  const all = Array.from({ length: 200 }, (_, i) => i);
  t.strictSame(await Promise.all(all.map(work)), all);
});

t.test(
  'the calls that place links run alone and in order, and the others together',
  needs('links'),
  async (t) => {
    const log = [];
    const logged =
      (name) =>
      async (...args) => {
        log.push(`${name}(`);
        await delay(20);
        return fs.promises[name](...args).finally(() => log.push(')'));
      };
    const names = ['link', 'readFile', 'rename', 'symlink'];
    const promises = {
      ...fs.promises,
      ...Object.fromEntries(names.map((name) => [name, logged(name)])),
    };
    const root = await rootAt(t, tempFolder(t, { f: '' }), { backend: { promises } });
    const read = () => root.readFile('f');
    await Promise.all([
      read(),
      read(),
      root.link('f', 'g'),
      read(),
      root.rename('g', 'h'),
      root.symlink('f', 'l'),
      read(),
    ]);
    t.equal(log.join(''), 'readFile(readFile())link()readFile()rename()symlink()readFile()');
  },
);

t.test('no call waits for the caller’s code', async (t) => {
  const root = await rootAt(t, tempFolder(t, { 'a/1': '', 'a/2': '', f: '' }), byPath);
  const move = () => root.rename('f', 'g').then(() => root.rename('g', 'f'));
  const upload = new PassThrough();
  const writing = root.writeFile('upload', upload);
  await move();
  upload.end('text');
  await writing;
  await root.cp('a', 'b', { recursive: true, filter: () => move().then(() => true) });
  for await (const match of root.glob('a/*')) await move(match);
  t.strictSame((await collect(root.glob('{b/*,upload}'))).sort(), ['b/1', 'b/2', 'upload']);
});
