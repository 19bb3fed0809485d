// Whether a compressed body was undone, and was whole. Node's `fetch` says neither.
import { nodeModule } from '../syntax/index.js';
import { hasCode } from '../system/index.js';
import type { Wire } from './wire.js';

/** Node's `fetch` undoes these, and this can check them. */
const CODINGS = new Set(['br', 'deflate', 'gzip', 'x-gzip']);

/** These name no compression. All but the first two are common slips of a server's settings. */
const NO_CODING = new Set([
  '',
  'identity',
  'none',
  'binary',
  '7bit',
  '8bit',
  'utf-8',
  'utf8',
  'iso-8859-1',
]);

/** Asks for no coding in which a cut would go unnoticed. */
export function limitCodings(headers: Headers, { isInSight }: Wire): void {
  // Part of a compressed body cannot be undone.
  if (!isInSight || headers.has('range')) headers.set('accept-encoding', 'identity');
  else if (!headers.has('accept-encoding')) headers.set('accept-encoding', 'br, gzip, deflate');
}

/** Before undici 7, `fetch` leaves zstd as it is. Early versions of Node 24 undo it, and miss a cut. */
function fetchChecksZstd(): boolean {
  if (parseInt(process.versions.undici ?? '') < 7) return false;
  const zlib = nodeModule('node:zlib');
  try {
    zlib.zstdDecompressSync(zlib.zstdCompressSync('whole').subarray(0, -1));
    return false;
  } catch (error) {
    return hasCode(error, 'Z_BUF_ERROR');
  }
}

/** Refuses a body that may still be compressed, as it is under Deno after asking for `identity`. */
function checkUndone(codings: readonly string[], { isInSight }: Wire): void {
  if (codings.every((coding) => NO_CODING.has(coding))) return;
  const isKnown = (coding: string): boolean =>
    CODINGS.has(coding) || (coding === 'zstd' && fetchChecksZstd());
  if (isInSight && codings.every(isKnown)) return;
  throw new Error(`the coding "${codings.toReversed().join()}" cannot be undone and checked here`);
}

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

/** Gives a check for the body once it is read. That throws if it is not the whole file. */
export function wholenessCheck(
  wire: Wire,
  { headers, body: stream }: Response,
): (body: Buffer) => Promise<void> {
  const written = headers.get('content-encoding')?.toLowerCase().split(',') ?? [''];
  const codings = written.reverse().map((coding) => coding.trim());
  if (!codings.every((coding) => CODINGS.has(coding))) wire.chunks = undefined;
  const failureOf = (bytes: Buffer): Promise<unknown> =>
    decompress(bytes, codings, wire.limit).then(
      () => undefined,
      (error: unknown) => error,
    );
  return async (body) => {
    if (stream !== null && headers.get('content-length') !== '0') checkUndone(codings, wire);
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
