// The one table. Every twin function and the ESLint rules are built from these rows, and
// `npm run generate` writes their exports and types.

/** Where a call's open flags are, when they decide whether it changes anything. */
export interface Flags {
  at: number;
  /** The option that holds them, unless the argument itself does. */
  option?: 'flag' | 'flags';
  fallback: 'r' | 'w' | 'a';
}

/** What holds names or locations on the way out. `results/outcomes.ts` has one entry for each. */
export type Outcome =
  | 'created'
  | 'dir'
  | 'entries'
  | 'events'
  | 'filter'
  | 'location'
  | 'matches'
  | 'real'
  | 'target'
  | 'temporary';

/** How a function delivers its result. */
export type Form = 'promise' | 'iterator' | 'callback' | 'sync' | 'class';

export interface Operation {
  /** The leading arguments that are locations. Any but a `file` has a purpose of its own. */
  locations: readonly ('file' | 'read' | 'prefix' | 'target')[];
  changes: boolean | Flags;
  /** Options that are locations, and the argument that holds them. */
  options?: { at: number; keys: readonly string[] };
  outcome?: Outcome;
  /** Its first argument is patterns, and its results start from its `cwd`. */
  isGlob?: true;
  /** A stream can be given a descriptor, and an `fs` of its own. */
  stream?: true;
  /** The system call by which it takes a directory away, perhaps only with `recursive`. */
  removes?: { syscall: 'rename' | 'rmdir'; ifRecursive?: true };
  /** Answers "no" where other calls throw. */
  exists?: true;
  /**
   * Its forms, unless they are the usual promise and callback; `xSync` is always sync. A row that
   * gives forms, but none for `promises`, is not part of `node:fs/promises`.
   */
  forms?: { promises?: 'iterator'; fs?: Form };
  /** Its names in `node:fs`, unless they are its own and, where that takes a callback, `xSync`. */
  fsNames?: readonly string[];
}

const reads: Operation = { locations: ['file'], changes: false };
const changes: Operation = { locations: ['file'], changes: true };
const changesTwo: Operation = { locations: ['file', 'file'], changes: true };
const copies: Operation = { locations: ['read', 'file'], changes: true };
const temporary: Operation = { locations: ['prefix'], changes: true, outcome: 'temporary' };

function flagged(flags: Flags): Operation {
  return { locations: ['file'], changes: flags };
}

function stream(fallback: 'r' | 'w', form: Form): Operation {
  return { ...flagged({ at: 1, option: 'flags', fallback }), stream: true, forms: { fs: form } };
}

export const operations: Readonly<Record<string, Operation>> = {
  access: reads,
  appendFile: flagged({ at: 2, option: 'flag', fallback: 'a' }),
  chmod: changes,
  chown: changes,
  copyFile: copies,
  cp: { ...copies, outcome: 'filter' },
  createReadStream: stream('r', 'sync'),
  createWriteStream: stream('w', 'sync'),
  exists: { ...reads, exists: true, forms: { fs: 'callback' } },
  FileReadStream: stream('r', 'class'),
  FileWriteStream: stream('w', 'class'),
  glob: {
    locations: [],
    changes: false,
    options: { at: 1, keys: ['cwd'] },
    outcome: 'matches',
    isGlob: true,
    forms: { promises: 'iterator' },
  },
  lchmod: changes,
  lchown: changes,
  link: changesTwo,
  lstat: reads,
  lutimes: changes,
  mkdir: { ...changes, outcome: 'created' },
  mkdtemp: { ...temporary, outcome: 'location' },
  mkdtempDisposable: { ...temporary, fsNames: ['mkdtempDisposableSync'] },
  mkstemp: temporary,
  open: flagged({ at: 1, fallback: 'r' }),
  // It returns a promise, but Node throws for a bad argument.
  openAsBlob: { ...reads, forms: { fs: 'sync' }, fsNames: ['openAsBlob', 'openAsBlobSync'] },
  opendir: { ...reads, outcome: 'dir' },
  readdir: { ...reads, outcome: 'entries' },
  readFile: flagged({ at: 1, option: 'flag', fallback: 'r' }),
  readlink: { ...reads, outcome: 'target' },
  ReadStream: stream('r', 'class'),
  realpath: { ...reads, outcome: 'real' },
  rename: { ...changesTwo, removes: { syscall: 'rename' } },
  rm: { ...changes, removes: { syscall: 'rmdir', ifRecursive: true } },
  rmdir: { ...changes, removes: { syscall: 'rmdir' } },
  stat: reads,
  statfs: reads,
  symlink: { locations: ['target', 'file'], changes: true },
  truncate: changes,
  unlink: changes,
  unwatchFile: { ...reads, forms: { fs: 'sync' } },
  Utf8Stream: {
    locations: [],
    changes: true,
    // Node opens a string `fd` as a path.
    options: { at: 0, keys: ['dest', 'fd'] },
    stream: true,
    forms: { fs: 'class' },
  },
  utimes: changes,
  watch: { ...reads, outcome: 'events', forms: { promises: 'iterator', fs: 'sync' } },
  watchFile: { ...reads, forms: { fs: 'sync' } },
  writeFile: flagged({ at: 2, option: 'flag', fallback: 'w' }),
  WriteStream: stream('w', 'class'),
};

/** The row of a function such as `stat` or `statSync`. */
export function operationOf(name: string): Operation | undefined {
  const key = name.replace(/Sync$/, '');
  return Object.hasOwn(operations, key) ? operations[key] : undefined;
}

/** The form of the function `name` of `node:fs`. */
export function fsForm(name: string, { forms }: Operation): Form {
  return name.endsWith('Sync') ? 'sync' : (forms?.fs ?? 'callback');
}

export function promiseForm({ forms }: Operation): 'promise' | 'iterator' | undefined {
  return forms === undefined ? 'promise' : forms.promises;
}

/** Functions of this package that `node:fs` has no row for. Only the ESLint rules need these. */
export const extras: Readonly<Record<string, Operation>> = {
  readJson: reads,
  writeJson: changes,
};
