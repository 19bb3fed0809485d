// Saves that cannot replace their file. Every name is a plain one in the temporary folder.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { createFs, Path, readJson, writeJson } from '../../build/index.js';
import { inMemory } from '../support/backends.js';
import { tempFolder } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { rootAt } from '../support/roots.js';
import { run } from '../support/run.js';

const read = (file) => fs.readFileSync(file, 'utf8');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

function linked(t, contents) {
  const dir = tempFolder(t);
  fs.writeFileSync(`${dir}/f`, contents);
  fs.linkSync(`${dir}/f`, `${dir}/hard`);
  return `${dir}/f`;
}

/** A backend that runs each change to an open file through `around`. */
function withChanges(around) {
  async function open(...args) {
    const handle = await fs.promises.open(...args);
    for (const name of ['write', 'sync', 'truncate']) {
      const change = handle[name].bind(handle);
      handle[name] = (...given) => around(name, change, given);
    }
    return handle;
  }
  return createFs({ backend: { promises: { ...fs.promises, open } } });
}

t.test(
  'the file holds a whole value after every step, and after a failure of any',
  needs('links'),
  async (t) => {
    const old = '"the old one"';
    for (const contents of [old, utf16(old), utf16(old).swap16()]) {
      for (const value of [1, 'a'.repeat(40), 'a'.repeat(41)]) {
        for (const keepStyle of [false, true]) {
          const file = linked(t, contents);
          const seen = new Set();
          for (let failAt = 1, hasFailed = true; hasFailed; failAt++) {
            fs.writeFileSync(file, contents);
            let step = 0;
            const twin = withChanges(async (_, change, given) => {
              if (++step === failAt) throw Object.assign(new Error(), { code: 'EIO' });
              const result = await change(...given);
              seen.add(await readJson(new Path(file)));
              return result;
            });
            const error = await twin
              .writeJson(new Path(file), value, { keepStyle })
              .catch((e) => e);
            seen.add(await readJson(new Path(file)));
            hasFailed = step >= failAt;
            if (hasFailed) seen.add(error.code);
          }
          t.strictSame(seen, new Set(['the old one', value, 'EIO']));
          if (!keepStyle) t.equal(read(file), `${JSON.stringify(value)}\n`);
        }
      }
    }
  },
);

t.test(
  'a write that stops short goes on, and an abort changes nothing',
  needs('links'),
  async (t) => {
    const file = linked(t, '0');
    const short = withChanges((name, change, given) =>
      change(...(name === 'write' ? given.with(2, 1) : given)),
    );
    await short.writeJson(new Path(file), 'longer');
    t.equal(read(file), '"longer"\n');

    const stop = new AbortController();
    const open = (...args) =>
      fs.promises.open(...args).finally(() => args[1] === 'r+' && stop.abort());
    const twin = createFs({ backend: { promises: { ...fs.promises, open } } });
    await t.rejects(twin.writeJson(new Path(file), 1, { signal: stop.signal }), {
      code: 'ABORT_ERR',
    });
    t.equal(read(file), '"longer"\n');

    await writeJson(new Path(file), 1, { flag: 'r+' });
    t.equal(read(file), '1\n', 'the flag "r+" leaves nothing of a longer value');
  },
);

t.test('a full disk leaves the old bytes', needs('namespaces'), async (t) => {
  const dir = tempFolder(t);
  const script = `
    import fs from 'node:fs';
    import { writeJson } from 'fs-url';
    import { openRoot } from 'fs-url/root';
    fs.writeFileSync('${dir}/f', '"old"');
    fs.linkSync('${dir}/f', '${dir}/hard');
    for (const save of [writeJson, (await openRoot('${dir}')).writeJson]) {
      const { code } = await save('${dir}/f', 'x'.repeat(1e5)).catch((error) => error);
      console.log(code, fs.readFileSync('${dir}/hard', 'utf8'));
    }`;
  const shell = 'mount -t tmpfs -o size=16k none "$0" && exec "$1" --input-type=module -e "$2"';
  t.equal(
    run('.', 'unshare', '-Urm', 'sh', '-c', shell, dir, process.execPath, script),
    'ENOSPC "old"\n'.repeat(2),
  );
});

