// The functions of each twin, given one of Node's overloads. An editor shows the doc comment of the
// signature that a call resolves to, so the build gives each name a declaration of its own, with a
// comment from scripts/hovers.js.

/** The operations that have a promise, a callback and a sync form. */
// prettier-ignore
type Common =
  | 'access' | 'appendFile' | 'chmod' | 'chown' | 'copyFile' | 'cp' | 'glob' | 'lchmod' | 'lchown'
  | 'link' | 'lstat' | 'lutimes' | 'mkdir' | 'mkdtemp' | 'mkstemp' | 'open' | 'opendir' | 'readdir'
  | 'readFile' | 'readlink' | 'realpath' | 'rename' | 'rm' | 'rmdir' | 'stat' | 'statfs' | 'symlink'
  | 'truncate' | 'unlink' | 'utimes' | 'writeFile';

export type PromiseFunctions<Args extends unknown[], Result> = Record<
  Common | 'mkdtempDisposable' | 'watch',
  (...args: Args) => Result
>;

export type FsFunctions<Args extends unknown[], Result> = Record<
  | `${Common | 'exists' | 'openAsBlob'}${'' | 'Sync'}`
  | 'createReadStream'
  | 'createWriteStream'
  | 'mkdtempDisposableSync'
  | 'unwatchFile'
  | 'watch'
  | 'watchFile',
  (...args: Args) => Result
>;

export type LaunchFunctions<Args extends unknown[], Result> = Record<
  `${'exec' | 'execFile' | 'spawn'}${'' | 'Sync'}` | 'fork',
  (...args: Args) => Result
>;
