import { nativeArgument } from '../facade/index.js';
import { classify, describe, remoteScheme, remoteURL, requireText } from '../resolver/index.js';
import { hasRoot, isBytes, WINDOWS, type Purpose } from '../syntax/index.js';

/** The native path of `ref`, as the string that processes and workers need. */
export function textPath(ref: unknown, purpose: Purpose = 'read'): unknown {
  const path = nativeArgument(ref, { windows: WINDOWS }, purpose, true);
  return isBytes(path) ? requireText(describe(classify(ref)), path) : path;
}

/** Starts a relative path with `./`, so that it cannot be taken for a command or an option. */
function explicit(path: unknown): unknown {
  if (typeof path !== 'string' || path === '' || hasRoot(path, WINDOWS)) return path;
  return (WINDOWS ? /^\.\.?[\\/]/ : /^\.\.?\//).test(path) ? path : `./${path}`;
}

/** A program or module to run. Only a plain string can reach Node as a bare command name. */
export function runnable(ref: unknown): unknown {
  const path = textPath(ref);
  const plain = typeof ref === 'string' && path === ref && !ref.includes('%');
  return plain ? path : explicit(path);
}

/** Node 20 runs only the path of a `data:` URL, so a `?` in its code must not start a query. */
function withoutQuery(url: URL): URL {
  return /^[^,]*;base64,/i.test(url.href) ? url : new URL(url.href.replaceAll('?', '%3F'));
}

/** What Node takes for the option `key`. A child may change any file in its `cwd`. */
export function launchOption(ref: unknown, key: string): unknown {
  return key === 'cwd' ? textPath(ref, 'folder') : runnable(ref);
}

/** What Node's `Worker` takes for a script: a `data:` URL object, or a path that says where it starts. */
export function workerScript(ref: unknown): unknown {
  const rules = { windows: WINDOWS };
  const input = classify(ref);
  return input && remoteScheme(input, rules) === 'data:'
    ? withoutQuery(remoteURL(input, rules, 'read'))
    : explicit(textPath(ref));
}
