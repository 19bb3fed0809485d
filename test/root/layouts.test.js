// One table of link layouts, through every method. Whatever a path names is inside the temporary folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { memfs } from 'memfs';
import t from 'tap';
import { createFs, Path } from '../../build/index.js';
import { openRoot } from '../../build/root.js';
import { tempFolder } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { calls, layOut, modes, outcomeOf, OUTSIDE, quoted, snapshot } from '../support/roots.js';

const top = tempFolder(t);
const [dir, outside] = [`${top}/root`, `${top}/root-sibling`];
const files = { file: '1', 'a/': '', 'a/f': '1', 'a/b/': '' };
const out = '../root-sibling';

// The links, the paths to try, and whether they stay `inside`, leave on the `way`, or leave at their `end`.
const layouts = [
  [{}, ['file', 'file/', 'a', 'a/', 'a/b', 'no', 'no/', 'no/no', 'file/no', 'a/b/../f'], 'inside'],
  [{ l: '-> a/f' }, ['l', 'l/'], 'inside'],
  [{ l: '-> a/b/' }, ['l', 'l/', 'l/no', 'l/../f'], 'inside'],
  [{ l: '-> a/no' }, ['l', 'l/no'], 'inside'],
  [{ 'a/b/l': '-> ../../m', m: '-> ./a' }, ['a/b/l/f'], 'inside'],
  [{ l: '-> l' }, ['l', 'l/no'], 'inside'],
  [{}, ['..', '../', `${out}/f`, `${out}/no`, 'a/../../root/file', `${outside}/f`], 'way'],
  [{ l: `-> ${out}` }, ['l/', 'l/./f', 'l/no/no', 'l/../root/file'], 'way'],
  [{ l: '-> .' }, ['l/..'], 'way'],
  [{ l: `-> ${dir}/a` }, ['l/f'], 'way'],
  [{ l: `-> ${out}/f` }, ['l'], 'end'],
  [{ l: `-> ${out}/no` }, ['l'], 'end'],
  [{ l: `-> ${out}` }, ['l'], 'end'],
  [{ l: '-> ../root/file' }, ['l'], 'end'],
  [{ l: `-> ${dir}/file` }, ['l'], 'end'],
  [{ l: '-> a/m', 'a/m': '-> ../..' }, ['l'], 'end'],
];
/** The calls that do not follow a link in the last place. */
// prettier-ignore
const ON_THE_LINK = new Set([
  'copyFile exclusive', 'lchown', 'link from', 'link to', 'lstat', 'lutimes', 'mkdir', 'mkdtemp', 'open exclusive',
  'open no-follow', 'readlink', 'rename from', 'rename to', 'rm', 'rm recursive', 'rmdir', 'symlink', 'unlink',
]);

/** Gives a function that makes one call among these links, and then puts back what it changed. */
function among(links, disk = fs) {
  function reset() {
    disk.rmSync(dir, { recursive: true, force: true });
    layOut(dir, { ...files, ...links }, disk);
  }
  reset();
  const fresh = snapshot(dir, disk);
  return async (open, call, at) => {
    const io = await open();
    const outcome = await outcomeOf(call, io, at);
    await io.close?.();
    // Node names the folder at fault there, and a root the whole path.
    if (call === 'mkdir recursive' && outcome.code === 'ENOTDIR')
      outcome.path = outcome.message = '';
    // Without a root, a call that gives locations is made by the real path, and its error has that.
    if (at.startsWith('l/..') && outcome.code) outcome.path = outcome.message = '';
    const left = snapshot(dir, disk);
    const changed = !isDeepStrictEqual(left, fresh);
    if (changed) reset();
    return { outcome, left, changed };
  };
}

const withEveryCall = (paths) =>
  paths.flatMap((at) => Object.keys(calls).map((call) => [at, call]));

function isRefused(call, at, kind, raceSafe) {
  // With `~` and six characters after it, `..` is a name.
  if (call === 'mkdtemp' && /(?:^|\/)\.\.$/.test(at)) return false;
  return (
    kind === 'way' ||
    (kind === 'end' && (!ON_THE_LINK.has(call) || (call === 'link from' && !raceSafe)))
  );
}

layOut(outside, { f: '1' });
const before = snapshot(outside);
const descriptors = () => fs.readdirSync('/proc/self/fd').length;

t.test('on disk', needs('links', 'posix'), async (t) => {
  const held = has('proc') && descriptors();
  for (const [links, paths, kind] of layouts) {
    const history = among(links);
    for (const [at, call] of withEveryCall(paths)) {
      let expected;
      for (const [mode, options] of Object.entries(modes)) {
        const actual = await history(() => openRoot(new Path(dir), options), call, at);
        const title = `${call} of ${at} among ${JSON.stringify(links)}, ${mode}`;
        assert.deepEqual(snapshot(outside), before, title);
        if (isRefused(call, at, kind, !options.backend)) {
          assert.deepEqual([title, actual.outcome.code, actual.changed], [title, OUTSIDE, false]);
        } else {
          expected ??= await history(() => createFs({ base: new Path(dir) }), call, at);
          assert.deepEqual(
            { title, ...actual },
            { title, ...expected, outcome: quoted(expected.outcome, dir) },
          );
        }
      }
    }
    t.pass(`${paths.join(', ')} among ${JSON.stringify(links)}`);
  }
  if (has('proc')) t.equal(descriptors(), held, 'no descriptor is left open');
});

t.test('on memfs', needs('posix'), async (t) => {
  const { fs: backend } = memfs();
  layOut(outside, { f: '1' }, backend);
  const untouched = snapshot(outside, backend);
  for (const [links, paths, kind] of layouts) {
    const history = among(links, backend);
    for (const [at, call] of withEveryCall(paths)) {
      const { outcome } = await history(() => openRoot(new Path(dir), { backend }), call, at);
      const title = `${call} of ${at} among ${JSON.stringify(links)}`;
      // memfs would move the link's target.
      const refused =
        isRefused(call, at, kind, false) || (kind === 'end' && call === 'rename from');
      assert.equal(outcome.code === OUTSIDE, refused, title);
    }
    t.strictSame(snapshot(outside, backend), untouched);
  }
});
