import type * as node from 'node:fs/promises';
import {
  helpers,
  invalidOption,
  isCallable,
  optionsOf,
  type Methods,
  type Options,
} from '../helpers/index.js';
import { jsonMethods, type JsonMethods } from '../json/index.js';
import { traced, WINDOWS } from '../syntax/index.js';
import { withHandlers } from './handlers.js';
import { operations, promiseForm } from './operations.js';
import { convertersFor, readSettings, type FsOptions, type Settings } from './settings.js';
import { twinFunction } from './twins/function.js';
import type { Common, Twins } from './twins/types.js';

export type PromiseFs = Twins<typeof node, Common | 'mkdtempDisposable' | 'watch'> &
  JsonMethods &
  typeof helpers & {
    constants: typeof node.constants;
    createFs: (options?: FsOptions) => PromiseFs;
  };

/** The twin of `backend.promises`. */
export function promiseFs(
  { backend, handlers, rules }: Settings,
  createFs: PromiseFs['createFs'],
): PromiseFs {
  const owner = (): Methods => backend.promises as Methods;
  const promises = optionsOf(backend.promises);
  const twin: Options = { constants: promises.constants ?? backend.constants };
  for (const [name, op] of Object.entries(operations)) {
    const form = promiseForm(op);
    if (form === undefined) continue;
    const local = isCallable(promises[name])
      ? twinFunction(owner, name, op, form, rules)
      : undefined;
    const method = withHandlers(local, name, op, form, rules, handlers);
    if (method !== undefined) twin[name] = method;
  }
  return {
    ...twin,
    ...jsonMethods(twin, { backend, rules }),
    ...helpers,
    ...convertersFor(rules),
    createFs,
  } as PromiseFs;
}

const twins = new WeakMap<object, PromiseFs>();

/** The one twin of `node:fs/promises`, or of a mock of it, which all entry points share. */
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
  const twin = twins.get(disk) ?? create();
  twins.set(disk, twin);
  return twin;
}
