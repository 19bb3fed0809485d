// `glob`. Each folder is read once, for all the parts of patterns that have come to it.
import type { Stats } from 'node:fs';
import { copyEntry } from '../facade/index.js';
import { invalidOption, isCallable, isOptions, type Options } from '../helpers/index.js';
import {
  NO_BYTES,
  nodeModule,
  toByteString,
  wrongType,
  type ByteString,
  type Native,
} from '../syntax/index.js';
import { hasCode, ignoring, textOf, toNodePath } from '../system/index.js';
import type { Confinement } from './cursor.js';
import { nameOf, reparent, type Entry } from './entries.js';
import { namesBelow, under } from './names.js';
import { GLOBSTAR, readExcluded, readPatterns, type Part } from './patterns.js';
import { step } from './step.js';
import { walkTree } from './tree-walk.js';

/** A file that the search has come to. */
interface Place {
  path: ByteString;
  /** The way from `cwd`, with `/` between its names. */
  way: ByteString;
  entry: Entry;
  /** What its own entries are matched against. */
  parts: Set<Part>;
  isMatch: boolean;
  isUnderGlobstar: boolean;
}

const NOTHING_THERE = ['ELOOP', 'ENOENT', 'ENOTDIR'];

async function entryAt(
  root: Confinement,
  path: ByteString,
  name: ByteString,
): Promise<Entry | undefined> {
  const stats = await step<Stats>(root, 'lstat', [path]).catch(ignoring(...NOTHING_THERE));
  const entry = Object.create(nodeModule('node:fs').Dirent.prototype) as Entry;
  return stats && (copyEntry(Object.assign(entry, { name: toNodePath(name) }), stats) as Entry);
}

/** Literal names need no listing. A link that leaves the root has no entries. */
async function entriesAt(root: Confinement, { path, entry, parts }: Place): Promise<Entry[]> {
  const names = new Set([...parts].map(({ name }) => name));
  try {
    if ([...names].some((name) => typeof name !== 'string'))
      return await step(root, 'list', [path]);
    const entries = [];
    for (const name of [...(names as Set<string>)].map(toByteString))
      entries.push(await entryAt(root, under(path, name, root.windows), name));
    return entries.filter((each) => each !== undefined);
  } catch (error) {
    const isLinkOut = entry.isSymbolicLink() && hasCode(error, 'ERR_FS_URL_OUTSIDE_ROOT');
    if (isLinkOut || hasCode(error, ...NOTHING_THERE)) return [];
    throw error;
  }
}

type Progress = Pick<Place, 'isMatch' | 'isUnderGlobstar' | 'parts'>;

/** Notes that all of a pattern before `part` has matched a folder. `**` and a final slash match that folder too. */
function reach(progress: Progress, part: Part): void {
  const rest = part.name === GLOBSTAR ? part.next : part;
  progress.isMatch ||= rest === undefined || rest.name === '';
  if (part.name !== '') progress.parts.add(part);
}

function fits({ name: expected }: Part, name: string): boolean {
  return typeof expected === 'object' ? expected.test(name) : expected === name;
}

/** Where the `parts` of its folder come to at `entry`. As in Node, a link is entered only by a literal name. */
function advance(parts: Set<Part>, entry: Entry): Progress {
  const progress = { isMatch: false, isUnderGlobstar: false, parts: new Set<Part>() };
  const name = String(entry.name);
  for (const part of parts) {
    const isGlobstar = part.name === GLOBSTAR;
    const own = isGlobstar ? part.next : part;
    const isFit = own !== undefined && fits(own, name);
    if (isGlobstar && (isFit || name[0] !== '.')) {
      progress.isUnderGlobstar = true;
      progress.isMatch ||= own === undefined;
      if (entry.isDirectory()) reach(progress, part);
    }
    if (!isFit) continue;
    const { next } = own;
    const isLiteral = typeof part.name === 'string';
    // As in Node, `name/**` matches a file of that name too.
    progress.isMatch ||= !next || (isLiteral && next.name === GLOBSTAR && !next.next);
    if (next && (entry.isDirectory() || (entry.isSymbolicLink() && isLiteral)))
      reach(progress, next);
  }
  return progress;
}

