import { nodeModule } from '../syntax/index.js';

/** From the weakest to the strongest. */
const ALGORITHMS = ['sha256', 'sha384', 'sha512'];

/** https://w3c.github.io/webappsec-subresource-integrity/#does-response-match-metadatalist */
export function matchesIntegrity(bytes: Uint8Array, metadata: string): boolean {
  const hashes = metadata.split(/\s+/).map((item) => /^(\w+)-([^?]*)/.exec(item) ?? []);
  const digestsBy = (name: string): string[] =>
    hashes.flatMap(([, algorithm, digest]) => (algorithm?.toLowerCase() === name ? digest : []));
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
