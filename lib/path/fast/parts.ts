// The fast paths that take a reference apart.
import {
  DOT,
  isURLText,
  nameEnd,
  NO_ROOT,
  relativeResult,
  rootEnd,
  simpleText,
  SLASH,
  slashBefore,
} from './text.js';

function part(text: string, start: number, end: number): string {
  return isURLText(text) ? relativeResult(text.slice(start, end)) : text.slice(start, end);
}

/** What stands before the last name, which follows `slash`. A root keeps its slash. */
function folderPart(text: string, slash: number): string {
  return text.slice(0, slash === rootEnd(text) ? slash + 1 : slash);
}

/** Where the extension of the name that ends at `end` starts, or `end` if it has none. */
function extensionStart(text: string, end: number): number {
  if (text === '..') return end;
  for (let at = end - 1; at > 0 && text.charCodeAt(at) !== SLASH; at--) {
    if (text.charCodeAt(at) === DOT) return text.charCodeAt(at - 1) === SLASH ? end : at;
  }
  return end;
}

export function fastDirname(ref: unknown): string | undefined {
  const text = simpleText(ref);
  if (text === undefined) return undefined;
  const slash = slashBefore(text, nameEnd(text));
  return slash === NO_ROOT ? '.' : folderPart(text, slash);
}

export function fastBasename(ref: unknown): string | undefined {
  const text = simpleText(ref);
  if (text === undefined) return undefined;
  const end = nameEnd(text);
  return part(text, slashBefore(text, end) + 1, end);
}

export function fastExtname(ref: unknown): string | undefined {
  const text = simpleText(ref);
  if (text === undefined) return undefined;
  const end = nameEnd(text);
  return text.slice(extensionStart(text, end), end);
}

export function fastParse(
  ref: unknown,
): Record<'root' | 'dir' | 'base' | 'ext' | 'name', string> | undefined {
  const text = simpleText(ref);
  if (text === undefined) return undefined;
  const end = nameEnd(text);
  const slash = slashBefore(text, end);
  const dot = extensionStart(text, end);
  return {
    root: text.slice(0, rootEnd(text) + 1),
    dir: folderPart(text, slash),
    base: part(text, slash + 1, end),
    ext: text.slice(dot, end),
    name: part(text, slash + 1, dot),
  };
}

/** `basename`, where its suffix is the extension. */
export function fastStem(ref: unknown, suffix: unknown): string | undefined {
  const parts = fastParse(ref);
  return parts?.ext === suffix ? parts?.name : undefined;
}

export function fastIsAbsolute(ref: unknown): boolean | undefined {
  const text = simpleText(ref);
  return text === undefined ? undefined : rootEnd(text) !== NO_ROOT;
}
