import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import t from 'tap';
import { web } from '../../build/fetch.js';
import { createFs } from '../../build/index.js';
import { wholenessCheck } from '../../build/web/wholeness.js';
import { dispatcherOption } from '../../build/web/wire.js';
import { runScript } from '../support/run.js';
import { serve } from '../support/server.js';

const text = Buffer.from(Array.from({ length: 50_000 }, (_, i) => (i * 7919) % 10_007).join());
const packed = {
  gzip: gzipSync(text),
  br: brotliCompressSync(text),
  deflate: deflateSync(text),
  DEFLATE: deflateRawSync(text),
  'br, gzip': gzipSync(brotliCompressSync(text)),
};

// One frame with one block that is stored as it is, since Node 20 cannot make zstd.
const zstd = Buffer.from('28b52ffd2005290000' + Buffer.from('whole').toString('hex'), 'hex');

let asked = 0;

function listener(request, response) {
  const [, route, ...rest] = request.url.split('?')[0].split('/');
  const argument = decodeURIComponent(rest.join('/'));
  if (route === 'status') response.writeHead(Number(argument)).end();
  else if (route === 'to') response.writeHead(302, { location: argument }).end();
  else if (route === 'loop') response.writeHead(307, { location: '/loop' }).end();
  else if (route === 'headers') response.end(JSON.stringify(request.headers));
  else if (route === 'coded')
    response.writeHead(200, { 'content-encoding': argument }).end(packed.gzip);
  else if (route === 'nothing')
    response.writeHead(200, { 'content-encoding': argument, 'content-length': 0 }).end();
  else if (route === 'zstd')
    response.writeHead(200, { 'content-encoding': 'zstd' }).end(zstd.subarray(0, Number(argument)));
  else if (route === 'bomb')
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(1e6)));
  else if (route === 'whole' || route === 'half') {
    const body = packed[argument];
    response.writeHead(200, { 'content-encoding': argument });
    response.end(route === 'half' ? body.subarray(0, body.length >> 1) : body);
  } else if (route === 'stray') {
    response.writeHead(200, { 'content-encoding': argument });
    response.end(Buffer.concat([packed[argument], Buffer.from('\n')]));
  } else if (route === 'again') {
    // `fetch` itself asks again after this status.
    if (++asked % 2) response.writeHead(421).end('elsewhere');
    else response.writeHead(200, { 'content-encoding': 'gzip' }).end(packed.gzip);
  } else if (route === 'huge') response.writeHead(200, { 'content-length': 1e9 }).write('part');
  else if (route === 'cut')
    response.writeHead(200, { 'content-length': 100 }).write('part', () => response.destroy());
  else if (route === 'stall') response.write('part');
  else if (route === 'garbage') request.socket.end(`not HTTP ${request.headers['x-key']}`);
  else response.end(request.url);
}

const [origin, other] = [await serve(t, listener), await serve(t, listener)];
const using = (options) =>
  createFs({ base: `${origin}/`, schemes: { 'http:': web(options), 'data:': web(options) } });
const fs = using({ origin, headers: { 'x-key': 'secret', authorization: 'Bearer secret' } });
const via = (from, to) => `${from}/to/${encodeURIComponent(to)}`;

t.test('reads', async (t) => {
  t.equal(await fs.readFile('./a b', 'utf8'), '/a%20b');
  t.strictSame(await fs.readFile(`${origin}/a?b=1#top`), Buffer.from('/a?b=1'));
  t.equal(await fs.readFile('status/204', { encoding: 'utf8' }), '');
  t.equal(await fs.readFile('data:;base64,aGk=', 'utf8'), 'hi');
  t.equal((await fs.readFile(`data:,${'x'.repeat(2 ** 21)}`)).length, 2 ** 21);
  await t.rejects(fs.writeFile('x', ''), { code: 'ERR_INVALID_URL_SCHEME' });
});

t.test('each status', async (t) => {
  const codes = {
    404: 'ENOENT',
    410: 'ENOENT',
    401: 'EACCES',
    403: 'EACCES',
    206: 'EIO',
    407: 'EIO',
    304: 'EIO',
    302: 'EIO',
    429: 'EIO',
    500: 'EIO',
  };
  for (const [status, code] of Object.entries(codes)) {
    const error = await fs.readFile(`status/${status}`).catch((caught) => caught);
    t.has(error, { code, path: `${origin}/status/${status}` });
    t.equal(error.cause?.status, code === 'EIO' ? Number(status) : undefined);
  }
});

