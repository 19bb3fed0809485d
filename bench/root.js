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
  'writeFile of a new file, then unlink': (io, at) =>
    io.writeFile(`${at}~`, data).then(() => io.unlink(`${at}~`)),
  'copyFile, then rm': (io, at) => io.copyFile(at, `${at}~`).then(() => io.rm(`${at}~`)),
  'open, then close': (io, at) => io.open(at).then((handle) => handle.close()),
  'rename and back': (io, at) => io.rename(at, `${at}~`).then(() => io.rename(`${at}~`, at)),
  'link, then unlink': (io, at) => io.link(at, `${at}~`).then(() => io.unlink(`${at}~`)),
  'symlink, readlink and unlink': (io, at) =>
    io
      .symlink('x', `${at}~`)
      .then(() => io.readlink(`${at}~`))
      .then(() => io.unlink(`${at}~`)),
  access: (io, at) => io.access(at),
  chmod: (io, at) => io.chmod(at, 0o644),
  utimes: (io, at) => io.utimes(at, 1, 1),
  truncate: (io, at) => io.truncate(at, data.length),
  realpath: (io, at) => io.realpath(at),
  'mkdir, then rmdir': (io, at) => io.mkdir(`${at}~`).then(() => io.rmdir(`${at}~`)),
};

const PEER_DOES = new Set(['stat', 'readFile of 1 kB', 'writeFile of 1 kB', 'mkdir, then rmdir']);

/** The peer needs Node 22. */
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
    if (peer && PEER_DOES.has(title)) contenders['@openclaw/fs-safe'] = each(peer, refs);
    await table(`${title}, three folders down`, contenders, { rounds: 15, calls: refs.length });
  }

  fs.writeFileSync(join(top, 'top.txt'), data);
  for (const title of ['stat', 'readFile of 1 kB', 'writeFile of 1 kB']) {
    const often = (io, at) => async () => {
      for (let i = 0; i < refs.length; i++) await works[title](io, at);
    };
    await table(
      `${title}, in the top folder`,
      contendersFor(often, join(top, 'top.txt'), 'top.txt'),
      { rounds: 15, calls: refs.length },
    );
  }

  const scattered = refs.map((_, i) => `a/b/${i}/f`);
  for (const ref of scattered) fs.cpSync(paths[0], join(top, ref));
  for (const [where, all] of Object.entries({ 'one folder': refs, '300 folders': scattered })) {
    const native = all.map((ref) => join(top, ref));
    for (const title of ['stat', 'readFile of 1 kB', 'writeFile of 1 kB']) {
      const atOnce = (io, inputs) => () => Promise.all(inputs.map((at) => works[title](io, at)));
      await table(`${title}, 300 at once in ${where}`, contendersFor(atOnce, native, all), {
        rounds: 15,
      });
    }
  }

  const removing = (io, at) => () => io.rm(at, { recursive: true });
  await table('recursive rm of 300 files', contendersFor(removing, join(top, 'tree'), 'tree'), {
    rounds: 21,
    before: () => makeTree(join(top, 'tree')),
  });
  for (const each of Object.values(roots)) await each.close();
}
