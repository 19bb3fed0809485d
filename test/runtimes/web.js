// `fetch` and `web()` on Bun and Deno, whose own `fetch` is not Node's.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { fetch, web } from 'fs-url/fetch';
import { check, report } from './harness.js';

const server = createServer(({ url, headers }, response) => {
  if (url === '/coding') return response.end(headers['accept-encoding']);
  if (url === '/missing') return response.writeHead(404).end('missing');
  const end = url === '/cut' ? 14 : undefined;
  response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('packed').subarray(0, end));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const read = (path, options) =>
  web(options).readFile(new URL(`http://127.0.0.1:${server.address().port}${path}`), 'utf8');

await check('web() gives the file, or refuses', async () => {
  assert.equal(await read('/coding'), 'identity');
  await assert.rejects(read('/missing'), { code: 'ENOENT' });
  await assert.rejects(read('/coding', { maxBytes: 1 }), { code: 'EFBIG' });
  for (const path of ['/whole', '/cut']) await assert.rejects(read(path), { code: 'EIO' });
});

await check('integrity is checked', async () => {
  const hashOf = (bytes) => `sha256-${createHash('sha256').update(bytes).digest('base64')}`;
  const url = new URL(import.meta.url);
  assert.equal((await fetch(url, { integrity: hashOf(readFileSync(url)) })).status, 200);
  await assert.rejects(fetch(url, { integrity: hashOf('other') }), /integrity/);
});

await check('a wrapper that calls the plain fetch is stopped', async () => {
  globalThis.fetch = async (url) => fetch(await url);
  await assert.rejects(fetch('data:,'), /without end/);
});

report();
