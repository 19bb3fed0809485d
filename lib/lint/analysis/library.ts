// What the members and functions of Node, of the language and of fs-url give.
import { operationOf, promiseForm, type Outcome } from '../../facade/index.js';
import {
  combine,
  holdsReference,
  LOCATION,
  NAME,
  NUMBER,
  ODD_TEXT,
  TEXT,
  UNKNOWN,
  type Call,
  type Value,
} from './values.js';

// prettier-ignore
export const GLOBALS = [
  '__dirname', '__filename', 'Array', 'Boolean', 'Buffer', 'Date', 'encodeURIComponent',
  'globalThis', 'Math', 'Number', 'Object', 'process', 'Promise', 'Request', 'require', 'Set', 'String', 'URL',
];

const NATIVE_MEMBER = /^(?:__(?:dir|file)name|import\.meta\.(?:dir|file)name|process\.execPath)$/;
const NATIVE_COLLECTION = /^process\.(?:argv|env)$/;
const NATIVE_RESULT = /^(?:process\.cwd|os\.(?:tmp|home)dir|url\.fileURLToPath|require\.resolve)$/;
const PLAIN_MEMBER = /^(?:process\.(?:pid|platform|arch)|(?:fs-url\/)?path\.sep)$/;
const NUMBER_RESULT = /^(?:Date\.now|Math\.\w+|Number|fs\.openSync|fs[./]promises\.open)$/;
const URL_RESULT = /^(?:(?:url\.)?URL(?:\.parse)?|url\.pathToFileURL|Request)$/;
const KEEPS_ARGUMENT = /^(?:Array\.from(?:Async)?|Object\.freeze|Promise\.(?:all|resolve)|Set)$/;
const KEEPS_TEXT =
  /^(?:Buffer\.from|String|path\.(?:dirname|join|normalize|relative|toNamespacedPath))$/;
const TEXT_METHOD =
  /^(?:normalize|replace(?:All)?|slice|substring|concat|to\w*(?:Case|String)|trim\w*)$/;
/** These give another spelling of the same file. */
const CONVERSION = /(?:^|\.)(?:fileURLToPath|fromURL|Path|String|toPath|toURL|URL|wrap)$/;
/** Deep enough for `fs.promises.realpath.native`. A longer trail comes from a loop. */
const LONGEST_TRAIL = 6;

const OUTCOMES: Readonly<Record<Outcome, Value>> = {
  created: LOCATION,
  dir: { kind: 'list', of: LOCATION },
  entries: { kind: 'list', of: NAME },
  events: { kind: 'list', of: NAME },
  filter: LOCATION,
  location: LOCATION,
  matches: { kind: 'list', of: NAME },
  target: NAME,
  temporary: LOCATION,
};

export function isOurs(trail: readonly string[]): boolean {
  return /^fs-url(?:\/|$)/.test(trail[0]);
}

