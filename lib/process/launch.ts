import * as node from 'node:child_process';
import { brand, builtin, PROMISIFY } from '../facade/index.js';
import {
  convertOptions,
  isCallable,
  isOptions,
  type Callable,
  type Methods,
} from '../helpers/index.js';
import { classify, describe, isRefObject } from '../resolver/index.js';
import { withCallerStack, refusal } from '../syntax/index.js';
import { launchers, type Launcher } from './launchers.js';
import { launchOption, runnable } from './locations.js';

export const original = builtin('node:child_process', node) as unknown as Methods;

function shellText(command: unknown): unknown {
  if (!isRefObject(command)) return command;
  throw refusal(
    'ERR_INVALID_ARG_TYPE',
    describe(classify(command)),
    'a URL or Path cannot be shell text, since the shell would split and expand it',
    'Run it without a shell: execFile(program, args)',
  );
}

function launchArguments({ first, options }: Launcher, given: readonly unknown[]): unknown[] {
  const args = [...given];
  // The options follow the list of arguments, which may be left out.
  const at = isOptions(args[1]) || first === 'shell' ? 1 : 2;
  const settings = args[at];
  let usesShell = first === 'shell';
  if (isOptions(settings)) {
    // Node reads only an object's own options.
    const own = { ...settings };
    usesShell ||= first === 'program' && Boolean(own.shell);
    const converted = convertOptions(own, options, launchOption);
    if (converted !== own) args[at] = converted;
  }
  if (args.length > 0) args[0] = usesShell ? shellText(args[0]) : runnable(args[0]);
  return args;
}

/** The twin of one function of `node:child_process`, unless a mock lacks it. */
export function twinLauncher(name: string): Callable | undefined {
  if (!isCallable(original[name])) return undefined;
  const convert = (callee: Callable, given: unknown[]): unknown[] =>
    withCallerStack(callee, () => launchArguments(launchers[name], given));
  const twin: Callable = (...given) => original[name](...convert(twin, given));
  const promisified: unknown = Reflect.get(original[name], PROMISIFY);
  if (isCallable(promisified)) {
    const value: Callable = (...given) => {
      let args: unknown[];
      try {
        args = convert(value, given);
      } catch (refused) {
        return Promise.reject(refused as Error);
      }
      const current: unknown = Reflect.get(original[name], PROMISIFY);
      return (isCallable(current) ? current : promisified)(...args);
    };
    Object.defineProperty(twin, PROMISIFY, { value: brand(value, name, 0) });
  }
  return brand(twin, name, original[name].length);
}
