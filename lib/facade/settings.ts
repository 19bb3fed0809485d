// The options of `createFs` and its kin, checked once.
import {
  checkOptions,
  convertOptions,
  invalidOption,
  isCallable,
  isOptions,
  optionsOf,
  Path,
  readStart,
  toPath,
  toURL,
  withOptions,
  type ConvertOptions,
  type FileRef,
  type Options,
} from '../helpers/index.js';
import {
  baseDirectory,
  fastPathFor,
  isRefObject,
  pathInside,
  toURLObject,
  type Rules,
} from '../resolver/index.js';
import { handlerAdvice, nodeModule, wrongScheme, wrongType, type Native } from '../syntax/index.js';
import { isTwin } from './brand.js';
import { checkNotFolder } from './folder-as-base.js';
import { mendExclude } from './glob-exclude.js';
import { readHandlers, type Handlers } from './handlers.js';
import { operationOf } from './operations.js';
import type { CallRules } from './prepare.js';
import { truePath } from './true-path.js';

export type FsOptions = {
  /**
   * The folder that relative references and relative `Path`s start from, with or without a final
   * slash. A string is a URL reference, so a native path needs `new Path()`. It is no sandbox.
   */
  cwd?: FileRef;
  /**
   * The module or page that relative references start beside, such as `import.meta.url`. Its last
   * name is dropped, as for a link, so for a folder use `cwd`.
   */
  base?: FileRef;
  /** An object shaped like `node:fs`, such as `memfs().fs`. */
  backend?: object;
  /**
   * Handlers for other schemes, for promise functions: `{ 'https:': web() }`. A handler has some of
   * the one-location methods of `node:fs/promises`, and each is given a `URL`.
   */
  schemes?: Readonly<Record<`${string}:`, object>> | undefined;
};

export interface Settings {
  rules: CallRules;
  backend: Options;
  handlers: Handlers;
}

function hasTwins(methods: Options): boolean {
  return Object.keys(methods).some((name) => operationOf(name) && isTwin(methods[name]));
}

function checkBackend(backend: unknown): asserts backend is Options {
  if (backend === undefined) {
    throw invalidOption('The "backend" option is undefined. To use the real disk, leave it out.');
  }
  if (!isOptions(backend)) throw wrongType('options.backend', 'an object like node:fs', backend);
  if (hasTwins(backend) || hasTwins(optionsOf(backend.promises))) {
    throw invalidOption(
      'The "backend" option is an fs-url twin, which would decode every name twice. Pass node:fs or memfs().fs.',
    );
  }
}

/** `ref`, or for a `Path`, one to the same file whose dots can be read as text. */
export function trueLocation(ref: unknown, backend: Options): unknown {
  const fs = isCallable(backend.realpathSync) ? backend : nodeModule('node:fs');
  const path = pathInside(ref);
  return path === undefined ? ref : new Path(truePath(fs, path) as Native);
}

/**
 * The `cwd`, `base` and `backend` options.
 * @param disk the backend if the options name none
 */
export function readBaseAndBackend(
  options: Options,
  disk: object,
  windows: boolean,
): Omit<Settings, 'handlers'> {
  if ('backend' in options) checkBackend(options.backend);
  const own = optionsOf(options.backend);
  const start = convertOptions(options, ['cwd', 'base'], (ref) => trueLocation(ref, own));
  const base = readStart(start, windows);
  if (base !== undefined && base.remote === undefined) {
    // A base that this platform cannot open is refused now, and not at each call.
    baseDirectory(base, windows);
    checkNotFolder(base, own, windows);
  }
  const rules = { windows, base, fastPath: fastPathFor({ windows, base }) };
  return { rules, backend: (options.backend ?? disk) as Options };
}

export function defaultSettings(backend: Options, windows: boolean): Settings {
  const rules = { windows, fastPath: fastPathFor({ windows }), takesHandlers: true };
  return { backend, rules, handlers: new Map() };
}

export function readSettings(options: unknown, disk: object, windows: boolean): Settings {
  checkOptions(options, ['cwd', 'base', 'backend', 'schemes']);
  const place = readBaseAndBackend(options, disk, windows);
  const handlers = readHandlers(options.schemes);
  const remote = place.rules.base?.remote;
  if (remote && !handlers.has(remote.protocol))
    throw wrongScheme(remote.href, remote.protocol, [handlerAdvice(remote.protocol)]);
  return { ...place, rules: { ...place.rules, takesHandlers: true, mendExclude }, handlers };
}

/** `toPath` and `toURL` for an instance: they name the file that its other methods would open. */
export function convertersFor({ base, windows }: Rules): Options {
  if (base === undefined) return { toPath, toURL };
  const url = base.remote ?? toURLObject(base.file);
  const bind =
    (convert: (ref: FileRef, options: ConvertOptions) => unknown) =>
    (ref: FileRef, options: ConvertOptions = {}): unknown => {
      // Whatever is no options object is the helper's to refuse. A number is an index from `map`.
      const given = typeof options === 'number' ? {} : options;
      if (!isOptions(given) || isRefObject(given)) return convert(ref, given);
      const start = 'base' in given || 'cwd' in given ? {} : { base: url };
      return convert(ref, withOptions(given, { ...start, windows: given.windows ?? windows }));
    };
  return { toPath: bind(toPath), toURL: bind(toURL) };
}
