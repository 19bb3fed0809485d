// A root as its caller sees it.
import type { Dirent } from 'node:fs';
import { brand, operationOf, type PromiseFs } from '../facade/index.js';
import { optionsOf, type Callable, type FileRef } from '../helpers/index.js';
import type { Rules } from '../resolver/index.js';
import { fromCaller, withCallerStack } from '../syntax/index.js';
import { hasCode } from '../system/index.js';
import { argumentReader } from './arguments.js';
import type { Confinement } from './cursor.js';
import { errorOfCall, recipes } from './errors.js';
import type { Gate } from './gate.js';
import type { MethodName } from './methods.js';
import { locationsOf, quoting } from './quoting.js';
import { step } from './step.js';

interface GlobOptions<Match> {
  /** The folder to start from. Default: the root. */
  cwd?: FileRef | undefined;
  /** Patterns, or a function, for what is neither matched nor entered. */
  exclude?: readonly string[] | ((match: Match) => boolean) | undefined;
}

/** Declared here, since a root has it on Node 20 too. */
interface Glob {
  /**
   * Finds the entries that match a pattern of raw names. No pattern and no link can leave the root. Only its `cwd` is a location.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesglobpattern-options
   */
  glob(
    pattern: string | readonly string[],
    options: GlobOptions<Dirent> & { withFileTypes: true },
  ): AsyncGenerator<Dirent>;
  /**
   * Finds the paths that match a pattern of raw names. No pattern and no link can leave the root. Only its `cwd` is a location.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesglobpattern-options
   */
  glob(
    pattern: string | readonly string[],
    options?: GlobOptions<string> & { withFileTypes?: false },
  ): AsyncGenerator<string>;
}

/** The methods of `fs-url` that can be kept inside a folder. */
export type Root = Pick<PromiseFs, MethodName | 'cp' | 'readJson' | 'writeJson'> &
  Glob & {
    /** Whether the root holds even while another process swaps folders and links inside it. */
    readonly raceSafe: boolean;
    /** Opens a folder inside this root as a root of its own, which stays open when this one closes. {@references} */
    openRoot: (ref: FileRef) => Promise<Root>;
    /** Waits for the calls in flight, and lets go of the folder. Later calls reject with `EBADF`. */
    close: () => Promise<void>;
    [Symbol.asyncDispose]: () => Promise<void>;
  };

interface Open {
  root: Confinement;
  calls: Gate;
  rules: Rules;
}

/** The facade fails a last name of dots before any step. If they lead outside, that is the better answer. */
async function dotsError(
  { root, rules }: Open,
  error: unknown,
  name: string,
  args: unknown[],
): Promise<unknown> {
  const paths = locationsOf(name, args, rules).map(({ path }) => path);
  for (const path of paths) {
    const other = await step(root, 'realpath', [path]).catch((failure: unknown) => failure);
    if (hasCode(other, 'ERR_FS_URL_OUTSIDE_ROOT')) return other;
  }
  return errorOfCall(error, String(optionsOf(error).syscall), paths);
}

/** Gives `method` its place among the calls in flight, and errors that quote its arguments. */
export function publicMethod(open: Open, name: string, method: Callable): Callable {
  const { calls, rules } = open;
  const readArguments = argumentReader(name);
  const { isGlob, removes } = operationOf(name) ?? {};

  // The stack of a refusal is cut back to here, so no further function may stand between this and the caller.
  async function call(...given: unknown[]): Promise<unknown> {
    const args = readArguments(given);
    withCallerStack(call, () => calls.enter(name));
    try {
      return await method(...args);
    } catch (error) {
      const isOfDots = removes && 'path' in optionsOf(error) && !recipes.has(error as object);
      const own = quoting(
        isOfDots ? await dotsError(open, error, name, args) : error,
        name,
        args,
        rules,
      );
      throw own === error ? error : fromCaller(own, call);
    } finally {
      calls.leave();
    }
  }

  // A loop may pause for any time, so `close` does not wait for it. Its next step then fails.
  async function* iterate(args: unknown[]): AsyncGenerator {
    calls.enter(name);
    calls.leave();
    try {
      yield* method(...args) as AsyncGenerator;
    } catch (error) {
      throw quoting(error, name, args, rules);
    }
  }
  return brand(
    isGlob ? (...args: unknown[]) => iterate(readArguments(args)) : call,
    name,
    method.length,
  );
}
