// Law 2: what comes out can go back in. These use a real folder, because memfs loses bytes.
// Nothing here is deleted or overwritten through a reference.
import assert from 'node:assert/strict';
import nodeFs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import fs, { Path, toPath } from '../../../build/fs.js';
import { holds, diskBytes, diskNames, textOf } from '../../support/arbitraries.js';
import { eachForm } from '../../support/backends.js';
import { enter, referenceTo, tempFolder, urlOf } from '../../support/folders.js';
import { needs } from '../../support/needs.js';

const under = (dir, name) => Buffer.concat([Buffer.from(dir), Buffer.from('/'), Buffer.from(name)]);
const inode = (native) => nodeFs.lstatSync(native).ino;

eachForm(t, 'a name goes back in, alone or after a slash', async (t, call) => {
  const top = tempFolder(t);
  enter(t, top);
  const property = fc.asyncProperty(diskBytes, async (name) => {
    const dir = nodeFs.mkdtempSync(top + path.sep);
    nodeFs.writeFileSync(under(dir, name), '');
    process.chdir(dir);
    const [text] = await call(fs, 'readdir', '.');
    const [bytes] = await call(fs, 'readdir', '.', 'buffer');
    const [dirent] = await call(fs, 'readdir', urlOf(dir), { withFileTypes: true });
    assert.ok(dirent instanceof nodeFs.Dirent && dirent.isFile() && Buffer.isBuffer(bytes));
    for (const ref of [
      text,
      `./${text}`,
      `${referenceTo(dir)}/${text}`,
      `${dirent.parentPath}/${dirent.name}`,
      bytes,
      under(referenceTo(dir), bytes),
    ]) {
      assert.equal((await call(fs, 'lstat', ref)).ino, inode(under(dir, name)));
    }
  });
  await holds(t, 'readdir', property, 250);
});

eachForm(t, 'a location goes back in', async (t, call) => {
  const top = tempFolder(t);
  enter(t, top);
  const spellings = fc.constantFrom(
    (native) => new Path(native),
    (native) => new Path(native.slice(process.cwd().length + 1)),
    (native) => new Path(native).toURL().href,
    (native) => new Path(native).toURL(),
  );
  const property = fc.asyncProperty(
    diskNames,
    diskNames,
    spellings,
    async (outer, inner, spell) => {
      const dir = nodeFs.mkdtempSync(top + path.sep);
      process.chdir(dir);
      const folder = path.join(dir, outer);
      const file = path.join(folder, inner);
      const same = (ref, native) => assert.equal(fs.lstatSync(ref).ino, inode(native));
      assert.equal(toPath(spell(folder)), folder);

      same(await call(fs, 'mkdir', spell(folder), { recursive: true }), folder);
      nodeFs.writeFileSync(file, '');
      same(await call(fs, 'realpath', spell(file)), file);
      const found = await call(fs, 'readdir', '.', { recursive: true });
      found.forEach((ref, i) => same(ref, [folder, file][i]));
      const [, deep] = await call(fs, 'readdir', '.', { recursive: true, withFileTypes: true });
      same(`${deep.parentPath}/${deep.name}`, file);

      const opened = await call(fs, 'opendir', spell(folder));
      same(opened.path, folder);
      for await (const entry of opened) same(`${entry.parentPath}/${entry.name}`, file);

      const seen = [];
      await call(fs, 'cp', spell(folder), 'copy', {
        recursive: true,
        filter: (...pair) => seen.push(pair) > 0,
      });
      same(seen[1][0], file);
      same(seen[1][1], `${dir}/copy/${inner}`);

      assert.equal(toPath(spell(file)), file);
      const made = toPath(await call(fs, 'mkdtemp', spell(file)));
      assert.ok(made.startsWith(file) && nodeFs.statSync(made).isDirectory());
    },
  );
  await holds(t, 'mkdir, realpath, readdir, opendir, cp and mkdtemp', property, 120);
});

eachForm(t, 'a location from a Path with `//..` names the same file', async (t, call) => {
  const top = tempFolder(t, { 'a/': '' });
  for (const encoding of ['utf8', 'buffer']) {
    const made = await call(fs, 'mkdtemp', new Path(`${top}/a//../t`), encoding);
    t.equal(toPath(made).slice(0, -6), path.join(top, 't'));
  }
  const [entry] = await call(fs, 'readdir', new Path(`${top}/a//..`), { withFileTypes: true });
  t.equal(fs.statSync(entry.parentPath).ino, inode(top));
});

eachForm(t, 'a link is copied exactly', needs('links', 'posix'), async (t, call) => {
  const top = tempFolder(t);
  const dots = textOf(['/', '/', '..', '.', 'a'], 4);
  const targets = fc
    .tuple(dots, diskBytes, dots)
    .map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))));
  let count = 0;
  const property = fc.asyncProperty(
    targets,
    fc.constantFrom('utf8', 'buffer'),
    async (target, encoding) => {
      const [from, to] = [`${top}/${count++}`, `${top}/${count++}`];
      nodeFs.symlinkSync(target, from);
      await call(fs, 'symlink', await call(fs, 'readlink', from, encoding), to);
      assert.deepEqual(nodeFs.readlinkSync(to, 'buffer'), target);
    },
  );
  await holds(t, 'symlink(readlink(a), b)', property, 400);
});
