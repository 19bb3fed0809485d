// Process warnings, for a mistake that cannot be refused because a working program may do the same.
import { schemeOf, show } from '../syntax/index.js';

type Code = 'FS_URL_FOLDER_AS_BASE' | 'FS_URL_JOINED_URL';

/** A name that is exactly `file:`, with a separator after it. */
const JOINED_URL = /(?:^|[/\\])file:[/\\]/;

/** The mark is on the global object, so that all copies of this code share it. */
const markOf = (code: Code): symbol => Symbol.for(`fs-url.warned.${code}`);

export function hasWarned(code: Code): boolean {
  return markOf(code) in globalThis;
}

export function warnOnce(code: Code, message: string): void {
  if (hasWarned(code)) return;
  // It does not throw if the global object is frozen.
  Reflect.defineProperty(globalThis, markOf(code), { configurable: true });
  process.emitWarning(`fs-url: ${message}`, { code });
}

/** Warns of what `node:path` makes of a URL, in a string that is about to be used as a path. */
export function warnIfJoinedPath(path: string, fix: string): void {
  if (!JOINED_URL.test(path)) return;
  warnOnce(
    'FS_URL_JOINED_URL',
    `${show(path)} leads into a folder called "file:", so it seems that node:path has joined a URL. ${fix}.`,
  );
}

/** The same for a location of the strict modules, to which a string with a scheme is a URL. */
export function warnIfJoined(ref: unknown): void {
  if (typeof ref === 'string' && schemeOf(ref) === undefined)
    warnIfJoinedPath(ref, "Take join, resolve and the rest from 'fs-url/path'");
}
