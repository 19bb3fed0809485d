import { badHost, refusal } from './errors.js';

// Read through `globalThis`, so that browsers need no shim and bundlers add none.
const host = globalThis.process as Partial<NodeJS.Process> | undefined;

const PUNYCODE = /(?:^|\.)xn--/;

export const WINDOWS: boolean = host?.platform === 'win32';
export const MACOS: boolean = host?.platform === 'darwin';

/** A module of Node, never a mock of it; `undefined` in a browser. */
export const nodeModule = ((id: string) =>
  host?.getBuiltinModule?.(id)) as NodeJS.Process['getBuiltinModule'];

/** A test may have `process.cwd` return a relative path. To a call, that starts from the true directory. */
function withRoot(cwd: string): string {
  if (cwd[0] === '/' || /^(?:\\|[a-z]:)/i.test(cwd)) return cwd;
  return nodeModule('node:path').join(nodeModule('node:fs').realpathSync.native('.'), cwd);
}

/** The working directory, which `input` needs because it is relative. */
export function workingDirectory(input: string): string {
  if (host?.cwd !== undefined) return withRoot(host.cwd());
  throw refusal(
    'ERR_INVALID_URL',
    input,
    'it is relative, and there is no working directory here',
    'Give it a start: toURL(ref, { base: import.meta.url }), or resolve(directoryURL, ref)',
  );
}

/** The native paths that a program gets from its process, by what each is. None asks the disk. */
export function processPaths(): [source: string, path: string][] {
  const sources = {
    'the working directory': () => host?.cwd?.(),
    'the temporary folder': () => nodeModule('node:os')?.tmpdir(),
    'the home folder': () => host?.env?.HOME,
    'the main script': () => host?.argv?.[1],
    'the executable': () => host?.execPath,
  };
  return Object.entries(sources).map(([source, read]) => {
    try {
      return [source, read() ?? ''];
    } catch {
      // The working directory is deleted, or Deno has no permission to say.
      return [source, ''];
    }
  });
}

/** Whether `name` is what this machine calls itself. */
export function isOwnHost(name: string): boolean {
  try {
    return nodeModule('node:os')?.hostname().toLowerCase() === name.toLowerCase();
  } catch {
    // Deno may have no permission to say.
    return false;
  }
}

/** Windows knows a host by its Unicode name, not by the `xn--` form in a URL. */
export function unicodeHost(input: string, name: string): string {
  if (!PUNYCODE.test(name)) return name;
  const unicode = nodeModule('node:url')?.domainToUnicode(name);
  // Newer parsers let a label through that is not valid Punycode, and leave it as it is. Node 20
  // refuses it earlier, with `ERR_INVALID_URL`.
  if (unicode && !PUNYCODE.test(unicode)) return unicode;
  throw badHost(
    input,
    'its international host name cannot be decoded here',
    'Write the host as part of the path: "file:////host/share/…"',
  );
}
