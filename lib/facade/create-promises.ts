import disk from 'node:fs/promises';
import { helpers } from '../reference/helpers.js';
import { WINDOWS } from '../reference/platform.js';
import { jsonMethods, type JsonMethods } from './json.js';
import { operations, promiseForm } from './operations.js';
import { invalidOption, isCallable, optionsOf, type Options } from './options.js';
import { withHandlers } from './schemes.js';
import { convertersFor, readSettings, type FsOptions, type Settings } from './settings.js';
import { twinFunction, type Methods } from './twin.js';
import type { Common, Twins } from './types.js';

export type PromiseFs = Twins<typeof disk, Common | 'mkdtempDisposable' | 'watch'> &
  JsonMethods &
  typeof helpers & {
    constants: typeof disk.constants;
    createFs: typeof createFs;
  };

/** The twin of `backend.promises`. */
export function promiseFs({ backend, handlers, scope }: Settings): PromiseFs {
  const owner = (): Methods => backend.promises as Methods;
  const promises = optionsOf(backend.promises);
  const twin: Options = { constants: promises.constants ?? backend.constants };
  for (const [name, op] of Object.entries(operations)) {
    const form = promiseForm(op);
    if (form === undefined) continue;
    const local = isCallable(promises[name])
      ? twinFunction(owner, name, op, form, scope)
      : undefined;
    const method = withHandlers(local, name, op, form, scope, handlers);
    if (method !== undefined) twin[name] = method;
  }
  return {
    ...twin,
    ...jsonMethods(twin),
    ...helpers,
    ...convertersFor(scope),
    createFs,
  } as PromiseFs;
}

/**
 * A twin of `node:fs/promises` with its own base, backend or scheme handlers.
 *
 * @example
 * const here = createFs({ base: import.meta.url });
 * await here.readFile('./config.json', 'utf8');
 */
export function createFs(options: FsOptions = {}): PromiseFs {
  const settings = readSettings(options, { promises: disk }, WINDOWS);
  const { promises, readFile, readFileSync } = settings.backend;
  if (promises === undefined && isCallable(readFile) && readFileSync === undefined) {
    throw invalidOption(
      'The "backend" option has no "promises". For an object like node:fs/promises, write { backend: { promises: object } }.',
    );
  }
  return promiseFs(settings);
}
