// The way out: what the backend says becomes references.
import { isOrdinaryName } from '../../escaper/index.js';
import {
  convertOptions,
  isCallable,
  isOptions,
  optionsOf,
  withOptions,
  type Callable,
} from '../../helpers/index.js';
import type { Outcome } from '../operations.js';
import { escapeDir } from './dir.js';
import { copyEntry, entrySpeller, mayHaveLostBytes } from './entries.js';
import type { Spell, Speller } from './escapers.js';

/** One call to the backend, planned. The forms in `forms.ts` differ only in how they wait for it. */
export interface Call {
  args: unknown[];
  /** Escapes the result; for an iterator, each item. */
  finish?: Spell;
  /** The options for a second call whose result replaces this one, if one is needed. */
  retry?: (result: unknown) => object | undefined;
}

/**
 * @param args the backend's arguments, which this may change
 * @param spellerAt the speller for the location argument at an index
 */
type Plan = (args: unknown[], spellerAt: (index: number) => Speller) => Omit<Call, 'args'>;

/** Has the callbacks in an option, which may be a list of them, get escaped arguments. */
function escapeFor(args: unknown[], at: number, key: string, ...spells: Spell[]): void {
  const options = args[at];
  if (!isOptions(options)) return;
  const wrap: Spell = (callback) =>
    isCallable(callback)
      ? (...values: unknown[]): unknown => callback(...spells.map((spell, i) => spell(values[i])))
      : callback;
  args[at] = convertOptions(options, [key], (value) =>
    Array.isArray(value) ? value.map(wrap) : wrap(value),
  );
}

function each(spell: Spell): Spell {
  return (result) => (Array.isArray(result) ? result.map((item) => spell(item)) : spell(result));
}

function isOrdinaryText(name: unknown): boolean {
  return typeof name === 'string' && isOrdinaryName(name);
}

/** Names are read as text first, since almost all are, and again as bytes only if some were lost. */
function retryAsBytes(args: unknown[], { lossyText }: Speller): Call['retry'] {
  const options = optionsOf(args[1]);
  if (!lossyText || options.recursive) return undefined;
  const asBytes = withOptions(options, { encoding: 'buffer' });
  return (result) => {
    const lost = Array.isArray(result) ? result.some(mayHaveLostBytes) : mayHaveLostBytes(result);
    return lost ? asBytes : undefined;
  };
}

function escapeProperty(key: string, spell: Spell): Spell {
  return (result) => {
    if (isOptions(result)) result[key] = spell(result[key]);
    return result;
  };
}

function escapeWatcher(watcher: Record<string, Callable>, name: Spell): unknown {
  const inherited = Object.getPrototypeOf(watcher) as Record<string, Callable>;
  function emit(this: unknown, ...args: unknown[]): unknown {
    if (args[0] === 'change' && args.length > 2) args[2] = name(args[2]);
    return inherited.emit.apply(this, args);
  }
  return Object.defineProperty(watcher, 'emit', {
    value: emit,
    configurable: true,
    writable: true,
  });
}

export const plans: Readonly<Record<Outcome, Plan>> = {
  created: (_, spellerAt) => ({ finish: (path) => path && spellerAt(0).parent(path) }),

  dir: (_, spellerAt) => ({ finish: (dir) => escapeDir(dir, spellerAt(0)) }),

  entries(args, spellerAt) {
    const speller = spellerAt(0);
    const escape = each(entrySpeller(speller));
    const retry = retryAsBytes(args, speller);
    // One pass shows that most listings need neither a second call nor a copy.
    let ordinary: unknown;
    return {
      retry(list) {
        if (!Array.isArray(list) || !list.every(isOrdinaryText)) return retry?.(list);
        ordinary = list;
        return undefined;
      },
      finish: (list) => (list === ordinary ? list : escape(list)),
    };
  },

  events(args, spellerAt) {
    const { name } = spellerAt(0);
    escapeFor(args, 1, 'ignore', name);
    return {
      // `fs.watch` gives an emitter, and its promise form a series of events.
      finish: (result) =>
        isCallable(optionsOf(result).emit)
          ? escapeWatcher(result as Record<string, Callable>, name)
          : escapeProperty('filename', name)(result),
    };
  },

  filter(args, spellerAt) {
    escapeFor(args, 2, 'filter', spellerAt(0).parent, spellerAt(1).parent);
    return {};
  },

  location: (_, spellerAt) => ({ finish: spellerAt(0).location }),

  matches(args, spellerAt) {
    const escape = entrySpeller(spellerAt(0));
    const match: Spell = (entry) => escape(copyEntry(entry));
    escapeFor(args, 1, 'exclude', match);
    return { finish: each(match) };
  },

  target(args, spellerAt) {
    const speller = spellerAt(0);
    return { finish: speller.target, retry: retryAsBytes(args, speller) };
  },

  temporary: (_, spellerAt) => ({ finish: escapeProperty('path', spellerAt(0).location) }),
};
