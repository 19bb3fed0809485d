// A static file server: `node examples/serve.js some/folder [port]`.
import { constants } from 'node:fs';
import { createServer } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Path } from 'fs-url';
import { extname } from 'fs-url/path';
import { openRoot } from 'fs-url/root';

const TYPES = { '.css': 'text/css', '.html': 'text/html', '.js': 'text/javascript' };
const NOT_FOUND = /^E(?:ACCES|LOOP|NAMETOOLONG|NOENT|NOTDIR|NXIO)$|^ERR_(?:FS_URL|INVALID)_/;

const [folder = '.', port = 8080] = process.argv.slice(2);
const site = await openRoot(new Path(folder));

async function send(request, response) {
  // A request's path is a reference already, so there is nothing to decode or to check.
  const ref = `.${request.url.split('?')[0].replace(/\/$/, '/index.html')}`;
  // Without this flag, opening a pipe would wait for ever. What is open cannot be swapped for one.
  const file = await site.open(ref, constants.O_RDONLY | constants.O_NONBLOCK);
  if (!(await file.stat()).isFile()) return file.close().then(() => response.writeHead(404).end());
  response.setHeader('content-type', TYPES[extname(ref)] ?? 'application/octet-stream');
  await pipeline(file.createReadStream(), response);
}

const server = createServer((request, response) => {
  if (!request.url.startsWith('/')) return response.writeHead(400).end();
  if (!/^(?:GET|HEAD)$/.test(request.method)) return response.writeHead(405).end();
  send(request, response).catch(({ code }) => {
    if (response.headersSent) response.destroy();
    else response.writeHead(NOT_FOUND.test(code) ? 404 : 500).end();
  });
});
server.listen(port, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
