// `web()` and `fetch` under msw, which keeps a clone of each response.
import t from 'tap';
import { project } from '../support/project.js';
import { run } from '../support/run.js';

const program = `
  import { once } from 'node:events';
  import { createServer } from 'node:http';
  import { gzipSync } from 'node:zlib';
  import { createFs } from 'fs-url';
  import { fetch, web } from 'fs-url/fetch';
  import { http, passthrough } from 'msw';
  import { setupServer } from 'msw/node';

  const gzip = { 'content-encoding': 'gzip' };
  const answers = {
    found: [200, {}, 'found'],
    missing: [404, {}, 'missing'],
    moved: [302, { location: 'found' }, 'moved'],
    long: [200, {}, 'x'.repeat(1e6)],
    declared: [200, { 'content-length': '1000000' }, 'x'.repeat(1e6)],
    packed: [200, gzip, gzipSync('packed')],
  };
  const server = createServer((request, response) => {
    const [status, headers, body] = answers[request.url.split('/')[2]];
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = 'http://127.0.0.1:' + server.address().port;

  setupServer(
    http.get(origin + '/real/*', passthrough),
    http.get(origin + '/stalled', () => new Response(new ReadableStream())),
    http.get(origin + '/user', ({ request }) =>
      request.url.endsWith('=1') ? fetch(origin + '/user?id=2') : new Response('mocked')),
    http.get(origin + '/mocked/:name', ({ params }) => {
      const [status, headers, body] = answers[params.name];
      return new Response(body, { status, headers });
    }),
  ).listen();
  setTimeout(() => process.exit(1), 20_000);

  const fs = createFs({ base: origin, schemes: { 'http:': web({ maxBytes: 100 }) } });
  const read = (ref, signal) => fs.readFile(ref, { encoding: 'utf8', signal }).catch(({ code }) => code);
  for (const kind of ['mocked', 'real'])
    console.log(kind, ...(await Promise.all(Object.keys(answers).map((name) => read(kind + '/' + name)))));
  console.log(await read('stalled', AbortSignal.timeout(100)));
  console.log(await (await fetch(origin + '/user?id=1')).text());
  process.exit(0);`;

t.test('msw', async (t) => {
  const dir = project(t, ['msw@2'], { 'main.mjs': program });
  t.strictSame(run(dir, 'node', 'main.mjs').trim().split('\n'), [
    'mocked found ENOENT found EFBIG EFBIG packed',
    'real found ENOENT found EFBIG EFBIG packed',
    'ABORT_ERR',
    'mocked',
  ]);
});