t.test('broken exchanges are EIO, with a cause', async (t) => {
  for (const ref of [
    'cut',
    'loop',
    'garbage',
    via(origin, import.meta.url),
    via(origin, 'data:,x'),
    via(origin, 'http://['),
    'data:;base64,@',
  ]) {
    const error = await fs.readFile(ref).catch((caught) => caught);
    t.ok(error.code === 'EIO' && error.cause instanceof Error, error.message);
  }
});

t.test('part of a file is no success', async (t) => {
  for (const coding of Object.keys(packed)) {
    t.ok(text.equals(await fs.readFile(via(origin, `/whole/${coding}`))), coding);
    await t.rejects(fs.readFile(`half/${coding}`), { code: 'EIO' });
  }
  const ranged = using({ origin, headers: { range: 'bytes=0-1' } });
  t.equal(await ranged.readFile('status/206', 'utf8'), '');
  for (const ref of [`${other}/status/206`, via(origin, `${other}/status/206`)])
    await t.rejects(ranged.readFile(ref), { code: 'EIO' }, 'where the range was not sent');
});

t.test('a coding that fetch has not undone is refused', async (t) => {
  for (const coding of ['compress', 'identity, gzip', 'gzip,', 'nope, gzip'])
    await t.rejects(fs.readFile(`coded/${coding}`), { code: 'EIO', message: /coding/ }, coding);
  for (const coding of ['identity', 'none', 'UTF-8'])
    t.strictSame(await fs.readFile(`coded/${coding}`), packed.gzip, coding);
  t.equal(await fs.readFile('nothing/compress', 'utf8'), '');

  const plain = (length) => fetch(`${origin}/zstd/${length}`).then((response) => response.text());
  const isChecked = (await plain(14)) === 'whole' && (await plain(13).catch(() => 0)) === 0;
  if (isChecked) t.equal(await fs.readFile('zstd/14', 'utf8'), 'whole');
  else await t.rejects(fs.readFile('zstd/14'), { code: 'EIO', message: /coding "zstd"/ });
  await t.rejects(fs.readFile('zstd/13'), { code: 'EIO' });
});

t.test('it asks for the codings that it can check', async (t) => {
  const accepted = async (headers) =>
    (await using({ origin, headers }).readJson('headers'))['accept-encoding'];
  t.equal(await accepted(), 'br, gzip, deflate');
  t.equal(await accepted({ 'accept-encoding': 'gzip' }), 'gzip');
  t.match(await accepted({ range: 'bytes=0-' }), /^identity(, identity)?$/);
});

t.test('a wrapper that keeps a clone holds nothing up', { timeout: 10_000 }, async (t) => {
  const [nodeFetch, clones] = [globalThis.fetch, []];
  t.teardown(() => (globalThis.fetch = nodeFetch));
  globalThis.fetch = async (url, init) => {
    const { status, headers, body } = await nodeFetch(url, init);
    const endless = new ReadableStream({ start: (stream) => stream.enqueue(text) });
    const response = new Response(url.pathname === '/end' ? body : endless, { status, headers });
    clones.push(response.clone());
    return response;
  };
  await t.rejects(fs.readFile('status/404'), { code: 'ENOENT' });
  t.equal(await fs.readFile(via(origin, '/end'), 'utf8'), '/end');
  await t.rejects(fs.readFile('huge'), { code: 'EFBIG' });
  await t.rejects(using({ maxBytes: 10 }).readFile('x'), { code: 'EFBIG' });
  await t.rejects(fs.readFile('x', { signal: AbortSignal.timeout(50) }), { code: 'ABORT_ERR' });

  const { signal } = new AbortController();
  globalThis.fetch = async () => new Response('mocked');
  await fs.readFile('x', { signal });
  t.strictSame(getEventListeners(signal, 'abort'), []);
});

t.test('a good body is no failure', async (t) => {
  for (const coding of ['gzip', 'deflate', 'br'])
    t.ok(text.equals(await fs.readFile(`stray/${coding}`)), `${coding} and a stray byte`);
  t.ok(text.equals(await fs.readFile('again')), 'at the second try');

  const wire = { isInSight: true, chunks: [packed.gzip.subarray(0, 500)], limit: 2 ** 30 };
  const response = new Response('', { headers: { 'content-encoding': 'gzip' } });
  await t.resolves(wholenessCheck(wire, response)(text), 'where the copy is not what was read');
});

t.test('the copy of a body is bounded', async (t) => {
  for (const limit of [packed.gzip.length, packed.gzip.length - 1]) {
    const wire = { limit };
    await (await fetch(`${origin}/whole/gzip`, dispatcherOption(wire))).arrayBuffer();
    t.equal(wire.chunks !== undefined, limit === packed.gzip.length);
  }
});

t.test('abort', async (t) => {
  for (const signal of [AbortSignal.abort(), AbortSignal.timeout(50)]) {
    await t.rejects(fs.readFile('stall', { signal }), { name: 'AbortError', code: 'ABORT_ERR' });
  }
});

