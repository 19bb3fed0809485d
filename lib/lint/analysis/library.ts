// What the members and functions of Node, of the language and of fs-url give.
import { operationOf, promiseForm, type Outcome } from '../../facade/index.js';
import { isFunction } from './syntax.js';
import {
  combine,
  DECODED,
  FOREIGN_URL,
  holdsReference,
  LOCATION,
  NAME,
  NOT_TEXT,
  TEXT,
  UNKNOWN,
  WHOLE_URL,
  type Call,
  type Origin,
  type Value,
} from './values.js';

// prettier-ignore
export const GLOBALS = [
  '__dirname', '__filename', 'Array', 'Boolean', 'Buffer', 'Date', 'encodeURIComponent',
  'globalThis', 'Math', 'Number', 'Object', 'process', 'Promise', 'Request', 'require', 'Set', 'String', 'URL',
];

/** A set of names, which are parted by spaces. */
const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const NATIVE_MEMBERS = names(
  '__dirname __filename import.meta.dirname import.meta.filename process.execPath',
);
export const NATIVE_COLLECTIONS = names('process.argv process.env');
const PLAIN_MEMBERS = names('fs-url/path.sep path.sep process.arch process.pid process.platform');
const FORMS = names('native promises promisified');

// The functions of Node and of the language, by what they give.
const GIVES_NATIVE = names('os.homedir os.tmpdir process.cwd require.resolve url.fileURLToPath');
const GIVES_NO_TEXT = names('Date.now fs.openSync fs.promises.open fs/promises.open Number');
const GIVES_URL = names('Request URL URL.parse url.pathToFileURL url.URL url.URL.parse');
const KEEPS_ARGUMENT = names(
  'Array.from Array.fromAsync Object.freeze Promise.all Promise.resolve Set',
);
const KEEPS_TEXT = names(
  'Buffer.from path.dirname path.join path.normalize path.relative path.toNamespacedPath String',
);
const TEXT_METHODS = names(`concat normalize replace replaceAll slice substring toLocaleLowerCase
  toLocaleString toLocaleUpperCase toLowerCase toUpperCase trim trimEnd trimLeft trimRight trimStart`);
/** The last names of those that give another spelling of the same file. */
const CONVERSIONS = names('fileURLToPath fromURL orURL Path String toPath toURL URL wrap');

// The functions of fs-url that have no row in its table.
const GIVES_PATH = names('Path Path.fromURL Path.orURL Path.wrap');
const GIVES_NAME = names('basename extname relative');
const GIVES_LOCATION = names('dirname format join normalize parse resolve');
/** These give a whole URL if their first argument is one. */
const KEEPS_URL = names('dirname join normalize');

// The parts of a `Dirent`, a watch event, a temporary file and a parsed path.
const NAME_KEYS = names('base ext filename name');
const LOCATION_KEYS = names('dir parentPath path root');

/** Deep enough for `fs.promises.realpath.native`. A longer trail comes from a loop. */
const LONGEST_TRAIL = 6;

const OUTCOMES: Readonly<Record<Outcome, Value>> = {
  created: LOCATION,
  dir: { kind: 'list', of: LOCATION },
  entries: { kind: 'list', of: NAME },
  events: { kind: 'list', of: NAME },
  filter: LOCATION,
  location: LOCATION,
  real: LOCATION,
  matches: { kind: 'list', of: NAME },
  target: NAME,
  temporary: LOCATION,
};

const COMPAT = 'fs-url/compat/';

/** True for the modules in which every string is a reference. */
export function isOurs([module]: readonly string[]): boolean {
  return module.split('/')[0] === 'fs-url' && !module.startsWith(COMPAT);
}

/** `fs` for `node:fs`, and for `fs-url/compat/fs`, in which a string is a native path too. */
export function moduleOf(specifier: string): string {
  return specifier.replace(specifier.startsWith(COMPAT) ? COMPAT : /^node:/, '');
}

export function isNodeFs([module]: readonly string[]): boolean {
  return module === 'fs' || module === 'fs/promises';
}

/** Whether it is a function that `node:fs` has too, and no instance's. */
export function isTwinned(value: Value | undefined): boolean {
  if (value?.kind !== 'member' || value.made || value.byType) return false;
  return operationOf(functionName(value.trail)) !== undefined;
}

