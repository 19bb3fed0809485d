// The options that say where references start, for `createFs` and `toPath` alike.
import { parseBase, parseCwd, type Base, type Rules } from '../resolver/index.js';
import { WINDOWS, wrongType } from '../syntax/index.js';
import { checkOptions, invalidOption, type Options } from './options.js';

/** One that is present but `undefined` is refused, since the working directory would be a guess. */
export function readStart(options: Options, windows: boolean): Base | undefined {
  if ('base' in options && 'cwd' in options) {
    throw invalidOption(
      'Give either "cwd", for a folder, or "base", for a module or a page, but not both.',
    );
  }
  if ('cwd' in options) {
    if (options.cwd !== undefined) return parseCwd(options.cwd, windows);
    throw invalidOption(
      'The "cwd" option is undefined. To use the working directory, leave it out.',
    );
  }
  if (!('base' in options)) return undefined;
  if (options.base !== undefined) return parseBase(options.base, windows);
  throw invalidOption(
    'The "base" option is undefined, as import.meta.url is in a CommonJS bundle. There, pass { cwd: new Path(__dirname) }.',
  );
}

/** Reads the options of `toPath` and its kin. */
export function rulesOf(options: unknown): Rules {
  // A number is the index that `refs.map(toPath)` passes.
  if (options === undefined || typeof options === 'number') return { windows: WINDOWS };
  checkOptions(options, ['cwd', 'base', 'windows']);
  const { windows = WINDOWS } = options;
  if (typeof windows !== 'boolean') throw wrongType('options.windows', 'a boolean', windows);
  return { windows, base: readStart(options, windows) };
}
