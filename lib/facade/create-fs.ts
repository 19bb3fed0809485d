import * as node from 'node:fs';
import {
  helpers,
  isCallable,
  optionsOf,
  type Callable,
  type Helpers,
  type Methods,
  type Options,
} from '../helpers/index.js';
import { traced, WINDOWS } from '../syntax/index.js';
import { nativeArgument, nativeArguments } from './arguments.js';
import { builtin } from './builtin.js';
import { promiseFs, promisesOf, type PromiseFs } from './create-promises.js';
import { fsForm, operations, type Operation } from './operations.js';
import {
  convertersFor,
  defaultSettings,
  readSettings,
  type FsOptions,
  type Settings,
} from './settings.js';
import { twinStreamClass } from './twins/class.js';
import { withFalseForNoFile } from './twins/exists.js';
import { twinFunction, withNativeForm } from './twins/function.js';
import {
  type accessModes,
  accessModesOf,
  descriptorFunctions,
  forward,
  values,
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

function twinMember(
  { backend, rules }: Settings,
  name: string,
  op: Operation,
): Callable | undefined {
  const form = fsForm(name, op);
  if (form === 'class') {
    const convert = (args: unknown[]): unknown[] => nativeArguments(op, args, rules);
    const reopenAt = (file: unknown): unknown => nativeArgument(file, rules, 'change', true);
    return twinStreamClass(backend, name, convert, reopenAt);
  }
  const twin = twinFunction(() => backend as Methods, name, op, form, rules);
  if (op.exists) return withFalseForNoFile(twin, rules);
  return withNativeForm(twin, backend, name, (owner) =>
    twinFunction(owner, 'native', op, form, rules),
  );
}

/** The twin of a backend shaped like `node:fs`. */
export function fullFs(
  settings: Settings,
  promises: PromiseFs = promiseFs(settings, diskPromises.createFs),
): Fs {
  const { backend, rules } = settings;
  const twin: Options = {};
  const addBothForms = (base: string, make: (name: string) => unknown): void => {
    for (const name of [base, `${base}Sync`]) {
      if (name in backend) twin[name] = isCallable(backend[name]) ? make(name) : undefined;
    }
  };
  for (const [base, op] of Object.entries(operations)) {
    addBothForms(base, (name) => twinMember(settings, name, op));
  }
  for (const base of descriptorFunctions) addBothForms(base, (name) => forward(backend, name));
  for (const name of values) if (name in backend) twin[name] = backend[name];
  Object.assign(twin, accessModesOf(backend));
  return { ...twin, ...helpers, ...convertersFor(rules), promises, createFs } as Fs;
}

const createFs = traced(function createFs(options: FsOptions = {}): Fs {
  return fullFs(readSettings(options, disk, WINDOWS));
});

/** What `fs-url/fs` exports. */
export function defaultFs(): Fs {
  return fullFs(defaultSettings(disk, WINDOWS), diskPromises);
}
