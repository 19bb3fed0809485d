import { diskPromises, nativeArgument, readPlace, type FsOptions } from '../facade/index.js';
import { checkOptions, isCallable, optionsOf, type FileRef } from '../helpers/index.js';
import { foreignScheme, foreignURL, isURL, urlIn } from '../resolver/index.js';
import { onBehalfOf, schemeOf, traced, WINDOWS } from '../syntax/index.js';
import type { Disk } from './file-body.js';
import { fileResponse } from './file-response.js';
import { checkHasStart } from './start.js';

export type Fetch = (input: FileRef | Request, init?: RequestInit) => Promise<Response>;

function isRequest(input: unknown): input is Request {
  return Object.prototype.toString.call(input) === '[object Request]';
}

/** A `fetch` whose relative references start from `base`, and whose files come from `backend`. */
export const createFetch = /* @__PURE__ */ traced(function createFetch(
  options: Omit<FsOptions, 'schemes'> = {},
): Fetch {
  checkOptions(options, ['base', 'backend']);
  const { scope, backend } = readPlace(options, { promises: diskPromises }, WINDOWS);

  function route(input: FileRef | Request, init?: RequestInit): Promise<Response> {
    const ref = isRequest(input) ? new URL(input.url) : input;
    const scheme = foreignScheme(ref, scope);
    if (scheme !== undefined) {
      // What the global `fetch` can read alone reaches it untouched. `C:\x` is not among that.
      const whole =
        isURL(ref) || (typeof ref === 'string' && schemeOf(ref) === scheme && scheme.length > 2);
      return globalThis.fetch(whole ? (input as Request) : foreignURL(ref, scope, 'url'), init);
    }
    checkHasStart(ref, scope);
    const path = nativeArgument(ref, scope, 'read') as string | Buffer;
    const fs = optionsOf(backend.promises);
    if (!isCallable(fs.stat) || !isCallable(fs.open)) {
      throw new TypeError('fetch failed: the backend needs promises.stat and promises.open.');
    }
    const request = new Request(isRequest(input) ? input : urlIn(ref, scope), init);
    return fileResponse(fs as Disk, path, request);
  }
  const fetch: Fetch = async (input, init) => await onBehalfOf(fetch, () => route(input, init));
  return Object.defineProperty(fetch, 'name', { value: 'fetch' });
});
