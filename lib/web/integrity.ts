// The platform can check the `integrity` of a `Blob`'s URL, but Bun and Deno let any body pass there.
import { nodeModule } from '../syntax/index.js';

/** From the weakest to the strongest. */
const ALGORITHMS = ['sha256', 'sha384', 'sha512'];

function hashOf(item: string): string[] {
  const [, algorithm = '', digest = ''] = /^(\w+)(?:-([^?]*))?/.exec(item) ?? [];
  return [algorithm.toLowerCase(), digest];
}

/** https://w3c.github.io/webappsec-subresource-integrity/#does-response-match-metadatalist */
export function matchesIntegrity(bytes: Uint8Array, metadata: string): boolean {
  const hashes = metadata.split(/\s+/).map(hashOf);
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
