import * as node from 'node:fs/promises';
import {
  builtin,
  nativeArgument,
  readBaseAndBackend,
  trueLocation,
  type FsOptions,
} from '../facade/index.js';
import {
  checkOptions,
  isCallable,
  optionsOf,
  type FileRef,
  type Options,
} from '../helpers/index.js';
import {
  absoluteURL,
  barePath,
  classify,
  remoteScheme,
  remoteURL,
  requireInput,
} from '../resolver/index.js';
import {
  isDriveScheme,
  withCallerStack,
  schemeOf,
  traced,
  wrongType,
  WINDOWS,
} from '../syntax/index.js';
import type { Disk } from './file-body.js';
import { fileResponse } from './file-response.js';
import { globalFetch, ourFetches } from './global-fetch.js';
import { checkHasStart } from './start.js';

/** The global `fetch`, which also reads `file:` URLs. Never give it an untrusted URL. {@references} */
export type Fetch = (input: FileRef | Request, init?: RequestInit) => Promise<Response>;

function isRequest(input: unknown): input is Request {
  return Object.prototype.toString.call(input) === '[object Request]';
}

/** The Standard turns any object into a string. That of a `file:` URL stays refused, as in `node:fs`. */
function asTextIfRemote(input: unknown): unknown {
  if (!('toString' in optionsOf(input)) || isRequest(input) || classify(input)) return input;
  const text = String(input);
  return (schemeOf(text) ?? 'file:') === 'file:' ? input : text;
}

type Send = typeof globalFetch;

function readFetch(options: Options): Send | undefined {
  if (!('fetch' in options) || isCallable(options.fetch)) return options.fetch as Send | undefined;
  throw wrongType('options.fetch', 'a function', options.fetch);
}

/** A `fetch` with its own start for relative references, its own files, or its own way to the network. */
export const createFetch = /* @__PURE__ */ traced(function createFetch(
  options: Omit<FsOptions, 'schemes'> & {
    /** Gets the requests for other schemes than `file:`. The global `fetch` is then never looked at. */
    fetch?: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
  } = {},
): Fetch {
  checkOptions(options, ['cwd', 'base', 'backend', 'fetch']);
  const send = readFetch(options) ?? globalFetch;
  const { rules, backend } = readBaseAndBackend(
    options,
    { promises: builtin('node:fs/promises', node) },
    WINDOWS,
  );

  function route(input: unknown, init?: RequestInit): Promise<Response> {
    const ref = isRequest(input) ? new URL(input.url) : input;
    const target = requireInput(ref, 'input');
    const scheme = remoteScheme(target, rules);
    if (scheme !== undefined) {
      // What the global `fetch` can read alone reaches it untouched. `C:\x` is not among that.
      const written = typeof ref === 'string' && schemeOf(ref) === scheme && !isDriveScheme(scheme);
      const whole = target.kind === 'url' || written;
      return send(whole ? (input as Request) : remoteURL(target, rules, 'url'), init);
    }
    checkHasStart(target, rules);
    const path = nativeArgument(ref, rules, 'read') as string | Buffer;
    const fs = optionsOf(backend.promises);
    if (!isCallable(fs.stat) || !isCallable(fs.open)) {
      throw new TypeError('fetch failed: the backend needs promises.stat and promises.open.');
    }
    const file =
      target.kind === 'path' ? requireInput(trueLocation(barePath(path), backend)) : target;
    const request = new Request(isRequest(input) ? input : absoluteURL(file, rules), init);
    // Bun's `Request` forgets its `integrity`.
    return fileResponse(fs as Disk, path, request, request.integrity || init?.integrity);
  }
  const fetch: Fetch = async (input, init) =>
    await withCallerStack(fetch, () => route(asTextIfRemote(input), init));
  if (send === globalFetch) ourFetches.add(fetch);
  return Object.defineProperty(fetch, 'name', { value: 'fetch' });
});