/** The name of a module's function, without what only picks its form. */
export function functionName([, ...keys]: readonly string[]): string {
  return keys.filter((key) => !FORMS.has(key)).join('.');
}

/** How the function of `fs-url` or `fs-url/fs` at `trail` delivers its result. */
export function formOf(trail: readonly string[]): string | undefined {
  const name = functionName(trail);
  const op = operationOf(name);
  if (op === undefined || name.endsWith('Sync')) return op && 'sync';
  if (trail.includes('promisified')) return 'promise';
  const promises = trail[0] !== 'fs-url/fs' || trail.includes('promises');
  return promises ? promiseForm(op) : (op.forms?.fs ?? 'callback');
}

const PATH_FLAVOURS = new Set(['path/posix', 'path/win32']);
/** The members that count as their module. */
const SAME_MODULE = new Set(['default', 'posix', 'win32']);

/** The value of a module's member or a global, with the spellings that mean the same made one. */
export function member(path: readonly string[], { made, byType, compat }: Origin = {}): Value {
  if (path.length > LONGEST_TRAIL) return UNKNOWN;
  const [head, ...rest] = path[0] === 'globalThis' && path.length > 1 ? path.slice(1) : path;
  const specifier = moduleOf(head);
  const module = PATH_FLAVOURS.has(specifier) ? 'path' : specifier;
  const trail = [module, ...rest.filter((key) => !SAME_MODULE.has(key))];
  const source = trail.join('.');
  if (NATIVE_MEMBERS.has(source)) return { kind: 'native', source };
  if (NATIVE_COLLECTIONS.has(source)) return { kind: 'list', of: { kind: 'native', source } };
  if (PLAIN_MEMBERS.has(source)) return TEXT;
  if (source === 'import.meta.url') return WHOLE_URL;
  return { kind: 'member', trail, made, byType, compat: compat || head.startsWith(COMPAT) };
}

/** A property of a value that the file did not build; any property if `key` is not known. */
export function propertyOf(owner: Value, key: string | undefined): Value {
  const { from } = owner;
  if (key === 'fd' || key === 'length') return key === 'fd' ? NOT_TEXT : { ...NOT_TEXT, from };
  if (owner.kind === 'member') return member([...owner.trail, key ?? '*'], owner);
  if (owner.kind === 'list') return owner.of;
  const { resolved, written, foreign } = owner;
  if (owner.kind === 'url' && key === 'href') return { ...WHOLE_URL, resolved, written, foreign };
  if (owner.kind === 'url' && key === 'pathname') return { ...LOCATION, resolved, foreign };
  if (owner.kind !== 'reference') return UNKNOWN;
  if (NAME_KEYS.has(key ?? '')) return { ...NAME, from };
  if (LOCATION_KEYS.has(key ?? '')) return { ...LOCATION, from };
  if (key === 'handle') return NOT_TEXT;
  return key === 'eventType' ? UNKNOWN : { ...UNKNOWN, from };
}

function ourResult(trail: readonly string[], call: Call): Value {
  const name = functionName(trail);
  if (name === 'createFs' || name === 'openRoot') return member([trail[0]], { made: call });
  if (name === 'createFetch') return member([trail[0], 'fetch'], { made: call });
  if (name === 'toPath') return { kind: 'native', source: 'toPath()' };
  if (name === 'toURL') return FOREIGN_URL;
  if (name === 'decodeName') return DECODED;
  if (GIVES_PATH.has(name)) return { kind: 'path' };
  // It is made for a document, so it is no leak when it leaves the file.
  if (name === 'encodeReference') return LOCATION;
  if (name === 'open' || name === 'openSync') return NOT_TEXT;
  const gives = (value: Value): Value =>
    value.kind === 'list' ? { ...value, of: gives(value.of) } : { ...value, from: call };
  if (GIVES_NAME.has(name)) return gives(NAME);
  if (GIVES_LOCATION.has(name)) return gives(name === 'resolve' ? WHOLE_URL : LOCATION);
  const outcome = operationOf(name)?.outcome;
  // Only a recursive `mkdir` gives a folder.
  const options = call.arguments.some(
    (a, i) =>
      (i > 0 || a.type === 'SpreadElement') && !isFunction(a) && !a.type.endsWith('Literal'),
  );
  return outcome === undefined || (outcome === 'created' && !options)
    ? UNKNOWN
    : gives(OUTCOMES[outcome]);
}

