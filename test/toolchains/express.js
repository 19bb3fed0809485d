// The example of docs/root.md, run as it stands there.
import { once } from 'node:events';
import fs from 'node:fs';
import { request } from 'node:http';
import t from 'tap';
import { urlOf } from '../support/folders.js';
import { documented } from '../support/manual.js';
import { project } from '../support/project.js';
import { serve } from '../support/server.js';

t.test('a root behind Express', async (t) => {
  const dir = project(t, ['express@5'], {
    ...documented('express', 'root.md'),
    secret: 'secret',
    'public/files/Q1 report.pdf': 'with a space',
    'public/files/Q1%20report.pdf': 'with an escape',
  });
  const { app } = await import(urlOf(`${dir}/app.mjs`));
  const { hostname, port } = new URL(await serve(t, app));
  // Not `fetch`, which would resolve the dots before it asks.
  async function ask(method, path) {
    const [response] = await once(request({ hostname, port, path, method }).end(), 'response');
    return `${response.statusCode} ${(await response.toArray()).join('')}`;
  }

  t.equal(await ask('GET', '/files/Q1%20report.pdf'), '200 with a space');
  t.equal(await ask('GET', '/files/Q1%2520report.pdf'), '200 with an escape');
  for (const path of ['/../secret', '/%2e%2e/secret', '/missing'])
    t.equal(await ask('GET', path), '404 Not Found');
  t.equal(await ask('GET', '/sizes/files/Q1%2520report.pdf'), '200 14');
  t.match(await ask('GET', '/sizes/files/'), /^200 /);
  t.equal(await ask('GET', '/sizes/..%2Fsecret'), '404 Not Found');
  t.equal(await ask('DELETE', '/files/..%2F..%2Fsecret'), '404 Not Found');
  t.equal(await ask('DELETE', '/files/Q1%2520report.pdf'), '204 ');
  t.strictSame(fs.readdirSync(`${dir}/public/files`), ['Q1 report.pdf']);
  t.ok(fs.existsSync(`${dir}/secret`));
});
