import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { memfs } from 'memfs';
import t from 'tap';
import { createFetch, fetch } from '../../build/fetch.js';
import { Path } from '../../build/index.js';
import { tempFolder, TOP, urlOf } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { runScript } from '../support/run.js';
import { serve } from '../support/server.js';

const big = Buffer.alloc(300_000, 'abcdefg');
const dir = tempFolder(t, {
  'C#.json': '{"a":1}',
  'm.wasm': Buffer.from('0061736d01000000', 'hex'),
  big,
  empty: '',
  'x.constructor': '',
});
const base = `${urlOf(dir)}/`;

/** Runs a module body in a process of its own, and gives what it prints. */
function alone(body, descriptors) {
  const script = `import { fetch } from ${JSON.stringify(import.meta.resolve('fs-url/fetch'))}; import fs from 'node:fs'; ${body}`;
  return JSON.parse(runScript(script, { flags: ['--expose-gc'], descriptors }));
}

t.test('GET and HEAD', async (t) => {
  const response = await fetch(`${base}C%23.json?v=2#top`);
  t.has(response, { status: 200, url: `${base}C%23.json?v=2` });
  t.strictSame(
    [...response.headers],
    [
      ['content-length', '7'],
      ['content-type', 'application/json'],
    ],
  );
  t.equal(response.clone().url, response.url);
  t.strictSame(await response.json(), { a: 1 });

  const head = await fetch(new Request(`${base}big`, { method: 'HEAD' }));
  t.strictSame([head.body, head.headers.get('content-length')], [null, '300000']);
  t.ok(big.equals(Buffer.from(await (await fetch(new Path(`${dir}/big`))).arrayBuffer())));
  t.equal(await (await fetch(new URL('empty', base))).text(), '');
  t.equal(
    (await fetch(`${base}x.constructor`)).headers.get('content-type'),
    'application/octet-stream',
  );
  t.type(
    (await WebAssembly.instantiateStreaming(fetch(`${base}m.wasm`))).instance,
    WebAssembly.Instance,
  );
  const reader = (await fetch(`${base}empty`)).body.getReader({ mode: 'byob' });
  t.equal((await reader.read(new Uint8Array(8))).done, true);
});

t.test('failures are TypeErrors', async (t) => {
  const failure = (...args) =>
    fetch(...args).catch((error) => [error.name, error.code ?? error.cause?.code]);
  t.strictSame(await failure(`${base}missing`), ['TypeError', 'ENOENT']);
  t.strictSame(await failure(base), ['TypeError', 'EISDIR']);
  t.strictSame(await failure(`${base}C#/x`), ['TypeError', 'ERR_FS_URL_LOSSY']);
  t.strictSame(await failure('C:\\x'), ['TypeError', 'ERR_INVALID_URL_SCHEME']);
  t.strictSame(await failure(), ['TypeError', 'ERR_INVALID_ARG_TYPE']);
  for (const relative of [new URL('big', base).pathname, 'package.json', 'file:package.json', '']) {
    t.strictSame(await failure(relative), ['TypeError', 'ERR_INVALID_URL']);
  }
  await t.rejects(fetch(`${base}big`, { method: 'PUT' }), {
    name: 'TypeError',
    message: /GET and HEAD/,
  });
  if (has('posix'))
    await t.rejects(fetch('file:///dev/null'), {
      name: 'TypeError',
      message: /not a regular file/,
    });
  await t.rejects(fetch(`${base}big`, { signal: AbortSignal.abort() }), { name: 'AbortError' });
});

t.test('a file that changes is never passed off as whole', async (t) => {
  const file = `${tempFolder(t, { f: big })}/f`;
  const empty = `${tempFolder(t, { f: '' })}/f`;
  const filled = await fetch(new Path(empty));
  fs.writeFileSync(empty, 'late');
  await t.rejects(filled.text(), { name: 'TypeError', message: /changed/ });
  const grown = await fetch(new Path(file));
  fs.appendFileSync(file, 'more');
  await t.rejects(grown.text(), { name: 'TypeError', message: /changed/ });
  fs.utimesSync(file, 1, 1);
  const replaced = await fetch(new Path(file));
  fs.rmSync(file);
  fs.writeFileSync(file, Buffer.alloc(big.length + 4));
  await t.rejects(replaced.text(), { message: /changed/ }, 'though its inode may be the same');
  const reader = (await fetch(new Path(file))).body.getReader();
  await reader.read();
  fs.truncateSync(file);
  await t.rejects(reader.read(), { name: 'TypeError', message: /shrank/ });
});