/** `url`, once for each of `literals` that has a query or a fragment, and once for the rest. */
function writtenAs(url: Value, literals: Value[]): Value[] {
  const texts = literals.map((each) => (each.kind === 'literal' ? String(each.value) : ''));
  return (texts.length > 0 ? texts : ['']).map((text) =>
    /[?#]/.test(text) ? { ...url, written: text } : url,
  );
}

function isImportAlias(value: Value): boolean {
  return value.kind === 'literal' && String(value.value).startsWith('#');
}

function otherResult(name: string, args: Value[][]): Value[] {
  const [first = [], base = []] = args;
  if (name === 'require')
    return first.map((id) => (id.kind === 'literal' ? member([String(id.value)]) : UNKNOWN));
  if (name === 'module.createRequire') return [member(['require'])];
  if (name === 'import.meta.resolve')
    return writtenAs(
      { ...WHOLE_URL, resolved: true },
      first.filter((id) => !isImportAlias(id)),
    );
  if (name === 'path.resolve') return combine(args, 'path.resolve()');
  if (name === 'path.basename') return combine([first]);
  if (name === 'path.parse') return combine([first]).map((of) => ({ kind: 'list', of }));
  if (GIVES_NATIVE.has(name)) return combine([], `${name}()`);
  if (name === 'crypto.randomUUID' || name === 'encodeURIComponent') return [TEXT];
  if (name === 'util.promisify')
    return first.map((fn) =>
      fn.kind === 'member' && isOurs(fn.trail) ? member([...fn.trail, 'promisified'], fn) : fn,
    );
  if (GIVES_NO_TEXT.has(name) || name.startsWith('Math.')) return [NOT_TEXT];
  if (GIVES_URL.has(name)) {
    const isOwn = (args.at(-1) ?? []).some((value) => holdsReference(value) && !value.foreign);
    // That very value is what `import.meta.url` gives.
    return writtenAs(isOwn ? { kind: 'url' } : FOREIGN_URL, base.includes(WHOLE_URL) ? first : []);
  }
  if (KEEPS_ARGUMENT.has(name) && args.length === 1) return first;
  return KEEPS_TEXT.has(name) ? combine(args) : [UNKNOWN];
}

function asResolved(results: Value[], from: readonly Value[]): Value[] {
  return from.some((v) => v.resolved) ? results.map((v) => ({ ...v, resolved: true })) : results;
}

/** Marks `results` as whole URLs, if the `start` that they were made from is sure to be one. */
function asWholeURLs(results: Value[], start: readonly Value[]): Value[] {
  if (start.length === 0) return [];
  return start.every(({ kind, wholeURL }) => kind === 'url' || wholeURL)
    ? results.map((v) => ({ ...v, wholeURL: true }))
    : results;
}

/** What a module's function returns, or hands to its callback. */
export function resultOf(trail: readonly string[], args: Value[][], call: Call): Value[] {
  const name = trail.join('.');
  if (name === 'Set' && args.length === 0) return [{ kind: 'array', node: call }];
  let results = isOurs(trail) ? [ourResult(trail, call)] : otherResult(name, args);
  if (name === 'String' || (isOurs(trail) && KEEPS_URL.has(functionName(trail))))
    results = asWholeURLs(results, args[0] ?? [UNKNOWN]);
  const leakOf = ({ leaked }: Value): Call => (name === 'path.dirname' && leaked) || call;
  if (trail[0] === 'path')
    return results.map((v) => (holdsReference(v) ? { ...v, leaked: leakOf(v) } : v));
  return CONVERSIONS.has(trail.at(-1)!) ? asResolved(results, args[0] ?? []) : results;
}

/** What a method of a string, `URL` or `Path` returns, if that is known. */
export function methodResult(owner: Value, method: string, args: Value[][]): Value[] | undefined {
  if (owner.kind === 'path' && method === 'toURL') return asResolved([FOREIGN_URL], [owner]);
  if (method === 'toString' || method === 'toJSON')
    return asResolved(asWholeURLs(combine([[owner]]), [owner]), [owner]);
  // The second part says that the result is no longer the whole of its owner.
  if (method === 'split') return combine([[owner], [TEXT]]).map((of) => ({ kind: 'list', of }));
  if (!TEXT_METHODS.has(method)) return undefined;
  const added = method === 'concat' ? args : method.startsWith('replace') ? args.slice(1) : [];
  return combine([[owner], [TEXT], ...added]);
}
