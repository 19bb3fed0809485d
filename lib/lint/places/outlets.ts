// Where a call takes a native path, and so must not get a reference.
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import { launchers } from '../../process/index.js';
import type { Flow } from '../analysis/flow.js';
import { functionName, isOurs } from '../analysis/library.js';
import { sinksOfMember } from './sinks.js';
import { Site } from '../analysis/site.js';
import { identityOf, isList, type Call, type Member, type Value } from '../analysis/values.js';

export interface Outlet {
  node: Node;
  /** The module or function that reads it as a path, for the message. */
  reader: string;
  /** Whether it also takes a whole `file://` URL. */
  takesURL?: boolean;
  /** Whether it does not take a `URL` object. */
  needsText?: boolean | undefined;
  /** For a list of a program's arguments, its elements. One wrong one makes it wrong. */
  words?: Value[] | undefined;
}

/** The modules whose twins have their locations in the same places. */
const TWINNED = new Set(['child_process', 'fs', 'fs/promises', 'path']);

/** A function of Node that reads a string as a path, and that has no twin. */
interface Reader {
  /** The index of that argument. */
  at: number;
  /** The option that holds the path, if that argument is an object. */
  option?: string;
  /** Whether a `URL` object is reported there too. Some of these ignore one, and throw nothing. */
  needsText?: true;
}

const READERS = new Map<string, Reader>([
  ['module.enableCompileCache', { at: 0, option: 'directory', needsText: true }],
  ['path.toNamespacedPath', { at: 0 }],
  ['process.chdir', { at: 0 }],
  ['process.dlopen', { at: 1, needsText: true }],
  ['process.loadEnvFile', { at: 0 }],
  ['process.report.writeReport', { at: 0, needsText: true }],
  ['url.pathToFileURL', { at: 0 }],
  ['v8.writeHeapSnapshot', { at: 0 }],
]);

/** The options of `node` that take a URL, after which not even `strict` reports one. */
const URL_FLAGS = new Set(['--experimental-loader', '--import', '--loader']);

/** Shell text and a program's arguments, which not even the twin converts. */
function commandLine(site: Site, name: string): Outlet[] {
  const { flow } = site;
  const shell = launchers[name]?.first === 'shell' || site.has(1, 'shell') || site.has(2, 'shell');
  const list = site.at(1);
  const lists = list ? flow.values(list).filter(isList) : [];
  const words = lists
    .flatMap((value) =>
      'node' in value && value.node.type === 'ArrayExpression' ? value.node.elements : [],
    )
    .filter((word) => word !== null);
  const isFlag = (word: Node | undefined): boolean =>
    word !== undefined && URL_FLAGS.has(/^.(--[\w-]+)/.exec(flow.code.getText(word))?.[1] ?? '');
  const written = [
    ...(shell ? site.args.slice(0, 1) : []),
    ...words.filter((word, i) => !isFlag(word) && !isFlag(words[i - 1])),
  ];
  const seen = new Set(words.flatMap((word) => flow.values(word)).map(identityOf));
  const others = flow.select(lists, undefined).filter((value) => !seen.has(identityOf(value)));
  const reader = 'the program';
  return [
    ...written.map((node) => ({
      node,
      reader,
      words: node.type === 'SpreadElement' ? flow.values(node) : undefined,
    })),
    ...(list && others.length > 0 ? [{ node: list, reader, words: others }] : []),
  ];
}

function outletsOfMember(site: Site, { trail, compat }: Member): Outlet[] {
  const [module] = trail;
  const name = functionName(trail);
  const at = (reader: string, nodes: Node[]): Outlet[] => nodes.map((node) => ({ node, reader }));
  const first = site.args.slice(0, 1);
  if (isOurs(trail) && name === 'Path') return at('new Path()', first);
  if (isOurs(trail) && name === 'Path.wrap') return at('Path.wrap()', first);
  const row = READERS.get(trail.join('.'));
  if (row) {
    const places = [
      ...site.argument(row.at, () => {}),
      ...(row.option ? site.option(row.at, row.option) : []),
    ];
    return places.map(({ node }) => ({ node, reader: `${name}()`, needsText: row.needsText }));
  }
  const sinks = TWINNED.has(module) ? sinksOfMember(site, [`fs-url/${module}`, name]) : [];
  if (compat) {
    // A pattern and a link's target are no locations, so they go to Node as they are.
    const target = operationOf(name)?.locations[0] === 'target' ? site.at(0) : undefined;
    return sinks.map(({ node, role }) => ({
      node,
      reader: `fs-url/compat/${module}`,
      takesURL: role !== 'pattern' && node !== target,
    }));
  }
  const launches = module === 'child_process' || module === 'fs-url/child_process';
  return [
    ...at(
      `node:${module}`,
      sinks.map(({ node }) => node),
    ),
    ...(launches ? commandLine(site, name) : []),
  ];
}

/** The arguments of `call` that are read as native paths. */
export function outletsOf(flow: Flow, call: Call): Outlet[] {
  const site = new Site(flow, call);
  return flow
    .values(call.callee)
    .flatMap((callee) => (callee.kind === 'member' ? outletsOfMember(site, callee) : []));
}
