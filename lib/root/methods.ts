// The steps of a root: the methods of `node:fs/promises` that take one turn, for paths that cannot leave it.
import type { Mode, StatOptions, Stats } from 'node:fs';
import { isOptions, optionsOf, type Methods } from '../helpers/index.js';
import { joinBytes, normalizeNames, toByteString, type ByteString } from '../syntax/index.js';
import { folded, hasCode, ignoring, toNodePath, type NodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { entriesOf, reparent } from './entries.js';
import { asCalled, failed } from './errors.js';
import { checkYarnStores, encoded, endsInSlash, lastSeparator, namesOfTarget } from './names.js';
import { copy, open, opening } from './opening.js';
import { outside } from './refusal.js';
import { makeFolders, remove } from './trees.js';
import {
  atFile,
  atLink,
  atName,
  checkStaysInside,
  pathOf,
  pinning,
  realPathOf,
  visit,
} from './visit.js';
import type { Found } from './walk.js';

/** It gets its locations, and then the caller's other arguments. */
type Method = (
  root: Confinement,
  paths: ByteString[],
  rest: unknown[],
  name: string,
) => Promise<unknown>;

const TEMPLATE = toByteString('XXXXXX');

function call({ fs }: Confinement, name: string, ...args: unknown[]): Promise<unknown> {
  return (fs as unknown as Methods)[name](...args) as Promise<unknown>;
}

const onFile: Method = (root, [path], rest, name) =>
  atFile(root, path, (at) => call(root, name, at, ...rest));
const onLink: Method = (root, [path], rest, name) =>
  atLink(root, path, (at) => call(root, name, at, ...rest));

/** @param index where the options are among the other arguments */
function withFlag(index: number, fallback: string): Method {
  return (root, [path], rest, name) => {
    const given = rest[index];
    if (given != null && typeof given !== 'string' && Object(given) !== given)
      throw failed('EINVAL');
    const options = optionsOf(given);
    // Our flag must be an own property, since a backend may ignore one that is inherited.
    // Node would take the number of `'r'`, which is 0, for no flag at all.
    const withOwn = (flag: number): object =>
      Object.setPrototypeOf(
        { ...options, flag: flag || 'r' },
        Object.getPrototypeOf(options) as object,
      ) as object;
    return opening(root, path, options.flag || fallback, (at, flag) =>
      call(root, name, at, ...rest.slice(0, index), withOwn(flag)),
    );
  };
}

/** For a call that takes a name away. A folder cannot be taken from inside, so the root never is. */
function taking<T>(
  root: Confinement,
  path: ByteString,
  code: string,
  use: (at: NodePath) => Promise<T>,
): Promise<T> {
  return atName(root, path, (at, { name }) =>
    name === '' ? Promise.reject(failed(code)) : use(at),
  );
}

/** Not every backend sees that a dangling link has taken a name. */
function checkFree({ entry, name }: Found): void {
  if (entry || name === '') throw failed('EEXIST');
}

/** For a call that makes a name. */
function making<T>(
  root: Confinement,
  path: ByteString,
  use: (at: NodePath) => Promise<T>,
): Promise<T> {
  return atName(root, path, (at, found) => {
    checkFree(found);
    return use(at);
  });
}

const symlink: Method = (root, [target, path], [type]) => {
  const names = namesOfTarget(target, target, root.windows);
  return atName(root, path, async (at, found) => {
    // The target may be missing now, so its dots are counted as well as walked.
    const whole = [...found.names, ...names];
    const staysInside =
      normalizeNames(whole, 'open')[0] !== '..' &&
      (await checkStaysInside(root, joinBytes([root.real, ...whole], root.separator)).then(
        () => true,
        ignoring('ERR_FS_URL_OUTSIDE_ROOT'),
      ));
    if (!staysInside)
      throw outside(target, 'as the target of this link, it leads outside the root');
    checkFree(found);
    if (root.pins.raceSafe) checkYarnStores(target, found.folder);
    return call(root, 'symlink', toNodePath(target), at, type);
  });
};

const link: Method = async (root, [from, to]) => {
  // On macOS, `link` follows a symbolic link.
  if (!root.pins.raceSafe) await checkStaysInside(root, from);
  return atLink(root, from, (source) => making(root, to, (at) => root.fs.link(source, at)));
};

const mkdir: Method = (root, [path], [options]) => {
  const mode = (isOptions(options) ? options.mode : options) as Mode | undefined;
  if (optionsOf(options).recursive) return makeFolders(root, path, mode);
  return making(root, path, (at) => call(root, 'mkdir', at, options));
};

const mkdtemp: Method = (root, [prefix], [options]) =>
  visit(root, prefix.concat(TEMPLATE), false, async ({ folder, name }) => {
    const start = toNodePath(folder.concat(name.slice(0, -TEMPLATE.length)));
    // macOS also replaces each `X` at the end of the prefix.
    const made = toByteString((await call(root, 'mkdtemp', start, 'buffer')) as NodePath);
    const [own, theirs] = [prefix, made].map((path) => lastSeparator(path, root.windows) + 1);
    return encoded(prefix.slice(0, own).concat(made.slice(theirs)), options);
  }).catch(asCalled('mkdtemp', prefix.concat(TEMPLATE)));

const readdir: Method = async (root, [path], [given]) => {
  const entries = await atFile(root, path, (at) => call(root, 'readdir', at, given));
  return (entries as unknown[]).map((entry) => reparent(entry, toNodePath(path)));
};

/** What a call that follows links finds at the end of a path. */
async function statOf(root: Confinement, found: Found, options?: unknown): Promise<Stats> {
  const stats = (await call(root, 'lstat', toNodePath(pathOf(found)), options)) as
    Stats | undefined;
  if (!stats || stats.isSymbolicLink()) throw failed(stats ? 'ELOOP' : 'ENOENT');
  return stats;
}

/** Whether `throwIfNoEntry` counts depends on the function and the version, so Node is asked about `''`. */
function mayBeMissing(method: Method): Method {
  return (root, paths, rest, name) => {
    const result = method(root, paths, rest, name);
    if (optionsOf(rest[0]).throwIfNoEntry !== false) return result;
    return result.catch(async (error: unknown) => {
      const missing = hasCode(error, 'ENOENT', 'ENOTDIR');
      if (!missing || (await call(root, name, '', ...rest).catch(() => true))) throw error;
    });
  };
}

const stat: Method = (root, [path], [options], name) => {
  const follow = name === 'stat' || endsInSlash(path, root.windows);
  const found = (end: Found): Promise<unknown> =>
    name === 'stat'
      ? statOf(root, end, options)
      : call(root, name, toNodePath(pathOf(end)), options);
  // Any other options are for Node to judge.
  const { bigint, signal } = optionsOf(options);
  if (signal || (options !== undefined && !isOptions(options)))
    return visit(root, path, follow, found);
  const statOptions = bigint === undefined ? undefined : ({ bigint } as StatOptions);
  return pinning(root, path, follow, { pinned: (_, stats) => stats, found, statOptions });
};

/** On macOS and Windows, the system gives each name in the letter case that it has on the disk. */
async function withTrueCase({ fs }: Confinement, path: ByteString): Promise<ByteString> {
  const real = await fs.realpath(toNodePath(path), 'buffer').then(toByteString, () => path);
  // Any other difference is a link that has just been swapped in.
  return folded(real) === folded(path) ? real : path;
}

const realpath: Method = (root, [path], [options]) =>
  visit(root, path, true, async (found) => {
    const real = realPathOf(root, found) || toByteString(root.separator);
    const [, spelled] = await Promise.all([
      statOf(root, found),
      root.pins.raceSafe ? real : withTrueCase(root, real),
    ]);
    return encoded(spelled, options);
  });

// Deno's `access` looks at a link itself, and so at a pin and not at its file. When it follows links
// as Node's does, `onFile` must serve there too.
const access: Method = (root, [path], rest) =>
  visit(root, path, true, async (found) => {
    await statOf(root, found);
    return call(root, 'access', toNodePath(pathOf(found)), ...rest);
  });

const rename: Method = async (root, [from, to]) => {
  // memfs moves the target of a link, and not the link.
  if (!root.isOnRealDisk) await checkStaysInside(root, from);
  return taking(root, from, 'EBUSY', (source) =>
    taking(root, to, 'EBUSY', (at) => root.fs.rename(source, at)),
  );
};

const rmdir: Method = async (root, [path], [options]) => {
  const isFolder = async (found: Found): Promise<boolean> =>
    (await statOf(root, found)).isDirectory();
  if (optionsOf(options).recursive && (await visit(root, path, true, isFolder)))
    return remove(root, path, options);
  return taking(root, path, 'EINVAL', (at) => root.fs.rmdir(at));
};

/** A method, and the system call that Node names in its errors if that has another name. */
export type Row = [method: Method, syscall?: string];

export const METHODS = {
  access: ['Deno' in globalThis ? access : onFile],
  appendFile: [withFlag(1, 'a'), 'open'],
  chmod: [onFile],
  chown: [onFile],
  copyFile: [(root, [from, to], [mode]) => copy(root, from, to, Number(mode ?? 0)), 'copyfile'],
  lchown: [onLink],
  link: [link],
  lstat: [mayBeMissing(stat)],
  lutimes: [onLink, 'lutime'],
  mkdir: [mkdir],
  mkdtemp: [mkdtemp],
  open: [(root, [path], [flags, mode]) => open(root, path, flags ?? 'r', mode as Mode)],
  readdir: [readdir, 'scandir'],
  readFile: [withFlag(0, 'r'), 'open'],
  readlink: [onLink],
  realpath: [realpath],
  rename: [rename],
  rm: [(root, [path], [options]) => remove(root, path, options)],
  rmdir: [rmdir],
  stat: [mayBeMissing(stat)],
  symlink: [symlink],
  truncate: [onFile, 'open'],
  unlink: [(root, [path]) => taking(root, path, 'EISDIR', (at) => root.fs.unlink(at))],
  utimes: [onFile, 'utime'],
  writeFile: [withFlag(1, 'w'), 'open'],
} satisfies Record<string, Row>;

/** The steps that only other methods take. */
export const STEPS = {
  ...METHODS,
  list: [(root, [path]) => atFile(root, path, (at) => entriesOf(root.fs, at)), 'scandir'],
  openWhole: [
    (root, [path], [flags, mode]) =>
      opening(root, path, flags, (at, how) => root.fs.open(at, how, mode as Mode)),
    'open',
  ],
} satisfies Record<string, Row>;

export type MethodName = keyof typeof METHODS;
export type StepName = keyof typeof STEPS;
