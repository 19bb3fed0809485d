// Node's `fetch` hides two things: that a compressed body stops halfway, and that a status was 407.
// Both show in its dispatcher, which this looks into without changing anything.
import type { Methods } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** What arrived for one request. It stays empty where there is no such dispatcher, as in Bun. */
export interface Wire {
  status?: number;
  chunks: Uint8Array[];
}

/** The versions of undici whose callbacks are known here. */
const KNOWN = /^[678]\./;

/** The `dispatcher` option that fills `wire`, and hands each request on to the global one. */
export function dispatcherOption(wire: Wire): object {
  if (!KNOWN.test(process.versions.undici ?? '')) return {};
  // A new list, since the body of a redirect may still be arriving.
  const chunks: Uint8Array[] = [];
  Object.assign(wire, { status: undefined, chunks });
  const onStatus = (status: unknown): unknown => (wire.status = status as number);
  const onChunk = (chunk: unknown): unknown => chunks.push(chunk as Uint8Array);
  function dispatch(options: unknown, handler: Methods): unknown {
    // The second version of the callbacks has a controller as its first argument.
    const [version, names] = handler.onResponseData
      ? [2, ['onResponseStart', 'onResponseData']]
      : [1, ['onHeaders', 'onData']];
    [onStatus, onChunk].forEach((look, i) => {
      const original = handler[names[i]];
      handler[names[i]] = function (this: unknown, ...args) {
        look(args[version - 1]);
        return original.apply(this, args);
      };
    });
    const global = Reflect.get(
      globalThis,
      Symbol.for(`undici.globalDispatcher.${version}`),
    ) as Methods;
    return global.dispatch(options, handler);
  }
  return { dispatcher: { dispatch } };
}

/** Decompresses the body again, and this time throws if a stream has no proper end. */
export async function checkWhole(
  { chunks }: Wire,
  { headers }: Response,
  maxBytes: number,
): Promise<void> {
  const codings = headers.get('content-encoding')?.toLowerCase().split(',') ?? [];
  if (codings.length === 0 || chunks.length === 0) return;
  const zlib = nodeModule('node:zlib');
  const { promisify } = nodeModule('node:util');
  const limit = { maxOutputLength: Math.min(Math.floor(maxBytes) + 2 ** 16, 2 ** 32 - 1) };
  let bytes: Buffer = Buffer.concat(chunks);
  const decoders = new Map([
    ['gzip', zlib.gunzip],
    ['x-gzip', zlib.gunzip],
    ['br', zlib.brotliDecompress],
    ['deflate', zlib.inflate],
  ]);
  const steps = codings.reverse().map((coding) => decoders.get(coding.trim()));
  // With a coding that it does not know, `fetch` leaves the body as it is.
  for (const step of steps.every((each) => each !== undefined) ? steps : []) {
    // Some servers send `deflate` without its header.
    const decode = step === zlib.inflate && (bytes[0] & 0x0f) !== 8 ? zlib.inflateRaw : step;
    bytes = await promisify(decode)(bytes, limit);
  }
}
