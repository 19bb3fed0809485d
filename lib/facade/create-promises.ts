import type * as node from 'node:fs/promises';
import {
  helpers,
  invalidOption,
  isCallable,
  optionsOf,
  type Helpers,
  type Methods,
  type Options,
} from '../helpers/index.js';
import { jsonMethods, type JsonMethods } from '../json/index.js';
import { traced, WINDOWS } from '../syntax/index.js';
import { withHandlers } from './handlers.js';
import { operations, promiseForm, type Operation } from './operations.js';
import {
  convertersFor,
  defaultSettings,
  readSettings,
  type FsOptions,
  type Settings,
} from './settings.js';
import { twinFunction } from './twins/function.js';
import type { Twins } from './twins/types.js';

export type PromiseFs = Twins<'node:fs/promises'> &
  JsonMethods &
  Helpers & {
    constants: typeof node.constants;
    /**
     * A twin of `node:fs/promises` that starts from a folder (`cwd`) or beside a module (`base`), or
     * that has a `backend` or scheme handlers of its own.
     *
     * @example
     * const out = createFs({ cwd: new Path(process.argv[2]) });
     * await out.writeFile('index.html', html);
     */
    createFs: (options?: FsOptions) => PromiseFs;
  };

type Additions = keyof JsonMethods | keyof Helpers | 'createFs';

/** The rows that `node:fs/promises` has, with their forms. */
function promiseRows(): [name: string, op: Operation, form: 'promise' | 'iterator'][] {
  return Object.entries(operations).flatMap(([name, op]) => {
    const form = promiseForm(op);
    return form ? [[name, op, form]] : [];
  });
}

/** The twins of the functions in `backend.promises`. */
function twinFunctions({ backend, rules }: Settings): Options {
  const owner = (): Methods => backend.promises as Methods;
  const promises = optionsOf(backend.promises);
  const twin: Options = { constants: promises.constants ?? backend.constants };
  for (const [name, op, form] of promiseRows())
    if (isCallable(promises[name])) twin[name] = twinFunction(owner, name, op, form, rules);
  return twin;
}

/** Those twins, with the handlers of an instance before them. */
function routedFunctions(settings: Settings): Options {
  const { handlers, rules } = settings;
  const twin = twinFunctions(settings) as Partial<Methods>;
  for (const [name, op, form] of promiseRows()) {
    const method = withHandlers(twin[name], name, op, form, rules, handlers);
    if (method !== undefined) twin[name] = method;
  }
  return twin;
}

/** The functions of an instance, with `readJson` and `writeJson`. */
export function promiseMethods(settings: Settings, functions = routedFunctions(settings)): Options {
  return { ...functions, ...jsonMethods({ ...settings, functions }) };
}

/** The twin of `backend.promises`, with what fs-url adds to it. */
export function promiseFs(
  settings: Settings,
  createFs: PromiseFs['createFs'],
  functions?: Options,
): PromiseFs {
  return {
    ...promiseMethods(settings, functions),
    ...helpers,
    ...convertersFor(settings.rules),
    createFs,
  } as PromiseFs;
}

// There is one twin of `node:fs/promises`, or of a mock of it, which all entry points share.
const sharedFunctions = new WeakMap<object, Options>();
const sharedModules = new WeakMap<object, PromiseFs>();

/** Only Node's own functions, so that a bundle which imports one of them can leave out the rest. */
export function functionsOf(disk: object): Omit<PromiseFs, Additions> {
  if (!sharedFunctions.has(disk))
    sharedFunctions.set(disk, twinFunctions(defaultSettings({ promises: disk }, WINDOWS)));
  return sharedFunctions.get(disk) as PromiseFs;
}

export function promisesOf(disk: object): PromiseFs {
  const create = traced(function createFs(options: FsOptions = {}): PromiseFs {
    const settings = readSettings(options, { promises: disk }, WINDOWS);
    const { promises, readFile, readFileSync } = settings.backend;
    if (promises === undefined && isCallable(readFile) && readFileSync === undefined) {
      throw invalidOption(
        'The "backend" option has no "promises". For an object like node:fs/promises, write { backend: { promises: object } }.',
      );
    }
    return promiseFs(settings, create);
  });
  if (!sharedModules.has(disk)) {
    const settings = defaultSettings({ promises: disk }, WINDOWS);
    sharedModules.set(disk, promiseFs(settings, create, functionsOf(disk)));
  }
  return sharedModules.get(disk)!;
}
