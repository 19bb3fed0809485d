// `fs-url/compat/`: Node's own modules, in which a string that starts with `file://` is a URL.
import {
  isCallable,
  isOptions,
  type Callable,
  type Methods,
  type Options,
} from '../helpers/index.js';
import { checkLength, fastURL, nativePathOfText } from '../resolver/index.js';
import {
  checkNotJoinedURL,
  fromCaller,
  ifList,
  reworded,
  WINDOWS,
  type Purpose,
} from '../syntax/index.js';
import { convertLocations } from './arguments.js';
import { named, PROMISIFY } from './brand.js';
import { then } from './eventually.js';
import { operations, promiseForm, type Form, type Operation } from './operations.js';
import { removalError } from './removal.js';
import { failing } from './twins/forms.js';
import { addMembers, type Dialect } from './twins/members.js';
import { accessModesOf } from './twins/passthrough.js';

/** The strict modules offer `new Path(p)` and relative references, and here neither would work. */
const ADVICE = 'Pass the native path, or make the URL with pathToFileURL()';

const JOINED_ADVICE = [
  'Call fileURLToPath() on the URL before you join it',
  'For a real folder of that name, pass pathToFileURL(path)',
];

/** `import.meta` and `URL` always write the two slashes, and `node:path` never leaves them. */
function isURLText(value: unknown): boolean {
  return typeof value === 'string' && value.startsWith('file://');
}

/** True for a URL, and for what `node:path` makes of one. It is all that an ordinary path pays for. */
function mentionsScheme(value: unknown): value is string {
  return typeof value === 'string' && value.includes('file:');
}

function pathOfURL(url: string, purpose: Purpose): string | Buffer {
  checkLength(url);
  const path = fastURL(url, WINDOWS) ?? nativePathOfText(url, WINDOWS, purpose);
  return typeof path === 'string' ? path : Buffer.from(path);
}

function toNative(value: unknown, purpose: Purpose): unknown {
  // A link's target is its content.
  if (!mentionsScheme(value) || purpose === 'target') return value;
  try {
    if (isURLText(value)) return pathOfURL(value, purpose);
    // A call that only looks gets Node's `ENOENT`, as a probe expects.
    if (purpose === 'change' || purpose === 'prefix') checkNotJoinedURL(value);
    return value;
  } catch (error) {
    throw reworded(error, () => ({
      fixes: isURLText(value) ? [ifList(value) ?? ADVICE] : JOINED_ADVICE,
    }));
  }
}

/** Reports a refusal as Node reports a bad path to a function of this form. */
function refuse(error: unknown, op: Operation, form: Form, [, callback]: unknown[]): unknown {
  // Callers rely on `exists` never throwing.
  if (op.exists) return form === 'sync' ? false : process.nextTick(callback as Callable, false);
  if (form === 'promise') return Promise.reject(error as Error);
  if (form === 'iterator') return failing(error);
  throw error;
}

/** @param owner is asked at each call, so that a mock or a patch is seen */
function compatFunction(owner: () => Methods, name: string, op: Operation, form: Form): Callable {
  function converting(...given: unknown[]): unknown {
    let args: unknown[];
    try {
      args = convertLocations(op, given, toNative);
    } catch (error) {
      return refuse(fromCaller(error, wrapper), op, form, given);
    }
    // Whatever is no URL string is Node's to judge.
    const urls = given.map((arg, i) =>
      i >= op.locations.length || isURLText(arg) ? arg : undefined,
    );
    const failure = given.some(isURLText) && removalError(op, urls, args, owner(), WINDOWS);
    return then(failure, (error) => {
      if (!error) return owner()[name](...args);
      const callback = form === 'callback' && args.find(isCallable);
      return callback ? process.nextTick(callback, error) : refuse(error, op, form, given);
    });
  }
  const hasLocationOptions = op.options !== undefined;
  const hasTwo = op.locations.length === 2;

  // Not an arrow, since people write `new fs.createReadStream()`. Gathering and spreading its
  // arguments would show in a `statSync`.
  function wrapper(first: unknown, second: unknown): unknown {
    const module = owner();
    const mayHaveURL =
      mentionsScheme(first) || (hasTwo && mentionsScheme(second)) || hasLocationOptions;
    const callee = mayHaveURL ? converting : module[name];
    // Not a tail call, which would take this function off the stack in Bun.
    // eslint-disable-next-line prefer-rest-params
    const result: unknown = Reflect.apply(callee, module, arguments);
    return result;
  }
  return named(wrapper, name, owner()[name].length);
}

const COMPAT: Dialect = {
  makeFunction(owner, name, op, form) {
    const wrapper = compatFunction(owner, name, op, form);
    if (!op.exists || form === 'sync') return wrapper;
    const exists: Callable = (path) => new Promise((resolve) => wrapper(path, resolve));
    return Object.defineProperty(wrapper, PROMISIFY, { value: exists });
  },
  streamArguments: (op, args) => convertLocations(op, args, toNative),
  reopenArgument: (file) => toNative(file, 'change'),
  label: named,
};

// As in Node, the `promises` of one module is the other module.
const promiseModules = new WeakMap<object, Options>();

/** A copy of `node:fs/promises`, or of a mock of it. */
export function compatPromises(disk: Options): Options {
  const known = promiseModules.get(disk);
  if (known) return known;
  const module = { ...disk };
  const owner = (): Methods => disk as Methods;
  for (const name of Object.keys(operations)) {
    const form = promiseForm(operations[name]);
    if (form && isCallable(disk[name]))
      module[name] = compatFunction(owner, name, operations[name], form);
  }
  promiseModules.set(disk, module);
  return module;
}

/** A copy of `node:fs`, or of a mock of it. */
export function compatFs(disk: Options): Options {
  const module = { ...disk };
  addMembers(module, disk, COMPAT);
  Object.assign(module, accessModesOf(disk));
  // A getter, as in Node, where tests replace it.
  return Object.defineProperty(module, 'promises', {
    get: () => (isOptions(disk.promises) ? compatPromises(disk.promises) : disk.promises),
    enumerable: true,
    configurable: true,
  });
}
