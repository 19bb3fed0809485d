import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { root, tempFolder, urlOf } from '../support/folders.js';
import { has } from '../support/needs.js';
import { layOut } from '../support/roots.js';
import { startNode } from '../support/run.js';

t.test('examples/serve.js', async (t) => {
  const top = tempFolder(t, { secret: 'secret' });
  layOut(`${top}/site`, {
    'index.html': 'home',
    'C# é.txt': 'odd',
    'a/': '',
    '.env': 'secret',
    'a/.git/': '',
    'a/.git/config': 'secret',
    empty: '',
    large: 'x'.repeat(2 ** 24),
    ...(has('links') && { 'a/in': '-> ../index.html', out: '-> ../secret' }),
  });
  if (has('shell')) execFileSync('mkfifo', [`${top}/site/pipe`]);
  const server = startNode(`${root}examples/serve.js`, `${top}/site`, '0');
  t.teardown(() => server.kill());
  const { hostname, port } = new URL(String(await once(server.stdout, 'data')));
  t.equal(hostname, '127.0.0.1');

  // Not `fetch`, which would resolve the dots before it asks.
  async function get(path, method = 'GET') {
    const [response] = await once(request({ hostname, port, path, method }).end(), 'response');
    return `${response.statusCode} ${(await response.toArray()).join('')}`;
  }
  t.equal(await get('/?v=2'), '200 home');
  t.equal(await get('/C%23%20%C3%A9.txt'), '200 odd');
  if (has('links')) t.equal(await get('/a/in'), '200 home');
  for (const path of [
    '/../secret',
    '/%2e%2e/secret',
    '/..%2Fsecret',
    '/..\\secret',
    '/.env',
    '/%2Eenv',
    '/a/.git/config',
    '/out',
    '/out/',
    `/${top}/secret`,
    '/a',
    '/pipe',
    '/%00',
    '/no',
  ])
    t.equal(await get(path), '404 ', path);
  t.equal(await get('/', 'DELETE'), '405 ');
  t.equal(await get('/empty'), '200 ');

  const bytesRead = () => Number(/rchar: (\d+)/.exec(fs.readFileSync(`/proc/${server.pid}/io`))[1]);
  const counts = fs.existsSync(`/proc/${server.pid}/io`);
  for (const method of ['HEAD', 'GET']) {
    const before = counts && bytesRead();
    const [response] = await once(
      request({ hostname, port, path: '/large', method }).end(),
      'response',
    );
    const { length } = Buffer.concat(await response.toArray());
    t.strictSame(
      [response.headers['content-length'], length],
      [String(2 ** 24), method === 'GET' ? 2 ** 24 : 0],
    );
    if (counts && method === 'HEAD')
      t.ok(bytesRead() - before < 2 ** 16, 'HEAD does not read the file');
  }

  let warnings = '';
  server.stderr.on('data', (text) => (warnings += text));
  const ways = [
    (socket) => socket.end(),
    (socket) => socket.resetAndDestroy(),
    (socket) => socket.once('data', () => socket.destroy()),
  ];
  for (let i = 0; i < 60; i++) {
    const socket = connect(port, hostname).on('error', () => {});
    socket.write(`GET /large HTTP/1.1\r\nHost: ${hostname}\r\n\r\n`.repeat(1 + (i % 4)), () =>
      ways[i % 3](socket),
    );
    await once(socket.resume(), 'close');
  }
  const descriptors = `/proc/${server.pid}/fd`;
  const isLarge = (fd) =>
    fs.statSync(`${descriptors}/${fd}`, { throwIfNoEntry: false })?.size === 2 ** 24;
  const held = () =>
    fs.existsSync(descriptors) ? fs.readdirSync(descriptors).filter(isLarge) : [];
  for (let i = 0; i < 100 && held().length > 0; i++) await delay(20);
  t.strictSame([held(), warnings], [[], ''], 'clients that drop leave no file open');
  t.equal(await get('/'), '200 home');
});

t.test('a file that cannot be read promises no body', async (t) => {
  const top = tempFolder(t, {
    'site/f': 'text',
    'fault.mjs': `
      import { open } from 'node:fs/promises';
      const handle = await open(new URL(import.meta.url));
      Object.getPrototypeOf(handle).read = () => Promise.reject(new Error('EIO'));
      await handle.close();`,
  });
  const fault = urlOf(`${top}/fault.mjs`);
  const server = startNode('--import', fault, `${root}examples/serve.js`, `${top}/site`, '0');
  t.teardown(() => server.kill());
  const url = new URL('f', String(await once(server.stdout, 'data')));
  const [response] = await once(request(url).end(), 'response');
  t.strictSame([response.statusCode, response.headers['content-length']], [500, '0']);
  response.destroy();
});