/** The name of a module's function, without what only picks its form. */
export function functionName([, ...keys]: readonly string[]): string {
  return keys.filter((key) => !/^(?:native|promises|promisified)$/.test(key)).join('.');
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

/** The value of a module's member or a global, with the spellings that mean the same made one. */
export function member(path: readonly string[], made?: Call): Value {
  if (path.length > LONGEST_TRAIL) return UNKNOWN;
  const [head, ...rest] = path[0] === 'globalThis' && path.length > 1 ? path.slice(1) : path;
  const module = head.replace(/^node:/, '').replace(/^path\/(?:posix|win32)$/, 'path');
  const trail = [module, ...rest.filter((key) => !['default', 'posix', 'win32'].includes(key))];
  const source = trail.join('.');
  if (NATIVE_MEMBER.test(source)) return { kind: 'native', source };
  if (NATIVE_COLLECTION.test(source)) return { kind: 'list', of: { kind: 'native', source } };
  if (PLAIN_MEMBER.test(source)) return TEXT;
  return source === 'import.meta.url' ? LOCATION : { kind: 'member', trail, made };
}

/** A property of a value that the file did not build; any property if `key` is not known. */
export function propertyOf(owner: Value, key: string | undefined): Value {
  const { from } = owner;
  if (key === 'fd' || key === 'length') return key === 'fd' ? NUMBER : { ...NUMBER, from };
  if (owner.kind === 'member') return member([...owner.trail, key ?? '*'], owner.made);
  if (owner.kind === 'list') return owner.of;
  if (owner.kind === 'url' && (key === 'href' || key === 'pathname'))
    return { ...LOCATION, resolved: owner.resolved };
  if (owner.kind !== 'reference') return UNKNOWN;
  // The parts of a `Dirent`, a watch event, a temporary file and a parsed path.
  if (/^(?:base|ext|filename|name)$/.test(key ?? '')) return { ...NAME, from };
  if (/^(?:dir|parentPath|path|root)$/.test(key ?? '')) return { ...LOCATION, from };
  if (key === 'handle') return NUMBER;
  return key === 'eventType' ? UNKNOWN : { ...UNKNOWN, from };
}

function ourResult(trail: readonly string[], call: Call): Value {
  const name = functionName(trail);
  if (name === 'createFs' || name === 'openRoot') return member([trail[0]], call);
  if (name === 'createFetch') return member([trail[0], 'fetch'], call);
  if (name === 'toPath') return { kind: 'native', source: 'toPath()' };
  if (name === 'toURL') return { kind: 'url' };
  if (/^Path(?:\.fromURL|\.wrap)?$/.test(name)) return { kind: 'path' };
  if (/^open(?:Sync)?$/.test(name)) return NUMBER;
  const gives = (value: Value): Value =>
    value.kind === 'list' ? { ...value, of: gives(value.of) } : { ...value, from: call };
  if (/^(?:basename|extname|relative)$/.test(name)) return gives(NAME);
  if (/^(?:dirname|format|join|normalize|parse|resolve)$/.test(name)) return gives(LOCATION);
  const outcome = operationOf(name)?.outcome;
  // Only a recursive `mkdir` gives a folder.
  const options = call.arguments.some(
    (a, i) => (i > 0 || a.type === 'SpreadElement') && !/Function|Literal/.test(a.type),
  );
  return outcome === undefined || (outcome === 'created' && !options)
    ? UNKNOWN
    : gives(OUTCOMES[outcome]);
}

function otherResult(name: string, args: Value[][]): Value[] {
  const [first = []] = args;
  if (name === 'require')
    return first.map((id) => (id.kind === 'literal' ? member([String(id.value)]) : UNKNOWN));
  if (name === 'module.createRequire') return [member(['require'])];
  if (name === 'import.meta.resolve') return [{ ...LOCATION, resolved: true }];
  if (name === 'path.resolve') return combine(args, 'path.resolve()');
  if (name === 'path.basename') return combine([first]);
  if (name === 'path.parse') return combine([first]).map((of) => ({ kind: 'list', of }));
  if (NATIVE_RESULT.test(name)) return combine([], `${name}()`);
  if (name === 'crypto.randomUUID') return [TEXT];
  if (name === 'encodeURIComponent') return [ODD_TEXT];
  if (name === 'util.promisify')
    return first.map((fn) =>
      fn.kind === 'member' && isOurs(fn.trail) ? member([...fn.trail, 'promisified'], fn.made) : fn,
    );
  if (NUMBER_RESULT.test(name)) return [NUMBER];
  if (URL_RESULT.test(name)) return [{ kind: 'url' }];
  if (KEEPS_ARGUMENT.test(name) && args.length === 1) return first;
  return KEEPS_TEXT.test(name) ? combine(args) : [UNKNOWN];
}

function asResolved(results: Value[], from: readonly Value[]): Value[] {
  return from.some((v) => v.resolved) ? results.map((v) => ({ ...v, resolved: true })) : results;
}

/** What a module's function returns, or hands to its callback. */
export function resultOf(trail: readonly string[], args: Value[][], call: Call): Value[] {
  const name = trail.join('.');
  if (name === 'Set' && args.length === 0) return [{ kind: 'array', node: call }];
  const results = isOurs(trail) ? [ourResult(trail, call)] : otherResult(name, args);
  if (trail[0] === 'path')
    return results.map((v) => (holdsReference(v) ? { ...v, leaked: true } : v));
  return CONVERSION.test(name) ? asResolved(results, args[0] ?? []) : results;
}

/** What a method of a string, `URL` or `Path` returns, if that is known. */
export function methodResult(owner: Value, method: string, args: Value[][]): Value[] | undefined {
  if (owner.kind === 'path' && method === 'toURL') return asResolved([{ kind: 'url' }], [owner]);
  if (/^to(?:String|JSON)$/.test(method)) return asResolved(combine([[owner]]), [owner]);
  // Where a cut or a replacement falls can depend on the escapes.
  if (method === 'split') return combine([[owner], [ODD_TEXT]]).map((of) => ({ kind: 'list', of }));
  if (!TEXT_METHOD.test(method)) return undefined;
  const added = method === 'concat' ? args : method.startsWith('replace') ? args.slice(1) : [];
  return combine([[owner], [ODD_TEXT], ...added]);
}
