// The backend that a root puts under the facade: `node:fs/promises`, for paths that cannot leave.
import type { Mode } from 'node:fs';
import { operationOf } from '../facade/index.js';
import { isCallable, isOptions, optionsOf, type Methods } from '../helpers/index.js';
import { isBytes, normalizeNames, toByteString, wrongType } from '../syntax/index.js';
import type { Confinement } from './cursor.js';
import { asCalled } from './errors.js';
import { encoded, namesOfTarget, outside, toNodePath, type NodePath } from './names.js';
import { copyTo, opening } from './opening.js';
import { booleanOption, listAll, makeFolders, remove, reparent } from './trees.js';
import {
  atFile,
  atLink,
  atName,
  checkStaysInside,
  failed,
  pinnedPath,
  visit,
  type Found,
} from './walk.js';

/** It gets its locations as byte strings, and then the caller's other arguments. */
type Method = (
  root: Confinement,
  paths: string[],
  rest: unknown[],
  name: string,
) => Promise<unknown>;

const TEMPLATE = 'XXXXXX';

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
    if (given != null && !/^(?:function|object|string)$/.test(typeof given))
      throw wrongType('options', 'a string or an object', given);
    const options = optionsOf(given);
    // Our flag must be an own property, since a backend may ignore one that is inherited.
    const inherited: unknown = Object.getPrototypeOf(options);
    return opening(root, path, options.flag || fallback, (at, flag) =>
      call(root, name, at, ...rest.slice(0, index), { __proto__: inherited, ...options, flag }),
    );
  };
}

/** For a call that takes a name away. A folder cannot be taken from inside, so the root never is. */
function taking<T>(
  root: Confinement,
  path: string,
  code: string,
  use: (at: NodePath) => Promise<T>,
): Promise<T> {
  return atName(root, path, (at, { name }) =>
    name === '' ? Promise.reject(failed(code)) : use(at),
  );
}

/** For a call that makes a name. Not every backend sees that a dangling link has taken it. */
function making<T>(
  root: Confinement,
  path: string,
  use: (at: NodePath, found: Found) => Promise<T>,
): Promise<T> {
  return atName(root, path, (at, found) =>
    found.entry || found.name === '' ? Promise.reject(failed('EEXIST')) : use(at, found),
  );
}

const symlink: Method = (root, [target, path], [type]) => {
  const names = namesOfTarget(target, target, root.windows);
  return making(root, path, async (at, { cursor }) => {
    // The target may be missing now, so its dots are counted as well as walked.
    const whole = [...cursor.names, ...names];
    if (normalizeNames(whole, 'open')[0] === '..')
      throw outside(target, 'as the target of this link, it leads outside the root');
    await checkStaysInside(root, [root.real, ...whole].join(root.separator));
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
  if (booleanOption(options, 'recursive')) return makeFolders(root, path, mode);
  return making(root, path, (at) => root.fs.mkdir(at, { mode }));
};

const mkdtemp: Method = (root, [prefix], [options]) =>
  visit(root, prefix + TEMPLATE, { follow: false }, async ({ cursor, name }) => {
    const start = toNodePath(cursor.pathOf(name.slice(0, -TEMPLATE.length)));
    const made = String(await call(root, 'mkdtemp', start));
    return encoded(prefix + made.slice(-TEMPLATE.length), options);
  }).catch(asCalled('mkdtemp', prefix + TEMPLATE));

const readdir: Method = async (root, [path], [given]) => {
  const options = optionsOf(given);
  if (options.recursive) return listAll(root, path, options);
  const entries = await atFile(root, path, (at) => call(root, 'readdir', at, given));
  return (entries as unknown[]).map((entry) => reparent(entry, toNodePath(path)));
};

const realpath: Method = (root, [path], [options]) =>
  visit(root, path, { follow: true }, (found) => {
    pinnedPath(found);
    const names = [root.real, ...found.cursor.names, ...(found.name ? [found.name] : [])];
    return encoded(names.join(root.separator) || root.separator, options);
  });

const rename: Method = async (root, [from, to]) => {
  // memfs moves the target of a link, and not the link.
  if (!root.isNodes) await checkStaysInside(root, from);
  return taking(root, from, 'EBUSY', (source) =>
    taking(root, to, 'EBUSY', (at) => root.fs.rename(source, at)),
  );
};

const rmdir: Method = async (root, [path], [options]) => {
  const recursive = booleanOption(options, 'recursive');
  if (recursive && (await atLink(root, path, (at) => root.fs.lstat(at))).isDirectory())
    return remove(root, path, options);
  return taking(root, path, 'EINVAL', (at) => root.fs.rmdir(at));
};

/** Each method, and the system call that Node names in its errors if that has another name. */
const METHODS = {
  access: [onFile],
  appendFile: [withFlag(1, 'a'), 'open'],
  chmod: [onFile],
  chown: [onFile],
  copyFile: [
    (root, [from, to], [mode]) => atFile(root, from, (at) => copyTo(root, at, to, mode)),
    'copyfile',
  ],
  lchown: [onLink],
  link: [link],
  lstat: [onLink],
  lutimes: [onLink, 'lutime'],
  mkdir: [mkdir],
  mkdtemp: [mkdtemp],
  open: [
    (root, [path], [flags, mode]) =>
      opening(root, path, flags ?? 'r', (at, how) => call(root, 'open', at, how, mode)),
  ],
  readdir: [readdir, 'scandir'],
  readFile: [withFlag(0, 'r'), 'open'],
  readlink: [onLink],
  realpath: [realpath],
  rename: [rename],
  rm: [(root, [path], [options]) => remove(root, path, options)],
  rmdir: [rmdir],
  stat: [onFile],
  symlink: [symlink],
  truncate: [onFile, 'open'],
  unlink: [(root, [path]) => taking(root, path, 'EISDIR', (at) => root.fs.unlink(at))],
  utimes: [onFile, 'utime'],
  writeFile: [withFlag(1, 'w'), 'open'],
} satisfies Record<string, [method: Method, syscall?: string]>;

export type MethodName = keyof typeof METHODS;

async function run(root: Confinement, name: MethodName, args: unknown[]): Promise<unknown> {
  const [method, syscall = name] = METHODS[name] as [Method, string?];
  const handle = optionsOf(args[0]);
  // A `FileHandle` is open already. It never reaches Node as a path, which an object can pose as.
  if (
    /^(?:append|read|write)File$/.test(name) &&
    typeof handle.fd === 'number' &&
    isCallable(handle[name])
  )
    return handle[name](...args.slice(1));
  const count = operationOf(name)?.locations.length;
  const paths = Array.from({ length: count ?? 0 }, (_, i) => {
    const path = args[i];
    if (typeof path === 'string' || isBytes(path)) return toByteString(path);
    throw wrongType('path', 'a string, URL, Uint8Array or Path', path);
  });
  return method(root, paths, args.slice(count), name).catch(asCalled(syscall, ...paths));
}

/** The confined methods, of those that the root's own backend has. */
export function confinedMethods(
  root: Confinement,
): Record<string, (...args: unknown[]) => Promise<unknown>> {
  const names = (Object.keys(METHODS) as MethodName[]).filter((name) => isCallable(root.fs[name]));
  return Object.fromEntries(names.map((name) => [name, (...args) => run(root, name, args)]));
}
