// A root in a temporary folder, with a sibling as "outside".
import fs from 'node:fs';
import { Path } from '../../build/index.js';
import { openRoot } from '../../build/root.js';
import { has } from './needs.js';

/** The options for each way in which a root holds on to files. */
export const modes = {
  ...(has('proc') && { 'by descriptor': {} }),
  'by path': { backend: fs },
};

export const OUTSIDE = 'ERR_FS_URL_OUTSIDE_ROOT';

export async function rootAt(t, dir, options) {
  const root = await openRoot(new Path(dir), options);
  t.teardown(root.close);
  return root;
}

/** Lays out `{ 'a/': '', 'a/f': 'text', link: '-> a/f' }`. */
export function layOut(dir, entries, disk = fs) {
  disk.mkdirSync(dir, { recursive: true });
  for (const [name, text] of Object.entries(entries)) {
    if (name.endsWith('/')) disk.mkdirSync(`${dir}/${name}`);
    else if (text.startsWith('-> ')) disk.symlinkSync(text.slice(3), `${dir}/${name}`);
    else disk.writeFileSync(`${dir}/${name}`, text);
  }
}

/** All that a call could change below `dir`, without following a link. */
export function snapshot(dir, disk = fs) {
  const stats = disk.lstatSync(dir);
  const facts = [stats.mode, stats.uid, stats.mtimeMs === 1000];
  if (stats.isSymbolicLink()) return [...facts, disk.readlinkSync(dir)];
  if (stats.isFile()) return [...facts, stats.nlink, disk.readFileSync(dir, 'utf8')];
  const names = disk.readdirSync(dir).sort();
  return [
    ...facts,
    names.map((name) => [name.replace(/~\w{6}$/, '~'), snapshot(`${dir}/${name}`, disk)]),
  ];
}

// Windows has no such numbers, and ignores them.
const [user, group] = [process.getuid?.() ?? 0, process.getgid?.() ?? 0];
const owner = user === 0 ? 1 : user;
const opened = async (opening) => (await opening).close();

/** Every method, with the location in each place that takes one. `file` and `new` are their partners. */
export const calls = {
  access: (io, at) => io.access(at),
  appendFile: (io, at) => io.appendFile(at, 'more'),
  chmod: (io, at) => io.chmod(at, 0o751),
  chown: (io, at) => io.chown(at, owner, group),
  'copyFile from': (io, at) => io.copyFile(at, 'new'),
  'copyFile to': (io, at) => io.copyFile('file', at),
  'copyFile exclusive': (io, at) => io.copyFile('file', at, fs.constants.COPYFILE_EXCL),
  lchown: (io, at) => io.lchown(at, owner, group),
  'link from': (io, at) => io.link(at, 'new'),
  'link to': (io, at) => io.link('file', at),
  lstat: async (io, at) => (await io.lstat(at)).mode,
  lutimes: (io, at) => io.lutimes(at, 1, 1),
  mkdir: (io, at) => io.mkdir(at, 0o711),
  'mkdir recursive': (io, at) => io.mkdir(at, { recursive: true }),
  mkdtemp: async (io, at) => (await io.mkdtemp(new Path(`${at}~`))).slice(0, -6),
  open: (io, at) => opened(io.open(at)),
  'open exclusive': (io, at) => opened(io.open(at, 'wx')),
  'open no-follow': (io, at) => opened(io.open(at, fs.constants.O_NOFOLLOW)),
  readdir: async (io, at) =>
    (await io.readdir(at, { withFileTypes: true })).map((entry) => ({ ...entry })),
  'readdir recursive': async (io, at) =>
    (await io.readdir(at, { recursive: true, withFileTypes: true })).map(({ name }) => name).sort(),
  readFile: (io, at) => io.readFile(at, 'utf8'),
  readJson: (io, at) => io.readJson(at),
  readlink: (io, at) => io.readlink(at),
  realpath: (io, at) => io.realpath(at),
  'rename from': (io, at) => io.rename(at, 'new'),
  'rename to': (io, at) => io.rename('file', at),
  rm: (io, at) => io.rm(at),
  'rm recursive': (io, at) => io.rm(at, { recursive: true, force: true }),
  rmdir: (io, at) => io.rmdir(at),
  stat: async (io, at) => (await io.stat(at)).mode,
  symlink: (io, at) => io.symlink('missing', at),
  truncate: (io, at) => io.truncate(at),
  unlink: (io, at) => io.unlink(at),
  utimes: (io, at) => io.utimes(at, 1, 1),
  writeFile: (io, at) => io.writeFile(at, '2'),
  writeJson: (io, at) => io.writeJson(at, 3),
};

// prettier-ignore
const CREATING = new Set([
  'appendFile', 'copyFile exclusive', 'copyFile to', 'open exclusive', 'writeFile', 'writeJson',
]);

/**
 * Whether Node and a root may fail with different codes, since a root has Linux's on every system. On
 * macOS, `copyFile` from a folder gives `ENOTSUP`, and creating `file/` gives `ENOTDIR` or `ENOENT`.
 */
function dependsOnSystem(call, code) {
  if (process.platform !== 'darwin') return false;
  if (call === 'copyFile from') return ['EISDIR', 'ENOTSUP'].includes(code);
  return CREATING.has(call) && ['EEXIST', 'EISDIR', 'ENOENT', 'ENOTDIR'].includes(code);
}

/** How a call ends, as far as two runs can agree on it. */
export async function outcomeOf(call, io, at) {
  try {
    return { value: await calls[call](io, new Path(at)) };
  } catch ({ code, errno, syscall, path, dest, message }) {
    if (dependsOnSystem(call, code)) return { code: 'no file there' };
    const stable = (text) => text?.replace(/~\w{6}\b/, '~');
    return { code, errno, syscall, path: stable(path), dest, message: stable(message) };
  }
}

/** The outcome of a call under the base `dir`, as a root on it tells of that: with the caller's own paths. */
export function quoted(outcome, dir) {
  if ('value' in outcome) return outcome;
  const own = (text) => (typeof text === 'string' ? text.replaceAll(`${dir}/`, '') : text);
  return Object.fromEntries(Object.entries(outcome).map(([key, text]) => [key, own(text)]));
}

/** All that a `glob` gives. */
export async function collect(matches) {
  const all = [];
  for await (const match of matches) all.push(match);
  return all;
}
