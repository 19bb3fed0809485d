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

let asked = 0;

function listener(request, response) {
  const [, route, ...rest] = request.url.split('?')[0].split('/');
  const argument = decodeURIComponent(rest.join('/'));
  if (route === 'status') response.writeHead(Number(argument)).end();
  else if (route === 'to') response.writeHead(302, { location: argument }).end();
  else if (route === 'loop') response.writeHead(307, { location: '/loop' }).end();
  else if (route === 'headers') response.end(JSON.stringify(request.headers));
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
const fs = using({ headers: { 'x-key': 'secret', authorization: 'Bearer secret' } });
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
  t.equal(await using({ headers: { range: 'bytes=0-1' } }).readFile('status/206', 'utf8'), '');
});

t.test('a good body is no failure', async (t) => {
  for (const coding of ['gzip', 'deflate', 'br'])
    t.ok(text.equals(await fs.readFile(`stray/${coding}`)), `${coding} and a stray byte`);
  t.ok(text.equals(await fs.readFile('again')), 'at the second try');

  const wire = { chunks: [packed.gzip.subarray(0, 500)], limit: 2 ** 30 };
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
    async () => web({ headers: { authorization: 'secret\nsecret' } }),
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

t.test('with no dispatcher in sight, it stands aside', async (t) => {
  const script = `
    import { web } from ${JSON.stringify(import.meta.resolve('fs-url/fetch'))};
    new Headers();
    for (const version of [1, 2]) globalThis[Symbol.for('undici.globalDispatcher.' + version)] = undefined;
    globalThis.fetch = async (_, init) => new Response(String('dispatcher' in init));
    console.log(await web().readFile(new URL('http://127.0.0.1/'), 'utf8'));`;
  t.equal(runScript(script), 'false\n');
});
