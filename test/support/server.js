import { once } from 'node:events';
import { createServer } from 'node:http';

/** An HTTP server on loopback until `t` ends. It gives the origin. */
export async function serve(t, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.teardown(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}
