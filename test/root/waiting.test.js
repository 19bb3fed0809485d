// Long calls are held open here, at their step in Node, while short ones must end.
import { getEventListeners } from 'node:events';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { Path, writeJson } from '../../build/index.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { rootAt } from '../support/roots.js';

const many = (count, call) => Array.from({ length: count }, (_, i) => call(i));
const large = Buffer.alloc(1024 * 1024);

/** Has Node's `name` wait on each file whose real path has `long` in it. It gives what lets them go on. */
function hold(t, name) {
  const original = fs.promises[name];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const isLong = (path) => fs.existsSync(path) && fs.realpathSync(path).includes('/long');
  t.intercept(fs.promises, name, {
    value: async (path, ...rest) => {
      if (isLong(path)) await released;
      return original(path, ...rest);
    },
  });
  return release;
}

const longCalls = {
  'recursive listings': ['readdir', (root, i) => root.readdir(`long/${i}`, { recursive: true })],
  'recursive removals': ['readdir', (root, i) => root.rm(`long/${i}`, { recursive: true })],
  'large reads': ['readFile', (root) => root.readFile('long/large')],
  'large writes': ['writeFile', (root, i) => root.writeFile(`long/${i}/f`, large)],
  'large copies': ['copyFile', (root, i) => root.copyFile('long/large', `long/${i}/f`)],
};

for (const [title, [step, call]] of Object.entries(longCalls)) {
  t.test(`beside 40 ${title}`, needs('proc'), async (t) => {
    const folders = Object.fromEntries(many(40, (i) => [`long/${i}/f`, '']));
    const dir = tempFolder(t, { ...folders, 'long/large': large, 'a/b/f': 'small' });
    fs.symlinkSync(`${tempFolder(t, { large })}/large`, `${dir}/out`);
    const root = await rootAt(t, dir);
    const descriptors = fs.readdirSync('/proc/self/fd').length;
    const release = hold(t, step);
    let ended = 0;
    const all = many(40, (i) => call(root, i).then(() => ended++));
    await delay(50);

    t.equal(await root.readFile('a/b/f', 'utf8'), 'small');
    await Promise.all([root.writeJson('a/1', 1), writeJson(new Path(`${dir}/a/2`), 2)]);
    await root.copyFile('a/1', 'a/3');
    await root.rm('a/1', { recursive: true });
    t.strictSame(await root.readdir('a'), ['2', '3', 'b']);
    await t.rejects(root.readFile('out'), { code: 'ERR_FS_URL_OUTSIDE_ROOT' });
    t.equal(ended, 0);
    t.ok(
      fs.readdirSync('/proc/self/fd').length - descriptors <= 8 * 3,
      'those that wait hold nothing',
    );
    release();
    await Promise.all(all);
  });
}

t.test('a waiting call hears its signal', needs('proc'), async (t) => {
  const root = await rootAt(t, tempFolder(t, { 'long/large': large, f: 'old' }));
  const releases = [hold(t, 'readFile'), hold(t, 'access')];
  const busy = [
    ...many(8, () => root.readFile('long/large')),
    ...many(16, () => root.access('long')),
  ];
  const controller = new AbortController();
  const { signal } = controller;
  const waiting = many(10, () => [
    root.readFile('f', { signal }),
    root.writeFile('f', 'new', { signal }),
    root.writeFile('f', large, { signal }),
    root.appendFile('f', ['new'], { signal }),
  ]).flat();
  // Node's `mkdir` takes no signal.
  busy.push(root.mkdir('made', { signal }));
  await delay(50);
  t.equal(getEventListeners(signal, 'abort').length, 1);
  controller.abort();
  const outcomes = await Promise.allSettled(waiting);
  t.strictSame(new Set(outcomes.map(({ reason }) => reason?.code)), new Set(['ABORT_ERR']));
  for (const release of releases) release();
  await Promise.all(busy);
  t.equal(await root.readFile('f', 'utf8'), 'old');
  t.equal(getEventListeners(signal, 'abort').length, 0);
});
