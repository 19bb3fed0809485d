// The way out: what the backend says becomes references.
import { isOrdinaryName } from '../../escaper/index.js';
import {
  convertOptions,
  isCallable,
  isOptions,
  optionsOf,
  type Options,
} from '../../helpers/index.js';
import type { Eventually } from '../eventually.js';
import type { Outcome } from '../operations.js';
import { retryAsBytes, watchInBytes } from './bytes.js';
import { escapeDir } from './dir.js';
import { copyEntry, entryEscaper, withNamesAsBytes } from './entries.js';
import { untouched, type Escaper, type Escapers } from './escapers.js';
import { watcherEscaper } from './watcher.js';

/** One call to the backend, prepared. The forms in `twins/forms.ts` differ only in how they wait for it. */
export interface Call {
  args: unknown[];
  /** What the call fails with, without reaching the backend. */
  error?: Eventually<Error | undefined>;
  /** Escapes the result; for an iterator, each item. */
  finish?: Escaper;
  /** Whether an item of the result is given out at all. */
  keep?: ((item: unknown) => boolean) | undefined;
  /** The options for a second call whose result replaces this one, if one is needed. */
  retry?: (result: unknown) => object | undefined;
}

/**
 * @param args the backend's arguments, which this may change
 * @param escapersAt the escapers for the location argument at an index
 */
type OutcomeHandler = (
  args: unknown[],
  escapersAt: (index: number) => Escapers,
  backend: Options,
) => Omit<Call, 'args'>;

/** Has the callbacks in an option, which may be a list of them, get escaped arguments. */
function escapeFor(args: unknown[], at: number, key: string, ...escapers: Escaper[]): void {
  const options = args[at];
  if (!isOptions(options)) return;
  const wrap: Escaper = (callback) =>
    isCallable(callback)
      ? function (this: unknown, ...values: unknown[]): unknown {
          return callback.apply(
            this,
            values.map((value, i) => (escapers[i] ?? untouched)(value)),
          );
        }
      : callback;
  args[at] = convertOptions(options, [key], (value) =>
    Array.isArray(value) ? value.map(wrap) : wrap(value),
  );
}

function each(escape: Escaper): Escaper {
  return (result) => (Array.isArray(result) ? result.map((item) => escape(item)) : escape(result));
}

function isOrdinaryText(name: unknown): boolean {
  return typeof name === 'string' && isOrdinaryName(name);
}

function escapeProperty(key: string, escape: Escaper): Escaper {
  return (result) => {
    if (isOptions(result)) result[key] = escape(result[key]);
    return result;
  };
}

export const outcomeHandlers: Readonly<Record<Outcome, OutcomeHandler>> = {
  created: (_, escapersAt) => ({ finish: (path) => path && escapersAt(0).parent(path) }),

  dir: (_, escapersAt) => ({ finish: (dir) => escapeDir(dir, escapersAt(0)) }),

  entries(args, escapersAt) {
    // One pass shows that most listings need neither a second call nor a copy.
    let ordinary: unknown;
    let firstEntry: unknown;
    return {
      retry(list) {
        if (Array.isArray(list) && list.every(isOrdinaryText)) {
          ordinary = list;
          return undefined;
        }
        const again = retryAsBytes(args, escapersAt(0))?.(list);
        if (again?.encoding === 'latin1' && Array.isArray(list)) firstEntry = list[0];
        return again;
      },
      finish(list) {
        if (list === ordinary) return list;
        return each(entryEscaper(escapersAt(0)))(withNamesAsBytes(list, firstEntry));
      },
    };
  },

  events(args, escapersAt, backend) {
    const name = watchInBytes(args, escapersAt(0), backend);
    escapeFor(args, 1, 'ignore', name);
    const escapeWatcher = watcherEscaper(args, name);
    return {
      // `fs.watch` gives an emitter, and its promise form a series of events.
      finish: (result) =>
        isCallable(optionsOf(result).emit)
          ? escapeWatcher(result)
          : escapeProperty('filename', name)(result),
    };
  },

  filter(args, escapersAt) {
    escapeFor(args, 2, 'filter', escapersAt(0).parent, escapersAt(1).parent);
    return {};
  },

  location: (_, escapersAt) => ({ finish: escapersAt(0).location }),

  matches(args, escapersAt) {
    const escape = entryEscaper(escapersAt(0));
    const match: Escaper = (entry) => escape(copyEntry(entry));
    escapeFor(args, 1, 'exclude', match);
    return { finish: each(match) };
  },

  real(args, escapersAt) {
    const escapers = escapersAt(0);
    return { finish: escapers.real, retry: retryAsBytes(args, escapers) };
  },

  target(args, escapersAt) {
    const escapers = escapersAt(0);
    return { finish: escapers.target, retry: retryAsBytes(args, escapers) };
  },

  temporary: (_, escapersAt) => ({ finish: escapeProperty('path', escapersAt(0).location) }),
};
