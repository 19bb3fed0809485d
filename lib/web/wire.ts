// Node's `fetch` hides two things: that a compressed body stops halfway, and that a status was 407.
// Both show in undici's dispatcher, which this looks into without changing anything. It can go when
// undici fails a cut body, and hands on a 407.
import { isCallable, optionsOf, type Methods } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** What arrived for the latest request. It stays empty where undici is not as expected. */
export interface Wire {
  status?: number;
  /** The body as it was sent, for as long as it may be needed. */
  chunks?: Uint8Array[];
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
  // A new list, since the body of a redirect may still be arriving.
  const chunks: Uint8Array[] = [];
  Object.assign(wire, { status: undefined, chunks });
  const onStatus = (status: unknown): unknown => (wire.status = status as number);
  const onChunk = (chunk: unknown): unknown =>
    wire.chunks === chunks && chunks.push(chunk as Uint8Array);
  function dispatch(options: unknown, handler: Methods): unknown {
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

/**
 * Gives a check for when the body has been read. It decompresses the body again, and this time throws
 * if a stream has no proper end. No copy is kept of any other body.
 */
export function wholenessCheck(
  wire: Wire,
  { headers }: Response,
  maxBytes: number,
): () => Promise<void> {
  const codings = headers.get('content-encoding')?.toLowerCase().split(',') ?? [''];
  const names = codings.reverse().map((coding) => coding.trim());
  // With a coding that it does not know, `fetch` leaves the body as it is.
  if (!names.every((name) => /^(?:br|deflate|(?:x-)?gzip)$/.test(name))) wire.chunks = undefined;
  return async () => {
    if (!wire.chunks?.length) return;
    const { brotliDecompress, gunzip, inflate, inflateRaw } = nodeModule('node:zlib');
    const limit = { maxOutputLength: Math.min(Math.floor(maxBytes) + 2 ** 16, 2 ** 32 - 1) };
    let bytes: Buffer = Buffer.concat(wire.chunks);
    for (const name of names) {
      // Some servers send `deflate` without its header.
      const deflate = (bytes[0] & 0x0f) === 8 ? inflate : inflateRaw;
      const decode: typeof gunzip =
        name === 'br' ? brotliDecompress : name === 'deflate' ? deflate : gunzip;
      bytes = await nodeModule('node:util').promisify(decode)(bytes, limit);
    }
  };
}
