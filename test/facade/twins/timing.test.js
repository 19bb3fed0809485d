// Law 3: the backend is called when Node's would be, and callbacks get the receiver that Node gives.
import nodeFs from 'node:fs';
import t from 'tap';
import { operationOf } from '../../../build/facade/operations.js';
import fs, { createFs, Path } from '../../../build/fs.js';
import { eachForm, inMemory, recorder } from '../../support/backends.js';
import { enter, referenceTo, tempFolder } from '../../support/folders.js';
import { needs } from '../../support/needs.js';
import { touchUntil } from '../../support/watching.js';

t.test('every function calls its backend in the same tick', async (t) => {
  const { backend, calls } = recorder();
  const twin = createFs({ backend });
  for (const module of [twin, twin.promises]) {
    const names = Object.keys(module).filter((name) => operationOf(name) && name !== 'Utf8Stream');
    for (const name of names) module[name]('a%20', 'b', () => {});
    t.strictSame(
      calls.splice(0).map(([name]) => name),
      names,
    );
  }
});

t.test('promises.watch loses no event', async (t) => {
  const dir = tempFolder(t);
  const events = fs.promises.watch(referenceTo(dir));
  const next = events.next();
  const touch = () => nodeFs.writeFileSync(`${dir}/C#`, '');
  touch();
  // On macOS the system itself can lose the first event, so there this shows only the name.
  if (process.platform === 'darwin') {
    let hasCome = false;
    next.then(() => (hasCome = true));
    await touchUntil(touch, () => hasCome);
  }
  t.equal((await next).value.filename, 'C%23');
  t.strictSame(await events.return(), { value: undefined, done: true });
  t.equal(String(events), String(nodeFs.promises.watch(dir)));

  const { fs: memory, backend } = inMemory({ '/d/old': '' });
  const early = memory.promises.watch('/d');
  backend.mkdirSync('/d/C#');
  t.equal((await early.next()).value.filename, 'C%23', 'memfs starts before the first next()');
  await early.return();
});

eachForm(t, 'the filter of cp', async (t, call) => {
  const dir = tempFolder(t, { 'a/x.log': '', 'a/y': '' });
  function filter(from) {
    return !from.endsWith(this.skip);
  }
  const options = { recursive: true, skip: '.log' };
  enter(t, dir);
  await call(fs, 'cp', 'a', 'own', { ...options, filter });
  t.strictSame(nodeFs.readdirSync(`${dir}/own`), ['y']);
  await call(fs, 'cp', 'a', 'inherited', { __proto__: { filter }, ...options });
  t.strictSame(nodeFs.readdirSync(`${dir}/inherited`), ['x.log', 'y']);
});

t.test('every wrapped callback keeps its receiver', async (t) => {
  const receiver = {};
  const seen = [];
  function note() {
    seen.push(this === receiver);
  }
  const twin = createFs({
    backend: {
      readdir: (_, callback) => callback.call(receiver, null, []),
      globSync: (_, { exclude }) => exclude.call(receiver, 'a'),
      watch: (_, { ignore }) => ignore[0].call(receiver, 'a'),
      opendirSync: () => ({ read: (callback) => callback.call(receiver, null, null) }),
    },
  });
  twin.readdir('.', note);
  twin.globSync('*', Object.create({ exclude: note }));
  twin.watch('.', { ignore: [note] });
  twin.opendirSync('.').read(note);
  t.strictSame(seen, [true, true, true, true]);
});

eachForm(t, 'glob under a base', needs('posix'), async (t, call) => {
  const files = { 'skip/a': '', 'keep/b': '', 'keep/skip/c': '', 'keep/d/e': '' };
  const exclude = (entry) => entry.name === 'skip';
  const found = async (module, pattern) =>
    (await call(module, 'glob', pattern, { withFileTypes: true, exclude }))
      .map(({ name }) => name)
      // Node has two names for the folder itself.
      .filter((name) => /^\w/.test(name))
      .sort();
  const memory = inMemory({ '/skip/[x]/a/b': '' }, { base: 'file:///skip/[x]/' }).fs;
  t.strictSame(await found(memory, '*/*'), ['b']);
  const diverted = inMemory({ '/x#': '' }, { base: 'app://h/', schemes: { 'app:': {} } }).fs;
  t.strictSame(await call(diverted, 'glob', '/*', { cwd: 'file:///' }), ['file:///x%23']);
  if (!nodeFs.glob) return;

  const top = tempFolder(
    t,
    Object.fromEntries(Object.keys(files).map((name) => [`skip/[a] +(b)*#/${name}`, ''])),
  );
  const dir = `${top}/skip/[a] +(b)*#`;
  enter(t, top);
  for (const pattern of ['*/*', '**', '*/*/*', './keep/*/*', ['skip/*', '**/e'], 'keep/../*/a']) {
    process.chdir(dir);
    const expected = await found(nodeFs, pattern);
    process.chdir(top);
    t.strictSame(
      await found(createFs({ base: new Path(dir) }), pattern),
      expected,
      String(pattern),
    );
  }
});
