import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import t from 'tap';
import { root, tempFolder } from '../support/folders.js';
import { layOut } from '../support/roots.js';

t.test('examples/serve.js', async (t) => {
  const top = tempFolder(t, { secret: 'secret' });
  layOut(`${top}/site`, {
    'index.html': 'home',
    'C# é.txt': 'odd',
    'a/': '',
    'a/in': '-> ../index.html',
    out: '-> ../secret',
  });
  execFileSync('mkfifo', [`${top}/site/pipe`]);
  const server = spawn('env', [
    '-i',
    process.execPath,
    `${root}examples/serve.js`,
    `${top}/site`,
    '0',
  ]);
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
  t.equal(await get('/a/in'), '200 home');
  for (const path of [
    '/../secret',
    '/%2e%2e/secret',
    '/..%2Fsecret',
    '/..\\secret',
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
});
