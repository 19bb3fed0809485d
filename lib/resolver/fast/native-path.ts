// The fast path to the native path of an argument.
import { isAbsoluteNative } from '../../syntax/index.js';
import { MAX_LENGTH, pathInside, requireInput } from '../input.js';
import { nativePathOf } from '../native-path.js';
import { baseChangesRoot, type Rules } from '../rules.js';
import { DRIVE_URL, passes, POSIX_URL, RELATIVE, ROOTED } from './allow-list.js';
import { decodeFrom } from './decode.js';

export type FastPath = (ref: unknown) => string | undefined;

/** How many `../` the fast path follows from a base. */
const MAX_PARENTS = 8;

/** The native path of an absolute `file:` URL, which no base can change. */
export function fastURL(text: string, windows: boolean): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  if (!windows) return POSIX_URL.test(text) ? decodeFrom(text, 7) : undefined;
  return DRIVE_URL.test(text) ? decodeFrom(text, 8)?.replace(/\//g, '\\') : undefined;
}

/** @param directories a native directory and then those above it, each with a final separator */
function fastRelative(
  text: string,
  directories: readonly string[],
  windows: boolean,
): string | undefined {
  if (!passes(RELATIVE, text)) return undefined;
  let up = 0;
  while (text.startsWith('../', up * 3)) up++;
  if (up >= directories.length) return undefined;
  const rest = text.slice(text.startsWith('./') ? 2 : up * 3);
  return directories[up] + (windows ? rest.replace(/\//g, '\\') : rest);
}

/** The fast path for a `base` or a `cwd` that is used once, and so is not worth parsing. */
export function fastAgainst(
  text: string,
  start: string,
  windows: boolean,
  isFolder = false,
): string | undefined {
  const path = fastURL(start, windows);
  // The last name of `file:///C:` is a drive, which a reference does not replace.
  if (path === undefined || path.endsWith(':')) return undefined;
  const separator = windows ? '\\' : '/';
  const whole = isFolder && !path.endsWith(separator) ? path + separator : path;
  const directory = whole.slice(0, whole.lastIndexOf(separator) + 1);
  return fastRelative(text, [directory], windows) ?? fastURL(text, windows);
}

/** What the resolver makes of `./`, `../`, `../../` and so on, for as long as that is text. */
function directoriesOf(rules: Rules): string[] {
  const directories: string[] = [];
  try {
    for (let dots = './'; directories.length <= MAX_PARENTS; dots += '../') {
      const path = nativePathOf(requireInput(dots), rules, 'read');
      if (typeof path !== 'string') break;
      directories.push(path);
    }
  } catch {
    // The base is remote, or these dots leave its share.
  }
  return directories;
}

/** The fast path for a location argument, under rules whose base is known to be good. */
export function fastPathFor(rules: Rules): FastPath {
  const { base, windows } = rules;
  const directories = base && directoriesOf(rules);
  const keepsRoot = base === undefined || !(windows || baseChangesRoot(rules));

  function fastText(text: string): string | undefined {
    const first = text.charCodeAt(0);
    if (first === 0x2f) return keepsRoot && passes(ROOTED, text) ? text : undefined;
    const path = first === 0x66 ? fastURL(text, windows) : undefined;
    if (path !== undefined) return path;
    if (directories) return fastRelative(text, directories, windows);
    return passes(RELATIVE, text) ? text : undefined;
  }

  return (ref) => {
    if (typeof ref === 'string') return fastText(ref);
    const path = pathInside(ref);
    if (typeof path === 'string')
      return !base || isAbsoluteNative(path, windows) ? path : undefined;
    return ref instanceof URL ? fastURL(ref.href, windows) : undefined;
  };
}
