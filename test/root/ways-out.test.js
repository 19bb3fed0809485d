// Places that only look as if they were inside. Every name is in the temporary folder.
import fs from 'node:fs';
import { dirname } from 'node:path';
import t from 'tap';
import { Path } from '../../build/index.js';
import { openRoot } from '../../build/root.js';
import { root as checkout, tempFolder } from '../support/folders.js';
import { containerWith } from '../support/namespace.js';
import { needs } from '../support/needs.js';
import { calls, layOut, modes, outcomeOf, OUTSIDE, rootAt, snapshot } from '../support/roots.js';
import { run } from '../support/run.js';

const imports = `
  import fs from 'node:fs';
  import { openRoot } from ${JSON.stringify(import.meta.resolve('fs-url/root'))};`;

async function expectAllRefused(t, root, at) {
  const outcomes = [];
  for (const call of Object.keys(calls))
    outcomes.push([call, (await outcomeOf(call, root, at)).code]);
  t.strictSame(
    outcomes.filter(([, code]) => code !== OUTSIDE),
    [],
  );
}

t.test('the same path in another mount namespace', needs('namespaces', 'proc'), async (t) => {
  const top = tempFolder(t, { 'site/file': '', 'secret/x/y/f': 'secret' });
  const other = await containerWith(t, `${top}/secret`, `${top}/site`);
  fs.symlinkSync(`${other}${top}/site/x`, `${top}/site/x`);
  t.equal(fs.readFileSync(`${top}/site/x/y/f`, 'utf8'), 'secret');
  const before = snapshot(top);
  for (const options of Object.values(modes))
    for (const at of ['x/y', 'x/y/f'])
      await expectAllRefused(t, await rootAt(t, `${top}/site`, options), at);
  t.strictSame(snapshot(top), before);
});

t.test('a root in a container is on that one’s folder', needs('namespaces', 'proc'), async (t) => {
  const top = tempFolder(t, { 'site/a/b/f': 'host', 'other/a/b/f': 'container' });
  const other = await containerWith(t, `${top}/other`, `${top}/site`);
  for (const options of Object.values(modes)) {
    const root = await rootAt(t, `${other}${top}/site`, options);
    t.equal(await root.readFile(await root.realpath('a/b/f'), 'utf8'), 'container');
  }
});

t.test('a root on a folder that only a container has', needs('namespaces', 'proc'), async (t) => {
  const top = tempFolder(t, { 'site/': '', 'other/only/f': 'container' });
  const other = await containerWith(t, `${top}/other`, `${top}/site`);
  for (const options of Object.values(modes)) {
    const root = await rootAt(t, `${other}${top}/site/only`, options);
    t.equal(await root.readFile('f', 'utf8'), 'container');
  }
});

t.test('a mount inside the folder is inside', needs('namespaces', 'proc'), async (t) => {
  const top = tempFolder(t, { 'site/a/m/': '', 'other/b/f': 'mounted' });
  const script = `${imports}
    const root = await openRoot('${top}/site');
    await root.writeFile('a/m/b/g', await root.readFile('a/m/b/f'));
    console.log(root.raceSafe, await root.readdir('a/m/b'));`;
  const shell = `mount --bind ${top}/other ${top}/site/a/m && exec "$0" --input-type=module -e "$1"`;
  t.equal(
    run(checkout, 'unshare', '-Urm', 'sh', '-c', shell, process.execPath, script),
    "true [ 'f', 'g' ]\n",
  );
});

t.test(
  'under chroot, a folder outside with the same path and mount',
  needs('namespaces', 'proc'),
  async (t) => {
    const top = tempFolder(t, { 'site/x/y/f': 'secret' });
    const jail = `${top}/jail`;
    // The descriptor is opened before the chroot, and so stays outside it.
    layOut(`${jail}${top}/site`, { x: '-> /proc/self/fd/9' });
    const script = `${imports}
    const root = await openRoot('${top}/site');
    const outcome = await root.readFile('x/y/f', 'utf8').catch(({ code }) => code);
    console.log(root.raceSafe, fs.readFileSync('${top}/site/x/y/f', 'utf8'), outcome);`;
    const borrowed = ['/proc', '/usr', '/lib', '/lib64', dirname(process.execPath), checkout];
    const mounts = borrowed
      .filter((dir) => fs.existsSync(dir))
      .map((dir) => `mkdir -p "${jail}${dir}" && mount --rbind "${dir}" "${jail}${dir}"`);
    const enter = `exec unshare --root "${jail}" "$0" --input-type=module -e "$1" 9<"${top}/site/x"`;
    t.equal(
      run(
        checkout,
        'unshare',
        '-Urm',
        'sh',
        '-c',
        [...mounts, enter].join(' && '),
        process.execPath,
        script,
      ),
      `true secret ${OUTSIDE}\n`,
    );
  },
);