t.test('other schemes go to the global fetch', async (t) => {
  const origin = await serve(t, (request, response) => {
    if (request.url === '/to-file') response.writeHead(302, { location: `${base}big` });
    response.end(`${request.method} ${request.url}`);
  });
  t.equal(await (await fetch(`${origin}/a?b#c`, { method: 'POST' })).text(), 'POST /a?b');
  t.equal(await (await fetch(new Request(origin, { method: 'PUT' }))).text(), 'PUT /');
  t.equal(
    await (await createFetch({ base: `${origin}/app/` })('api?x=1')).text(),
    'GET /app/api?x=1',
  );
  t.equal(await (await fetch('data:,hi')).text(), 'hi');
  t.equal(await (await fetch({ toString: () => `${origin}/object` })).text(), 'GET /object');
  for (const input of [{ toString: () => `${base}big` }, {}, Object.create(null)])
    await t.rejects(fetch(input), { code: 'ERR_INVALID_ARG_TYPE' });
  await t.rejects(fetch(`${origin}/to-file`), TypeError);
});

t.test('integrity', async (t) => {
  const hash = (name, encoding = 'base64') =>
    `${name}-${createHash(name).update(big).digest(encoding)}`;
  const good = [
    hash('sha256'),
    hash('sha512', 'base64url'),
    `sha256-x ${hash('sha384')}?a sha384-x`,
    'md5-x',
  ];
  for (const integrity of good)
    t.equal((await (await fetch(`${base}big`, { integrity })).text()).length, big.length);
  const mismatch = { name: 'TypeError', message: /integrity/ };
  const noDigest = ['sha256', 'sha256-', `sha512 ${good[0]}`];
  for (const integrity of ['sha256-x', `${hash('sha256')} SHA512-x`, ...noDigest])
    await t.rejects(fetch(new Request(`${base}big`, { integrity })), mismatch);
  await t.rejects(fetch(`${base}big`, { integrity: good[0], method: 'HEAD' }), mismatch);
  const passes = (response) =>
    response.then(
      () => true,
      () => false,
    );
  const origin = await serve(t, (_, response) => response.end(big));
  for (const integrity of ['sha256-x', 'nope', good[0], `sha256 ${good[1]}`])
    t.equal(
      await passes(fetch(`${base}big`, { integrity })),
      await passes(globalThis.fetch(origin, { integrity })),
      integrity,
    );
});

t.test('media types', async (t) => {
  const types = {
    'a.ico': 'image/vnd.microsoft.icon',
    'a.TAR': 'application/x-tar',
    'a.flac': 'audio/x-flac',
    'a.docx': 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
    'a.xml': 'application/xml',
    json: 'application/octet-stream',
  };
  for (const [name, type] of Object.entries(types)) {
    const response = await createFetch({ backend: memfs({ [`/${name}`]: '' }).fs })(TOP + name);
    t.equal(response.headers.get('content-type'), type);
  }
});

t.test('an abort errors the body at once', async (t) => {
  const controller = new AbortController();
  const { closed } = (await fetch(`${base}big`, controller)).body.getReader();
  controller.abort(new RangeError('enough'));
  await t.rejects(closed, { message: 'enough' });
});

t.test('a file that is shorter than it claims, as in sysfs', async (t) => {
  const { promises } = memfs({ '/online': '0-1\n' }).fs;
  const stat = async () => Object.assign(await promises.stat('/online'), { size: 4096 });
  const open = async (path) => Object.assign(await promises.open(path), { stat });
  const response = await createFetch({ backend: { promises: { stat, open } } })(`${TOP}online`);
  t.equal(await response.text(), '0-1\n');
});

