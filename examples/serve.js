// A static file server: `node examples/serve.js some/folder [port]`.
import { once } from 'node:events';
import { constants } from 'node:fs';
import { createServer } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { decodeName, Path } from 'fs-url';
import { extname } from 'fs-url/path';
import { openRoot } from 'fs-url/root';

const TYPES = { '.css': 'text/css', '.html': 'text/html', '.js': 'text/javascript' };
const NO_FILE = new Set(['EACCES', 'ELOOP', 'ENAMETOOLONG', 'ENOENT', 'ENOTDIR', 'ENXIO']);

const [folder = '.', port = 8080] = process.argv.slice(2);
const site = await openRoot(new Path(folder));

/** `.env` and `.git` are not for visitors. This looks at the decoded text, since `%2eenv` is `.env`. */
function isHidden(path) {
  return /[/\\]\./.test(decodeName(path));
}

function isRefusal({ code = '' }) {
  return code.startsWith('ERR_FS_URL_') || code.startsWith('ERR_INVALID_');
}

async function send(request, response) {
  // A request's path is a reference already, and the root keeps it inside the folder.
  const path = request.url.split('?')[0].replace(/\/$/, '/index.html');
  if (isHidden(path)) return response.writeHead(404).end();
  // A response that waits behind another on its connection is not told when the client leaves.
  if (!response.socket) await once(response, 'socket');
  // Without this flag, opening a pipe would wait for ever. What is open cannot be swapped for one.
  const file = await site.open(`.${path}`, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await file.stat();
    if (!stats.isFile()) return response.writeHead(404).end();
    response.setHeader('content-type', TYPES[extname(`.${path}`)] ?? 'application/octet-stream');
    response.setHeader('content-length', stats.size);
    if (request.method === 'HEAD' || stats.size === 0) return response.end();
    // A file can grow or shrink while it is sent, and the length must stay true.
    const body = file.createReadStream({ end: stats.size - 1 });
    await pipeline(body, response, { end: false });
    if (body.bytesRead === stats.size) response.end();
    else response.destroy();
  } finally {
    // If the client has left already, `pipeline` fails without closing the file.
    await file.close();
  }
}

const server = createServer((request, response) => {
  if (!request.url.startsWith('/')) return response.writeHead(400).end();
  if (!['GET', 'HEAD'].includes(request.method)) return response.writeHead(405).end();
  send(request, response).catch((error) => {
    if (response.headersSent) return response.destroy();
    const status = NO_FILE.has(error.code) || isRefusal(error) ? 404 : 500;
    response.writeHead(status, { 'content-length': 0 }).end();
  });
});
server.listen(port, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
