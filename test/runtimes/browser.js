// Loads the built `fs-url/path` in headless Chromium: `node test/runtimes/browser.js [program]`.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { toPath } from 'fs-url/path';
import { cases, root, shared } from '../support/folders.js';
import { check, report } from './harness.js';

function inNode(...args) {
  // Chromium lets this broken international host through, so it is refused one step later.
  if (args[0] === 'file://xn--/p') return { code: 'ERR_INVALID_FILE_URL_HOST' };
  try {
    return toPath(...args);
  } catch ({ code }) {
    return { code };
  }
}

const rows = [
  ...cases.toPath.map(({ input, base, windows, path, error }) => [
    'toPath',
    [input, { base, windows }],
    path ?? { code: error },
  ]),
  // The web-platform-tests are where parsers differ most. A browser must answer as Node does.
  ...(shared('wpt/file-urls.json') ?? []).flatMap(({ input, base }) =>
    [false, true]
      .map((windows) => [input, { base: base ?? 'file:///', windows }])
      .map((args) => ['toPath', args, inNode(...args)]),
  ),
  ['toPath', ['file:///C:/x'], '/C:/x'],
  ['toPath', ['relative'], { code: 'ERR_INVALID_URL' }],
  ['resolve', ['relative'], { code: 'ERR_INVALID_URL' }],
  ['resolve', ['/a', 'b'], 'file:///a/b'],
  ['toPath', ['file://münchen/share', { windows: true }], { code: 'ERR_INVALID_FILE_URL_HOST' }],
];

const page = `<!doctype html><meta charset="utf-8"><body><script type="module">
  import * as path from '/dist/path.js';
  import { examples, wrongExamples } from '/test/path/examples.js';
  const all = [...examples, ...${JSON.stringify(rows)}];
  const wrong = wrongExamples(path, all);
  for (const href of ['file:///a%20b/C%23', 'file://localhost/a%20b/C%23']) {
    if (path.toPath(new URL(href)) !== '/a b/C#') wrong.push(href);
  }
  document.body.textContent = 'result:' + encodeURIComponent(JSON.stringify({ ran: all.length, wrong }));
</script>`;

const server = createServer(({ url }, response) => {
  if (!/^\/(dist|test\/path)\/[\w-]+\.js$/.test(url))
    return response.setHeader('content-type', 'text/html').end(page);
  response.setHeader('content-type', 'text/javascript').end(fs.readFileSync(root + url));
}).listen(0, '127.0.0.1');
await once(server, 'listening');

await check('fs-url/path in Chromium', async (dir) => {
  // prettier-ignore
  const flags = [
    '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
    '--disable-component-update', '--disable-sync', `--user-data-dir=${dir}`, '--dump-dom',
    // Chromium does not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const address = `http://127.0.0.1:${server.address().port}/`;
  const { stdout } = await promisify(execFile)(process.argv[2] ?? 'chromium', [...flags, address], {
    timeout: 120_000,
  });
  const { ran, wrong } = JSON.parse(decodeURIComponent(/<body>result:([^<\s]+)/.exec(stdout)[1]));
  assert.deepEqual(wrong, []);
  assert.ok(ran > rows.length);
  console.log(`# ${ran} cases`);
});
report();
