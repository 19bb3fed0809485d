// Whether a compressed body stopped halfway, which Node's `fetch` does not say.
import { nodeModule } from '../syntax/index.js';
import { hasCode } from '../system/index.js';
import type { Wire } from './wire.js';

/** With any other, `fetch` leaves the body as it is, or this cannot check it. */
const CODINGS = new Set(['br', 'deflate', 'gzip', 'x-gzip']);

/** @param lenient whether a stream with no end gives what it has, as it does in `fetch` */
async function decompress(
  bytes: Buffer,
  codings: readonly string[],
  limit: number,
  lenient = false,
): Promise<Buffer> {
  const { brotliDecompress, constants, gunzip, inflate, inflateRaw } = nodeModule('node:zlib');
  for (const coding of codings) {
    // Some servers send `deflate` without its header.
    const deflate = (bytes[0] & 0x0f) === 8 ? inflate : inflateRaw;
    const decode: typeof gunzip =
      coding === 'br' ? brotliDecompress : coding === 'deflate' ? deflate : gunzip;
    const flush = coding === 'br' ? constants.BROTLI_OPERATION_FLUSH : constants.Z_SYNC_FLUSH;
    const options = { maxOutputLength: limit, ...(lenient && { finishFlush: flush }) };
    bytes = await nodeModule('node:util').promisify(decode)(bytes, options);
  }
  return bytes;
}

/** Gives a check for the body once it is read. It throws only if it is sure that the body was cut. */
export function wholenessCheck(wire: Wire, { headers }: Response): (body: Buffer) => Promise<void> {
  const written = headers.get('content-encoding')?.toLowerCase().split(',') ?? [''];
  const codings = written.reverse().map((coding) => coding.trim());
  if (!codings.every((coding) => CODINGS.has(coding))) wire.chunks = undefined;
  const failureOf = (bytes: Buffer): Promise<unknown> =>
    decompress(bytes, codings, wire.limit).then(
      () => undefined,
      (error: unknown) => error,
    );
  return async (body) => {
    if (!wire.chunks?.length) return;
    const sent = Buffer.concat(wire.chunks);
    const failure = await failureOf(sent);
    if (!hasCode(failure, 'Z_BUF_ERROR')) return;
    // zlib takes one stray byte after a whole gzip stream for the start of another.
    if (sent.length > 1 && (await failureOf(sent.subarray(0, -1))) === undefined) return;
    // A dispatcher may have shown this other bytes than it gave to `fetch`.
    const seen = await decompress(sent, codings, wire.limit, true).catch(() => undefined);
    if (seen?.equals(body)) throw failure;
  };
}
