import * as node from 'node:fs';
import {
  helpers,
  isCallable,
  optionsOf,
  Path,
  type Helpers,
  type Options,
} from '../helpers/index.js';
import type { Rules } from '../resolver/index.js';
import { traced, WINDOWS } from '../syntax/index.js';
import { nativeArgument, nativeArguments } from './arguments.js';
import { brand, isTwin } from './brand.js';
import { builtin } from './builtin.js';
import { promiseFs, promisesOf, type PromiseFs } from './create-promises.js';
import { withMethods } from './results/escapers.js';
import {
  convertersFor,
  defaultSettings,
  readSettings,
  type FsOptions,
  type Settings,
} from './settings.js';
import { withFalseForNoFile } from './twins/exists.js';
import { twinFunction } from './twins/function.js';
import { addMembers, type Dialect } from './twins/members.js';
import {
  accessModesOf,
  values,
  type accessModes,
  type descriptorFunctions,
} from './twins/passthrough.js';
import type { Newer, StreamClass, Twins, Utf8StreamClass } from './twins/types.js';

const disk = builtin('node:fs', node);
// This is `fs-url` itself, unless a mock has made Node's two modules differ.
const diskPromises = promisesOf(optionsOf(disk.promises));

type Disk = typeof node;
type Descriptor = (typeof descriptorFunctions)[number];

export type Fs = Twins<'node:fs'> &
  Pick<Disk, `${Descriptor}${'' | 'Sync'}` | 'constants' | 'Dir' | 'Dirent' | 'Stats'> &
  Record<(typeof accessModes)[number], number | undefined> &
  Record<'_toUnixTimestamp' | 'FileReadStream' | 'FileWriteStream', unknown> &
  Helpers & {
    /** The class of the streams that `createReadStream` makes. {@references} */
    ReadStream: StreamClass<node.ReadStream, Disk['createReadStream']>;
    /** The class of the streams that `createWriteStream` makes. {@references} */
    WriteStream: StreamClass<node.WriteStream, Disk['createWriteStream']>;
    /** A fast writer of text to the file `dest`. {@references} */
    Utf8Stream: Utf8StreamClass<Newer<Disk, 'Utf8Stream'>>;
    /** The same functions in their promise form. */
    promises: PromiseFs;
    /**
     * A twin of `node:fs` that starts from a folder (`cwd`) or beside a module (`base`), or that has
     * a `backend` of its own.
     *
     * @example
     * const out = createFs({ cwd: new Path(process.argv[2]) });
     * out.writeFileSync('index.html', html);
     */
    createFs: (options?: FsOptions) => Fs;
  };

/**
 * `gracefulify` replaces a module's stream classes with ones that give their `path` to the module's `open`.
 * That path is native, so it has to go as a `Path`.
 */
function keepPathNative(stream: unknown, { ReadStream, WriteStream }: Options): void {
  const isPatched = (Class: unknown): boolean =>
    isCallable(Class) &&
    !isTwin(Class) &&
    stream instanceof Class &&
    Object.hasOwn(Class.prototype as object, 'open');
  if (!isPatched(ReadStream) && !isPatched(WriteStream)) return;
  const self = stream as { path: unknown; open: () => void };
  const inherited = self.open;
  function open(): void {
    const { path } = self;
    self.path = Path.wrap(path);
    try {
      inherited.call(self);
    } finally {
      self.path = path;
    }
  }
  withMethods(self, { open });
}

function strictDialect(rules: Rules, module: Options): Dialect {
  return {
    makeFunction(owner, name, op, form) {
      const twin = twinFunction(owner, name, op, form, rules);
      return op.exists ? withFalseForNoFile(twin, rules) : twin;
    },
    streamArguments(op, args, stream) {
      keepPathNative(stream, module);
      return nativeArguments(op, args, rules);
    },
    reopenArgument: (file) => nativeArgument(file, rules, 'change', true),
    label: brand,
  };
}

/** The twin of a backend shaped like `node:fs`. */
export function fullFs(
  settings: Settings,
  promises: PromiseFs = promiseFs(settings, diskPromises.createFs),
): Fs {
  const { backend, rules } = settings;
  const twin: Options = {};
  addMembers(twin, backend, strictDialect(rules, twin));
  for (const name of values) if (name in backend) twin[name] = backend[name];
  return Object.assign(twin, accessModesOf(backend), helpers, convertersFor(rules), {
    promises,
    createFs,
  }) as Fs;
}

const createFs = traced(function createFs(options: FsOptions = {}): Fs {
  return fullFs(readSettings(options, disk, WINDOWS));
});

/** What `fs-url/fs` exports. */
export function defaultFs(): Fs {
  const fs = fullFs(defaultSettings(disk, WINDOWS), diskPromises);
  // A test may replace Node's `fs.promises`, and expects that the disk is then spared.
  function get(): unknown {
    const promises = optionsOf(disk.promises);
    return isTwin(promises.readFile) ? promises : promisesOf(promises);
  }
  function set(value: unknown): void {
    Object.defineProperty(fs, 'promises', { value, writable: true });
  }
  return Object.defineProperty(fs, 'promises', { get, set });
}
