// Paths as lists of names. A name is a byte string, since it need not be UTF-8.
import { optionsOf } from '../helpers/index.js';
import { hasRoot, show, toNodePath, windowsRoot, type NodePath } from '../syntax/index.js';
import { outside } from './refusal.js';

// https://learn.microsoft.com/windows/win32/fileio/naming-a-file
const DEVICES = new Set([
  ...['aux', 'con', 'conin$', 'conout$', 'nul', 'prn'],
  ...[...'0123456789¹²³'].flatMap((digit) => [`com${digit}`, `lpt${digit}`]),
]);
/** Windows may trim such a name to `..`. */
const DOTS_AND_SPACES = /^(?!\.\.?$)[. ]+$/;

/** Spaces and an extension do not count: `nul .txt` is a device too. */
function isDevice(name: string): boolean {
  const [, stem = ''] = /^([^ .]+) *(?:\.|$)/.exec(name) ?? [];
  return DEVICES.has(stem.toLowerCase());
}

/** A name or path as Node gives it for the `encoding` among `options`. */
export function encoded(bytes: string, options: unknown): NodePath {
  const { encoding } = optionsOf(options);
  if (!encoding) return String(toNodePath(bytes));
  const buffer = Buffer.from(bytes, 'latin1');
  return encoding === 'buffer' ? buffer : buffer.toString(encoding as BufferEncoding);
}

function split(path: string, windows: boolean): string[] {
  return path.split(windows ? /[\\/]/ : '/').filter(Boolean);
}

/** Like `split`, but only a drive has no mark before it: `\\C:\x` is not `C:\x`. */
function splitAbsolute(path: string, windows: boolean): string[] {
  return [
    ...(windows && windowsRoot(path).kind !== 'drive' ? ['\\'] : []),
    ...split(path, windows),
  ];
}

/** The names of each path of a root. The longer goes first, as a link to the root may be inside it. */
export function spellingsOf(paths: string[], windows: boolean, more: string[][] = []): string[][] {
  const all = [...more, ...paths.map((path) => splitAbsolute(path, windows))];
  return all.sort((a, b) => b.length - a.length);
}

export function endsInSlash(path: string, windows: boolean): boolean {
  return path.endsWith('/') || (windows && path.endsWith('\\'));
}

function checkWindowsNames(path: string, names: readonly string[]): void {
  for (const name of names.map((each) => String(toNodePath(each)))) {
    if (name.includes(':') || isDevice(name) || DOTS_AND_SPACES.test(name))
      throw outside(
        path,
        `Windows would take ${show(name)} for a device, a stream or another name`,
      );
  }
}

/** The names of `path` below the first of the root's `spellings` that it starts with. */
export function namesBelow(
  spellings: readonly string[][],
  path: string,
  windows: boolean,
): string[] {
  const names = splitAbsolute(path, windows);
  // Only ASCII is folded, as other bytes are parts of characters.
  const fold = (name = ''): string =>
    windows ? name.replace(/[A-Z]/g, (c) => c.toLowerCase()) : name;
  const start = spellings.find((root) => root.every((name, i) => fold(name) === fold(names[i])));
  if (start === undefined) throw outside(path, 'it leads outside the root');
  const below = names.slice(start.length);
  if (windows) checkWindowsNames(path, below);
  return below;
}

/** The names of the `target` of a link on the way to `path`. */
export function namesOfTarget(target: string, path: string, windows: boolean): string[] {
  if (hasRoot(target, windows)) throw outside(path, 'a link may not have an absolute target');
  const names = split(target, windows);
  if (windows) checkWindowsNames(path, names);
  return names;
}

export function under(path: string, name: string, windows: boolean): string {
  return endsInSlash(path, windows) ? path + name : path + (windows ? '\\' : '/') + name;
}
