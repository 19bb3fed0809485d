import { nodeModule } from '../syntax/index.js';
import { firstFetch } from './global-fetch.js';

/** From the weakest to the strongest. */
const ALGORITHMS = ['sha256', 'sha384', 'sha512'];

/** An algorithm with no digest fails every body from undici 7 on, and is ignored before. */
async function hashOf(item: string): Promise<string[]> {
  const [, algorithm = '', digest = ''] = /^(\w+)(?:-([^?]*))?/.exec(item) ?? [];
  const ignored =
    digest === '' && (await firstFetch('data:,', { integrity: item }).catch(() => false));
  return ignored ? [] : [algorithm.toLowerCase(), digest];
}

/** https://w3c.github.io/webappsec-subresource-integrity/#does-response-match-metadatalist */
export async function matchesIntegrity(bytes: Uint8Array, metadata: string): Promise<boolean> {
  const hashes = await Promise.all(metadata.split(/\s+/).map(hashOf));
  const digestsBy = (name: string): string[] =>
    hashes.flatMap(([algorithm, digest]) => (algorithm === name ? digest : []));
  const strongest = ALGORITHMS.findLast((name) => digestsBy(name).length > 0);
  if (strongest === undefined) return true;
  const actual = nodeModule('node:crypto').createHash(strongest).update(bytes).digest('base64url');
  const asBase64URL = (digest: string): string =>
    digest
      .replaceAll('+', '-')
      .replaceAll('/', '_')
      .replace(/={1,2}$/, '');
  return digestsBy(strongest).map(asBase64URL).includes(actual);
}
