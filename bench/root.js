import fs from 'node:fs';
import { join } from 'node:path';
import { Path } from 'fs-url';
import { openRoot } from 'fs-url/root';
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

/** The peer needs Node 22. Its `stat` is synchronous underneath, and it has no `lstat`. */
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

export async function root(top) {
  const refs = flat(Array.from({ length: 300 }, (_, i) => `a/b/c/${fileName(i)}`));
  const paths = flat(refs.map((ref) => join(top, ref)));
  fs.mkdirSync(join(top, 'a/b/c'), { recursive: true });
  for (const path of paths) fs.writeFileSync(path, data);
  const roots = [await openRoot(new Path(top)), await openRoot(new Path(top), { backend: fs })];
  const peer = await openPeer(top);

  for (const [title, work] of Object.entries(works)) {
    const each = (io, inputs) => async () => {
      for (const at of inputs) await work(io, at);
    };
    const contenders = {
      'node:fs, path': each(fs.promises, paths),
      'a root': each(roots[0], refs),
      'a root that goes by path': each(roots[1], refs),
      ...(peer && title !== 'lstat' && { '@openclaw/fs-safe': each(peer, refs) }),
    };
    await table(`${title}, three folders down`, contenders, { rounds: 31, calls: refs.length });
  }
  for (const each of roots) await each.close();
}
