// Text that parses as a reference, but that the process can tell was not meant as one.
import { codeFor, ifNative, rewriting } from './advice.js';
import { badHost, badPath, refusal, show, type Fix } from './errors.js';
import { decodeToText } from './percent.js';
import { isOwnHost, processPaths } from './platform.js';
import { namesDrive } from './windows.js';

const UP_TO_FIRST_ESCAPED_NAME = /^\/.*?%[\da-f]{2}[^/]*/is;

/**
 * Refuses `process.cwd() + '/out'` in a folder called `My%20P`, which would name `My P/out`.
 * @param url the whole URL that `input` stands for
 */
export function checkNotNativePath(input: string, url = `file://${input}`): void {
  const start = input.includes('%') ? UP_TO_FIRST_ESCAPED_NAME.exec(input)?.[0] : undefined;
  // An escaped slash or NUL is refused whatever the text is, with a code of its own.
  if (start === undefined || /%2f|%00/i.test(input)) return;
  const found = processPaths().find(([, path]) => `${path}/`.startsWith(`${start}/`));
  if (found === undefined) return;
  throw refusal(
    'ERR_FS_URL_NATIVE_PATH',
    input,
    `${show(start)} is on the native path of ${found[0]}, and decoding its escapes would name another folder`,
    ifNative(input),
    rewriting(input, 'If the decoded name was meant, write the whole URL', () => url),
  );
}

const THROUGH_FILE_NAME = /(?<=(?:^|[/\\])file):(?=[/\\])/gi;

/** Refuses `/w/file:/app` and `.\file:\C:\app`, which is what `node:path` makes of a URL. */
export function checkNotJoinedURL(input: string, path = input): void {
  if (path.search(THROUGH_FILE_NAME) < 0) return;
  throw badPath(
    input,
    'it leads through a folder called "file:", as when node:path has joined a URL',
    "Take join, resolve and the rest from 'fs-url/path'",
    'For a real folder of that name, write "file%3A"',
  );
}

/** The fixes for `file://./lib` and `//tmp/x`, whose first name has become a host. */
export function withoutHost(input: string): Fix[] {
  const [, scheme = '', host, path] = /^(file:)?[/\\]{2}([^/\\]+)(.*)/is.exec(input) ?? [];
  // The host is that of the base.
  if (host === undefined) return ['Give a cwd or a base that is on this machine'];
  if (host === '~')
    return [
      `Only a shell expands "~". For the home folder, write join(new Path(os.homedir()), ${codeFor(`.${path}`)})`,
    ];
  // Terminals link to a file in this way, as `ls --hyperlink` does.
  if (scheme && isOwnHost(host))
    return [
      rewriting(input, 'That is this machine, so leave it out', () => `${scheme}//${path || '/'}`),
    ];
  const relative = rewriting(
    input,
    'For a relative path, leave out the "//"',
    () => scheme + host + path,
  );
  if (host === '.' || host === '..') return [relative];
  const start = scheme ? `${scheme}///` : '/';
  return [
    rewriting(input, 'For an absolute path, write one slash or three', () => start + host + path),
    scheme ? relative : ifNative(input),
  ];
}

/** Refuses `file://../bar`, whose `..` is a host. */
export function checkNotDotsHost(input: string, host: string | undefined): void {
  if (host !== '..') return;
  throw badHost(
    input,
    'after "//", ".." is the name of a host and not the parent folder',
    ...withoutHost(input),
  );
}

/**
 * Refuses `file://pc-1/D:/work` and `file:////D:/work` on Windows, where no host or share has a colon.
 * @param names the host, the share and what is below it, still escaped
 */
export function checkNotDriveOnHost(input: string, names: readonly string[]): void {
  const at = names.slice(0, 2).findIndex(namesDrive);
  if (at < 0) return;
  const local = (): string => `file:///${decodeToText(names[at])}/${names.slice(at + 1).join('/')}`;
  throw badPath(
    input,
    `it has a drive where Windows expects the name of a ${at === 0 ? 'host' : 'share'}`,
    rewriting(input, 'For a drive of this machine, write three slashes before it', local),
  );
}