t.test('a deploy that swaps the folder during openRoot', needs('proc'), async (t) => {
  const dir = tempFolder(t, { 'site/f': 'text', 'next/f': 'text' });
  const swaps = {
    'a new folder': () => {
      fs.renameSync(`${dir}/site`, `${dir}/old`);
      fs.renameSync(`${dir}/next`, `${dir}/site`);
      fs.renameSync(`${dir}/old`, `${dir}/next`);
    },
    'a gap': () => fs.renameSync(`${dir}/site`, `${dir}/gap`),
  };
  let [stepsLeft, swap] = [0];
  for (const name of ['lstat', 'open', 'readFile', 'realpath', 'stat']) {
    const original = fs.promises[name];
    t.intercept(fs.promises, name, {
      value(...args) {
        if (--stepsLeft === 0) swap();
        return original(...args);
      },
    });
  }
  for (swap of Object.values(swaps)) {
    const outcomes = new Set();
    for (let after = 1; after === 1 || stepsLeft <= 0; after++) {
      stepsLeft = after;
      const { raceSafe, code, close } = await openRoot(new Path(`${dir}/site`)).catch((e) => e);
      outcomes.add(raceSafe ?? code);
      await close?.();
      if (fs.existsSync(`${dir}/gap`)) fs.renameSync(`${dir}/gap`, `${dir}/site`);
    }
    stepsLeft = 0;
    t.strictSame([...outcomes].sort(), swap === swaps['a gap'] ? ['ENOENT', true] : [true]);
  }
});

t.test('by path, a root inside a root stays inside its parent', needs('links'), async (t) => {
  const top = tempFolder(t, { 'site/a/b/file': '', 'site/c/b/file': 'c', 'out/b/file': 'secret' });
  const site = await rootAt(t, `${top}/site`, modes['by path']);
  const a = await site.openRoot('a');
  const inner = [a, await a.openRoot('b'), await site.openRoot('a/b')];
  fs.rmSync(`${top}/site/a`, { recursive: true });
  fs.symlinkSync('../out', `${top}/site/a`);
  const before = snapshot(top);
  for (const root of inner) {
    await expectAllRefused(t, root, root === a ? 'b/file' : 'file');
    await t.rejects(root.openRoot('.'), { code: OUTSIDE });
  }
  t.strictSame(snapshot(top), before);

  fs.unlinkSync(`${top}/site/a`);
  fs.symlinkSync('c', `${top}/site/a`);
  for (const root of inner.slice(1))
    t.equal(await root.readFile(await root.realpath('file'), 'utf8'), 'c');

  fs.unlinkSync(`${top}/site/a`);
  await inner[2].rm('file', { force: true });
  await t.rejects(inner[2].stat('file'), { code: 'ENOENT', path: 'file' });
});

for (const [mode, options] of Object.entries(modes)) {
  t.test(
    `openRoot reads a Path’s dots as other calls do, ${mode}`,
    needs('links', 'posix'),
    async (t) => {
      const dir = tempFolder(t, { 't/f': 'by text', 'deep/t/f': 'by the link', 'deep/a/': '' });
      layOut(dir, { a: '-> deep/a', alias: '-> t' });
      const root = await rootAt(t, dir, options);
      const opened = [
        await root.openRoot(new Path('a/../t')),
        await rootAt(t, `${dir}/a/../t`, options),
      ];
      for (const each of opened) {
        t.equal(await each.readFile('f', 'utf8'), 'by the link');
        await t.rejects(each.readFile(new Path(`${dir}/t/f`)), { code: OUTSIDE });
      }
      await opened[0].close();
      const aliased = await rootAt(t, `${dir}/t/../alias`, options);
      t.equal(await aliased.readFile(new Path(`${dir}/alias/f`), 'utf8'), 'by text');
    },
  );
}

t.test(
  'a link that is swapped during openRoot is not followed later',
  needs('links'),
  async (t) => {
    const dir = tempFolder(t, { 'a/f': 'a', 'b/f': 'b' });
    const flip = () => {
      const next = fs.readlinkSync(`${dir}/current`) === 'a' ? 'b' : 'a';
      fs.unlinkSync(`${dir}/current`);
      fs.symlinkSync(next, `${dir}/current`);
    };
    fs.symlinkSync('a', `${dir}/current`);
    const { realpath } = fs.promises;
    t.intercept(fs.promises, 'realpath', { value: (...args) => realpath(...args).finally(flip) });
    const root = await rootAt(t, `${dir}/current`, modes['by path']);
    t.equal(await root.readFile('f', 'utf8'), 'a');
  },
);

t.test('calls that meet in one folder are each checked', needs('links', 'posix'), async (t) => {
  const names = Array.from({ length: 40 }, (_, i) => `f${i}`);
  const top = tempFolder(t, Object.fromEntries(names.map((name) => [`out/${name}`, 'outside'])));
  layOut(`${top}/root`, { 'a/': '', out: '-> ../out', in: '-> a' });
  for (const [i, name] of names.entries()) {
    if (i % 2) fs.symlinkSync(`../../out/${name}`, `${top}/root/a/${name}`);
    else fs.writeFileSync(`${top}/root/a/${name}`, name);
  }
  const root = await rootAt(t, `${top}/root`);
  const readAll = (folder) =>
    Promise.all(
      names.map((name) => root.readFile(`${folder}/${name}`, 'utf8').catch(({ code }) => code)),
    );
  const expected = names.map((name, i) => (i % 2 ? OUTSIDE : name));
  for (const folder of ['a', 'in']) t.strictSame(await readAll(folder), expected);
  t.strictSame(new Set(await readAll('out')), new Set([OUTSIDE]));
  t.strictSame(new Set(await readAll('none')), new Set(['ENOENT']));
});
