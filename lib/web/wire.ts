// Node's `fetch` hides two things: that a compressed body stops halfway, and that a status was 407.
// Both show in undici's dispatcher, which this looks into without changing anything. It can go when
// undici fails a cut body, and hands on a 407.
import { isCallable, optionsOf, type Methods } from '../helpers/index.js';

/** What arrived for the latest request. It stays empty where undici is not as expected. */
export interface Wire {
  isInSight?: true;
  status?: number;
  /** The body as it was sent, for as long as it may be needed, and is not over `limit`. */
  chunks?: Uint8Array[];
  limit: number;
}

/** The versions of undici whose callbacks are known here. */
const KNOWN = /^[678]\./;

/** The option that fills `wire`, and hands each request on to the global dispatcher, if that is in sight. */
export function dispatcherOption(wire: Wire): object {
  // Jest hides these, and Bun and Deno have none.
  const [first, second] = [1, 2]
    .map((version) =>
      optionsOf(Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${version}`))),
    )
    .map((each) => (isCallable(each.dispatch) ? (each as Methods) : undefined));
  const undici = process.versions.undici ?? '';
  if (!KNOWN.test(undici) || !(undici.startsWith('8') ? second : first)) return {};
  Object.assign(wire, { isInSight: true, status: undefined, chunks: undefined });
  function dispatch(options: unknown, handler: Methods): unknown {
    // Each response has its own list, since one that is redirected or tried again may still be arriving.
    let chunks: Uint8Array[] = [];
    let size = 0;
    function onStatus(status: unknown): void {
      [chunks, size] = [[], 0];
      Object.assign(wire, { status, chunks });
    }
    function onChunk(chunk: unknown): void {
      size += (chunk as Uint8Array).length;
      if (wire.chunks !== chunks) chunks.length = 0;
      else if (size > wire.limit) wire.chunks = undefined;
      else chunks.push(chunk as Uint8Array);
    }
    // The second version of the callbacks has a controller as its first argument.
    const at = isCallable(handler.onResponseData) ? 1 : 0;
    const names = at === 1 ? ['onResponseStart', 'onResponseData'] : ['onHeaders', 'onData'];
    [onStatus, onChunk].forEach((look, i) => {
      const original = handler[names[i]];
      if (!isCallable(original)) return;
      handler[names[i]] = function (this: unknown, ...args) {
        look(args[at]);
        return original.apply(this, args);
      };
    });
    return ([first, second][at] ?? first ?? second)!.dispatch(options, handler);
  }
  return { dispatcher: { dispatch } };
}