function excluderOf({ exclude, withFileTypes }: Options): (place: Place) => unknown {
  if (exclude == null) return () => false;
  if (isCallable(exclude)) {
    if (withFileTypes) return ({ entry }) => exclude(entry);
    // Under `**`, Node asks about the bare name too, which is how `name === 'node_modules'` works.
    return ({ way, entry, isUnderGlobstar }) =>
      exclude(toNodePath(way)) || (isUnderGlobstar && way.includes('/') && exclude(entry.name));
  }
  if (!Array.isArray(exclude))
    throw wrongType('options.exclude', 'a function or a list of patterns', exclude);
  const isExcluded = readExcluded(exclude);
  return ({ way, entry }) => isExcluded(textOf(way) + (entry.isDirectory() ? '/' : ''));
}

/** To the system, the `link/..` of a `Path` is the folder above the link's target. */
async function withoutDots(root: Confinement, cwd: ByteString): Promise<ByteString | undefined> {
  if (root.windows || !cwd.split('/').some((name) => name === '..')) return cwd;
  const real = step<Native>(root, 'realpath', [cwd], ['buffer']);
  return real.then(toByteString, ignoring(...NOTHING_THERE));
}

/** `cwd`, and each folder above it from which a pattern starts. */
async function startsOf(root: Confinement, patterns: unknown, cwd: ByteString): Promise<Place[]> {
  const { basename, dirname, resolve } = nodeModule('node:path');
  const asBytes = (path: string): ByteString => path as ByteString;
  const depth = namesBelow(root.spellings, asBytes(resolve(cwd)), root.windows).length;
  const alternatives = readPatterns(patterns, depth);
  const starts: Place[] = [];
  for (const up of new Set(alternatives.map((each) => each.up))) {
    const way = asBytes(Array<string>(up).fill('..').join('/'));
    const path = asBytes(resolve(cwd, way));
    const entry = await entryAt(root, under(path, NO_BYTES, root.windows), asBytes(basename(path)));
    if (entry === undefined) continue;
    reparent(entry, toNodePath(asBytes(dirname(path))));
    const start = {
      path,
      way,
      entry,
      parts: new Set<Part>(),
      isMatch: false,
      isUnderGlobstar: false,
    };
    for (const each of alternatives) if (each.up === up) reach(start, each.first);
    starts.push(start);
  }
  return starts;
}

/** @param options have the `cwd` that the facade gives them, unless they are of a wrong type */
export async function* glob(
  root: Confinement,
  patterns: unknown,
  options: unknown,
): AsyncGenerator {
  if (!isOptions(options)) throw wrongType('options', 'an object', options);
  if (options.followSymlinks)
    throw invalidOption(
      'A root has no option "followSymlinks". Name a link in the pattern to enter it.',
    );
  const isExcluded = excluderOf(options);
  const resultOf = ({ entry, way }: Place): unknown =>
    options.withFileTypes ? entry : toNodePath(way) || '.';

  const cwd = await withoutDots(root, toByteString(options.cwd as Native));
  const pending = cwd === undefined ? [] : await startsOf(root, patterns, cwd);
  yield* pending.filter(({ isMatch }) => isMatch).map(resultOf);
  for await (const [folder, entries] of walkTree(pending, (place) => entriesAt(root, place))) {
    const parentPath = toNodePath(folder.path);
    for (const entry of entries) {
      const progress = advance(folder.parts, entry);
      if (!progress.isMatch && progress.parts.size === 0) continue;
      const name = nameOf(entry);
      const way = folder.way ? folder.way.concat('/', name) : name;
      const place = {
        ...progress,
        path: under(folder.path, name, root.windows),
        way,
        entry: reparent(entry, parentPath),
      };
      if (isExcluded(place)) continue;
      if (place.parts.size > 0) pending.push(place);
      if (place.isMatch) yield resultOf(place);
    }
  }
}