t.test('content-length is true, or is not there', needs('proc'), async (t) => {
  const lengthOf = async (url, method, from = fetch) =>
    (await from(url, { method })).headers.get('content-length');
  const sparse = `${tempFolder(t, { f: '' })}/f`;
  fs.truncateSync(sparse, 5000);
  const made = ['/proc/self/status', '/sys/devices/system/cpu/online'].filter(fs.existsSync);
  for (const method of ['GET', 'HEAD']) {
    for (const path of made) t.equal(await lengthOf(`file://${path}`, method), null, path);
    t.equal(await lengthOf(`${base}empty`, method), '0');
    t.equal(await lengthOf(urlOf(sparse), method), '5000');
  }
  const { stat, open } = fs.promises;
  const bare = createFetch({ backend: { promises: { stat, open } } });
  t.equal(await lengthOf('file:///proc/self/status', 'GET', bare), null, 'with no statfs');
});

t.test('createFetch', async (t) => {
  const { fs: backend } = memfs({ '/app/a b.txt': 'in memory' });
  const response = await createFetch({ base: `${TOP}app/main.js`, backend })('./a%20b.txt');
  t.strictSame([response.url, await response.text()], [`${TOP}app/a%20b.txt`, 'in memory']);
  await t.rejects(createFetch({ backend: {} })(`${base}big`), { message: /backend needs/ });
  t.throws(() => createFetch({ schemes: {} }), { code: 'ERR_INVALID_ARG_VALUE' });
});

t.test('cancelling or aborting closes the descriptor', needs('proc'), async (t) => {
  const isOpen = () =>
    fs
      .readdirSync('/proc/self/fd')
      .some(
        (fd) =>
          fs.existsSync(`/proc/self/fd/${fd}`) &&
          fs.readlinkSync(`/proc/self/fd/${fd}`) === `${dir}/big`,
      );
  const cancelled = (await fetch(`${base}big`)).body.getReader();
  t.notOk(isOpen(), 'nothing is open before the first read');
  await cancelled.read();
  t.ok(isOpen());
  await cancelled.cancel();
  t.notOk(isOpen());

  const controller = new AbortController();
  const aborted = (await fetch(`${base}big`, controller)).body.getReader();
  await aborted.read();
  controller.abort(new RangeError('enough'));
  for (let tries = 0; tries < 200 && isOpen(); tries++) await delay(10);
  t.notOk(isOpen(), 'without another read');
  await t.rejects(aborted.read(), { message: 'enough' });
  t.match(
    await (await fetch('file:///proc/self/status')).text(),
    /^Name:/,
    'a file that claims to be empty is read',
  );
});

t.test('unread and abandoned bodies exhaust no descriptors', needs('proc'), async (t) => {
  const body = `
    const kept = await Promise.all(Array.from({ length: 5000 }, () => fetch('${base}big')));
    const count = () => fs.readdirSync('/proc/self/fd').length;
    const before = count();
    await (async () => { for (let i = 0; i < 20; i++) await (await fetch('${base}big')).body.getReader().read(); })();
    for (let i = 0; i < 200 && count() > before + 1; i++) await new Promise((resolve) => setTimeout(resolve, 10, gc()));
    console.log(JSON.stringify([(await kept[4999].text()).length, count() <= before + 1]));`;
  t.strictSame(alone(body, 128), [big.length, true]);
});

t.test('a 1 GB file passes in under 150 MB', async (t) => {
  const file = `${tempFolder(t, { sparse: '' })}/sparse`;
  fs.truncateSync(file, 2 ** 30);
  const [size, peak] = alone(`
    let [size, peak] = [0, 0];
    for await (const chunk of (await fetch(${JSON.stringify(urlOf(file))})).body) {
      size += chunk.length;
      peak = Math.max(peak, process.memoryUsage.rss());
    }
    console.log(JSON.stringify([size, peak]));`);
  t.equal(size, 2 ** 30);
  t.ok(peak < 150e6, `the peak was ${Math.round(peak / 1e6)} MB`);
});

t.test(
  'the url of a Path with dots after a link is that of its body',
  needs('links', 'posix'),
  async (t) => {
    const top = tempFolder(t, { 'p/x': 'wrong', 's/x': 'right', 's/deep/': '' });
    fs.symlinkSync('../s/deep', `${top}/p/link`);
    const here = createFetch({ cwd: new Path(top) });
    for (const response of [
      await fetch(new Path(`${top}/p/link/../x`)),
      await here(new Path('p/link/../x')),
    ])
      t.strictSame([await response.text(), response.url], ['right', `${urlOf(top)}/s/x`]);
  },
);
