import fs from 'node:fs';
import { join } from 'node:path';
import { Path } from 'fs-url';
import { openRoot } from 'fs-url/root';
import { buildOf, RELEASE, whyMissing } from '../scripts/release.js';
import { fileName, flat } from './inputs.js';
import { table } from './measure.js';

const data = Buffer.alloc(1000);
const missing = (call) =>
  call.then(
    () => Promise.reject(new Error('It is there')),
    () => {},
  );

const works = {
  lstat: (io, at) => io.lstat(at),
  stat: (io, at) => io.stat(at),
  'readFile of 1 kB': (io, at) => io.readFile(at),
  'stat of a missing file': (io, at) => missing(io.stat(`${at}~`)),
  'readFile of a missing file': (io, at) => missing(io.readFile(`${at}~`)),
  'writeFile of 1 kB': (io, at) => io.writeFile(at, data),
  'mkdir, then rmdir': (io, at) => io.mkdir(`${at}~`).then(() => io.rmdir(`${at}~`)),
};

/** The peer needs Node 22, and has no `lstat`. */
async function openPeer(dir) {
  if (parseInt(process.versions.node) < 22) return undefined;
  const peer = await (await import('@openclaw/fs-safe/root')).root(dir);
  return {
    stat: (at) => peer.stat(at),
    readFile: (at) => peer.readBytes(at),
    writeFile: (at, bytes) => peer.write(at, bytes),
    mkdir: (at) => peer.mkdir(at),
    rmdir: (at) => peer.remove(at),
  };
}

/** A root of this tree, and one of the release if git has that. */
export async function openRoots(dir) {
  const roots = { 'a root': await openRoot(new Path(dir)) };
  if (whyMissing()) return roots;
  const released = await import(`${buildOf()}root.js`);
  return { ...roots, [`a root of ${RELEASE}`]: await released.openRoot(new Path(dir)) };
}

/** Makes 10 folders of 30 files in `dir`. */
export function makeTree(dir) {
  for (let i = 0; i < 300; i++) {
    fs.mkdirSync(join(dir, `${i % 10}`), { recursive: true });
    fs.writeFileSync(join(dir, `${i % 10}/${i}`), '');
  }
}

export async function root(top) {
  const refs = flat(Array.from({ length: 300 }, (_, i) => `a/b/c/${fileName(i)}`));
  const paths = flat(refs.map((ref) => join(top, ref)));
  fs.mkdirSync(join(top, 'a/b/c'), { recursive: true });
  for (const path of paths) fs.writeFileSync(path, data);
  const roots = {
    ...(await openRoots(top)),
    'a root that goes by path': await openRoot(new Path(top), { backend: fs }),
  };
  const peer = await openPeer(top);
  const contendersFor = (make, nativeInput, input) => ({
    'node:fs, path': make(fs.promises, nativeInput),
    ...Object.fromEntries(Object.entries(roots).map(([name, io]) => [name, make(io, input)])),
  });

  for (const [title, work] of Object.entries(works)) {
    const each = (io, inputs) => async () => {
      for (const at of inputs) await work(io, at);
    };
    const contenders = contendersFor(each, paths, refs);
    if (peer && title !== 'lstat') contenders['@openclaw/fs-safe'] = each(peer, refs);
    await table(`${title}, three folders down`, contenders, { rounds: 31, calls: refs.length });
  }

  const scattered = refs.map((_, i) => `a/b/${i}/f`);
  for (const ref of scattered) fs.cpSync(paths[0], join(top, ref));
  for (const [where, all] of Object.entries({ 'one folder': refs, '300 folders': scattered })) {
    const atOnce = (io, inputs) => () => Promise.all(inputs.map((at) => io.readFile(at)));
    const native = all.map((ref) => join(top, ref));
    await table(`300 reads at once, in ${where}`, contendersFor(atOnce, native, all), {
      rounds: 31,
    });
  }

  const removing = (io, at) => () => io.rm(at, { recursive: true });
  await table('recursive rm of 300 files', contendersFor(removing, join(top, 'tree'), 'tree'), {
    rounds: 21,
    before: () => makeTree(join(top, 'tree')),
  });
  for (const each of Object.values(roots)) await each.close();
}
