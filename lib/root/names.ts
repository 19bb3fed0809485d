// Paths as lists of names.
import { optionsOf } from '../helpers/index.js';
import {
  badValue,
  hasRoot,
  nodeModule,
  nulRefusal,
  show,
  toByteString,
  windowsRoot,
  type ByteString,
} from '../syntax/index.js';
import { isPlugAndPlay, textOf, type NodePath } from '../system/index.js';
import { about } from './errors.js';
import { outside } from './refusal.js';

// https://learn.microsoft.com/windows/win32/fileio/naming-a-file
const DEVICES = new Set([
  ...['aux', 'con', 'conin$', 'conout$', 'nul', 'prn'],
  ...[...'0123456789¹²³'].flatMap((digit) => [`com${digit}`, `lpt${digit}`]),
]);
/** Windows may trim such a name to `..`. */
const DOTS_AND_SPACES = /^(?!\.\.?$)[. ]+$/;

/** Yarn reads `__virtual__/<hash>/<n>` as `n` folders up, whatever is on the disk. */
const VIRTUAL = new Set(['__virtual__', '$$virtual']);

/** Spaces and an extension do not count: `nul .txt` is a device too. */
function isDevice(name: string): boolean {
  const [, stem = ''] = /^([^ .]+) *(?:\.|$)/.exec(name) ?? [];
  return DEVICES.has(stem.toLowerCase());
}

/** A name or path as Node gives it for the `encoding` among `options`. */
export function encoded(bytes: ByteString, options: unknown): NodePath {
  const { encoding } = optionsOf(options);
  if (!encoding) return textOf(bytes);
  const buffer = Buffer.from(bytes, 'latin1');
  return encoding === 'buffer' ? buffer : buffer.toString(encoding as BufferEncoding);
}

function split(path: ByteString, windows: boolean): ByteString[] {
  return path.split(windows ? /[\\/]/ : '/').filter(Boolean);
}

/** Like `split`, but only a drive has no mark before it: `\\C:\x` is not `C:\x`. */
function splitAbsolute(path: ByteString, windows: boolean): ByteString[] {
  return [
    ...(windows && windowsRoot(path).kind !== 'drive' ? [toByteString('\\')] : []),
    ...split(path, windows),
  ];
}

/** The names of each path of a root. The longer goes first, as a link to the root may be inside it. */
export function spellingsOf(
  paths: ByteString[],
  windows: boolean,
  more: ByteString[][] = [],
): ByteString[][] {
  const all = [...more, ...paths.map((path) => splitAbsolute(path, windows))];
  return all.sort((a, b) => b.length - a.length);
}

export function endsInSlash(path: ByteString, windows: boolean): boolean {
  return path.endsWith('/') || (windows && path.endsWith('\\'));
}

export function lastSeparator(path: ByteString, windows: boolean): number {
  return Math.max(path.lastIndexOf('/'), windows ? path.lastIndexOf('\\') : -1);
}

function checkWindowsNames(path: ByteString, names: readonly ByteString[]): void {
  for (const name of names.map(textOf)) {
    if (name.includes(':') || isDevice(name) || DOTS_AND_SPACES.test(name))
      throw outside(
        path,
        `Windows would take ${show(name)} for a device, a stream or another name`,
      );
  }
}

export function checkNotVirtual(path: ByteString, names: readonly ByteString[]): void {
  const name = isPlugAndPlay() ? names.find((each) => VIRTUAL.has(each)) : undefined;
  if (name !== undefined)
    throw outside(path, `Yarn's Plug'n'Play would take ${show(name)} for a way to another folder`);
}

/**
 * Yarn works a link's target out anew from the text of its `folder`. That of a pin has too few names for a
 * long way up, and other names than the folder has.
 */
export function checkYarnStores(target: ByteString, folder: ByteString): void {
  if (!isPlugAndPlay()) return;
  const { join, relative } = nodeModule('node:path');
  const meant = split(target, false).filter((name) => name !== '.');
  if (relative(folder, join(folder, target)) === meant.join('/')) return;
  throw about([target], (text) =>
    badValue(text, "Yarn's Plug'n'Play would store another target", 'Make this link with node:fs'),
  );
}

/** The names of `path` below the first of the root's `spellings` that it starts with. */
export function namesBelow(
  spellings: readonly ByteString[][],
  path: ByteString,
  windows: boolean,
): ByteString[] {
  // Node's own refusal would show the whole path.
  if (path.includes('\0')) throw about([path], (text) => nulRefusal(text, ''));
  const names = splitAbsolute(path, windows);
  // Only ASCII is folded, as other bytes are parts of characters.
  const fold = (name = ''): string =>
    windows ? name.replace(/[A-Z]/g, (c) => c.toLowerCase()) : name;
  const start = spellings.find((root) => root.every((name, i) => fold(name) === fold(names[i])));
  if (start === undefined) throw outside(path, 'it leads outside the root');
  const below = names.slice(start.length);
  if (windows) checkWindowsNames(path, below);
  checkNotVirtual(path, below);
  return below;
}

/** The names of the `target` of a link on the way to `path`. */
export function namesOfTarget(
  target: ByteString,
  path: ByteString,
  windows: boolean,
): ByteString[] {
  if (hasRoot(target, windows)) throw outside(path, 'a link may not have an absolute target');
  const names = split(target, windows);
  if (windows) checkWindowsNames(path, names);
  checkNotVirtual(path, names);
  return names;
}

export function under(path: ByteString, name: ByteString, windows: boolean): ByteString {
  return endsInSlash(path, windows) ? path.concat(name) : path.concat(windows ? '\\' : '/', name);
}