t.test('maxBytes counts after decompression', async (t) => {
  await t.rejects(using({ maxBytes: 1e6 - 1 }).readFile('bomb'), { code: 'EFBIG' });
  t.equal((await using({ maxBytes: 1e6 }).readFile('bomb')).length, 1e6);
  await t.rejects(fs.readFile('huge'), { code: 'EFBIG' }, 'before the body, which never ends');
  await t.rejects(using({ maxBytes: 1 }).readFile('data:,ab'), { code: 'EFBIG' });
});

t.test('headers go to their origin alone', async (t) => {
  const elsewhere = [
    `${other}/headers`,
    `${other.slice(5)}/headers`,
    via(other, `${origin}/headers`),
  ];
  for (const ref of elsewhere) t.notMatch(await fs.readFile(ref, 'utf8'), /secret/, ref);
  for (const spelling of [`${origin}/`, origin.toUpperCase(), new URL(origin)])
    t.has(await using({ origin: spelling, headers: { a: '1' } }).readJson('headers'), { a: '1' });

  const code = 'ERR_INVALID_ARG_VALUE';
  for (const headers of [{ a: '1' }, {}])
    t.throws(() => web({ headers }), { code, message: /Add it, as in web\(\{ origin:/ });
  const paths = [`${origin}/v1`, `${origin}?a`, origin.replace('//', '//me@')];
  for (const bad of [...paths, 'api.example', 'data:,', 'file:///', 'null', '', null, 1])
    t.throws(() => web({ origin: bad, headers: {} }), { code, message: /"origin" option/ });
});

t.test('headers stay with the first origin', async (t) => {
  t.has(await fs.readJson(via(origin, '/headers')), {
    'x-key': 'secret',
    authorization: 'Bearer secret',
  });
  for (const target of [`${other}/headers`, via(other, `${origin}/headers`)]) {
    t.notMatch(await fs.readFile(via(origin, target), 'utf8'), /secret/);
  }
  const withUser = origin.replace('//', '//us%40er:secret@');
  t.equal(
    (await using().readJson(via(withUser, '/headers'))).authorization,
    `Basic ${btoa('us@er:secret')}`,
  );
  t.match((await using().readJson(via(withUser, `${origin}/headers`))).authorization, /^Basic/);
  for (const target of [`${other}/headers`, via(other, `${origin}/headers`)])
    t.equal((await using().readJson(via(withUser, target))).authorization, undefined);
});

t.test('no error shows credentials', async (t) => {
  const withUser = origin.replace('//', '//user:secret@');
  const attempts = [
    ...['status/404?key=secret', 'status/500', 'cut', 'garbage', 'C#', '%2e%2e/x'].map(
      (path) => () => fs.readFile(`${withUser}/${path}`),
    ),
    () => fs.readJson(`${withUser}/not-json`),
    () => fs.stat(`${withUser}/x`),
    async () => web({ origin: withUser }),
    async () => web({ origin, headers: { authorization: 'secret\nsecret' } }),
  ];
  for (const attempt of attempts) {
    const error = await attempt().catch((caught) => caught);
    t.type(error, Error);
    t.notMatch(inspect(error, { depth: null }), /secret/);
  }
});

t.test('bad options', async (t) => {
  for (const options of [{ maxbytes: 1 }, { maxBytes: -1 }, { maxBytes: NaN }, { maxBytes: '1' }]) {
    t.throws(() => web(options), { code: 'ERR_INVALID_ARG_VALUE' });
  }
  for (const options of ['nope', { flag: 'w' }])
    await t.rejects(fs.readFile('x', options), { code: 'ERR_INVALID_ARG_VALUE' });
  await t.rejects(web().readFile(new URL(import.meta.url)), { code: 'ERR_INVALID_URL_SCHEME' });
});

t.test('no second copy is kept of a body that is not compressed', async (t) => {
  const wire = { chunks: [text] };
  await wholenessCheck(wire, new Response(''))(text);
  t.equal(wire.chunks, undefined);
});

t.test('with no dispatcher in sight, it stands aside and asks for identity', async (t) => {
  const script = `
    import { web } from ${JSON.stringify(import.meta.resolve('fs-url/fetch'))};
    new Headers();
    for (const version of [1, 2]) globalThis[Symbol.for('undici.globalDispatcher.' + version)] = undefined;
    globalThis.fetch = async (_, init) => new Response(['dispatcher' in init, init.headers.get('accept-encoding')].join());
    console.log(await web().readFile(new URL('http://127.0.0.1/'), 'utf8'));`;
  t.equal(runScript(script), 'false,identity\n');
});