t.test('a FileHandle', async (t) => {
  const dir = tempFolder(t);
  const file = `${dir}/f`;
  async function after(flag, use) {
    fs.writeFileSync(file, '{"n":1}\n');
    const handle = await fs.promises.open(file, flag);
    await use(handle).finally(() => handle.close());
    return read(file);
  }
  for (const save of [writeJson, (await rootAt(t, dir)).writeJson]) {
    for (const flag of ['r+', 'a', 'a+']) {
      const refusal = { code: 'ERR_INVALID_ARG_VALUE', message: /not empty.*flag: 'a'/ };
      t.equal(await after(flag, (handle) => t.rejects(save(handle, 2), refusal)), '{"n":1}\n');
      t.equal(await after(flag, (handle) => save(handle, 2, { flag: 'a' })), '{"n":1}\n2\n');
    }
    async function emptied(handle) {
      const { n } = await readJson(handle);
      await handle.truncate();
      await save(handle, n + 1);
    }
    t.equal(await after('r+', emptied), '2\n', 'an empty file is written from its start');
    async function mixed(handle) {
      await save(handle, 1);
      await handle.write('2\n');
      await save(handle, 3, { flag: 'a' });
      await handle.write('4\n');
    }
    t.equal(await after('w', mixed), '1\n2\n3\n4\n', 'the position moves on');
    async function again(handle) {
      await save(handle, 1000);
      await handle.truncate();
      await save(handle, 2);
    }
    t.equal(await after('w', again), '2\n', 'also through a handle that cannot read');
    if (has('proc')) {
      const append = (handle) => save(handle, 3, { flag: 'a' });
      t.equal(await after(fs.constants.O_WRONLY, append), '{"n":1}\n3\n');
      const twice = (handle) => emptied(handle).then(() => append(handle));
      t.equal(await after('r+', twice), '2\n3\n', 'from a position past the end');
    }
    const flag = fs.constants.O_APPEND;
    t.equal(await after('r+', (handle) => save(handle, 2, { flag })), '{"n":1}\n2\n');
  }
});

t.test('a handle whose position no system tells', async (t) => {
  const { fs: memory, backend } = inMemory({ '/f': '1\n' });
  const handle = await memory.promises.open('/f', 'r+');
  await memory.promises.writeJson(handle, 2, { flag: 'a' });
  t.equal(backend.readFileSync('/f', 'utf8'), '1\n2\n');
  await handle.truncate(0);
  await memory.promises.writeJson(handle, 3);
  t.equal(backend.readFileSync('/f', 'utf8'), '3\n');
});

t.test('a handle whose descriptor another writer shares', async (t) => {
  const file = `${tempFolder(t)}/f`;
  const handle = await fs.promises.open(file, 'w');
  t.teardown(() => handle.close());
  const stat = handle.stat.bind(handle);
  // As a child would, just after each look at the size.
  handle.stat = () => stat().finally(() => fs.writeSync(handle.fd, '"child"\n'));
  await writeJson(handle, 1, { flag: 'a' });
  t.match(read(file), /^("child"\n){2,}1\n$/);
});

t.test('a log that a child writes through the same descriptor', needs('proc'), async (t) => {
  const file = `${tempFolder(t)}/f`;
  const handle = await fs.promises.open(file, 'w');
  t.teardown(() => handle.close());
  const script = 'for (let i = 0; i < 20000; i++) fs.writeSync(1, "0\\n")';
  const child = spawn(process.execPath, ['-e', script], {
    stdio: ['ignore', handle.fd, 'inherit'],
  });
  let saves = 0;
  for (; (child.exitCode ?? child.signalCode) === null; saves++)
    await writeJson(handle, 1, { flag: 'a' });
  const lines = read(file).split('\n');
  const count = (text) => lines.filter((line) => line === text).length;
  t.strictSame([count('0'), count('1')], [20_000, saves]);
});

t.test('handles that append to one empty file lose no value', async (t) => {
  const file = `${tempFolder(t, { f: '' })}/f`;
  const handles = await Promise.all([1, 2].map(() => fs.promises.open(file, 'a')));
  t.teardown(() => Promise.all(handles.map((handle) => handle.close())));
  const results = await Promise.allSettled(handles.map((handle, i) => writeJson(handle, i)));
  t.match(results, [{ status: 'fulfilled' }, { reason: { message: /not empty/ } }]);
  t.equal(read(file), '0\n');

  if (process.platform !== 'linux') return;
  fs.truncateSync(file);
  async function writeFile(...args) {
    fs.appendFileSync(file, '"from another process"\n');
    await fs.promises.writeFile(...args);
  }
  await createFs({ backend: { promises: { writeFile } } }).writeJson(handles[1], 1);
  t.equal(read(file).trim(), '"from another process"\n1');
});
