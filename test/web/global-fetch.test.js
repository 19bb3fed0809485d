// Our `fetch` beside a global one that is a wrapper or a mock. Each test has a server of its own.
import { setImmediate as nextTurn } from 'node:timers/promises';
import t from 'tap';
import { createFetch, fetch, web } from '../../build/fetch.js';
import { runScript } from '../support/run.js';
import { serve } from '../support/server.js';

const nodeFetch = globalThis.fetch;
const textOf = async (response) => (await response).text();

/** A server that answers with the path, and keeps each request's path, `tag` header and body. */
async function setUp(t) {
  const served = [];
  const origin = await serve(t, async (request, response) => {
    const body = (await request.toArray()).join('');
    served.push([request.url, request.headers.tag, body].filter(Boolean).join(' '));
    response.writeHead(request.url.startsWith('/busy') ? 503 : 200).end(request.url);
  });
  t.teardown(() => (globalThis.fetch = nodeFetch));
  return { origin, served };
}

/** Runs one job at a time. As in p-queue, each starts in the async context of the one before it. */
function queue() {
  const jobs = [];
  function runNext() {
    const [job, resolve] = jobs[0];
    const result = job();
    resolve(result);
    result.finally(() => jobs.shift() && jobs.length > 0 && runNext());
  }
  return (job) => new Promise((resolve) => jobs.push([job, resolve]) === 1 && runNext());
}

t.test('ours can be the global', async (t) => {
  const { origin } = await setUp(t);
  for (const global of [fetch, createFetch(), createFetch({ fetch: nodeFetch })]) {
    globalThis.fetch = global;
    t.equal(await textOf(globalThis.fetch(origin)), '/');
    t.equal(await textOf(fetch(origin)), '/');
    t.equal(await web().readFile(new URL(origin), 'utf8'), '/');
    t.match(await textOf(globalThis.fetch(import.meta.url)), /^\/\/ Our `fetch`/);
  }
});

t.test('a mock sees the requests that it makes itself', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = async () => 'mocked';
  t.equal(await fetch(origin), 'mocked');
  globalThis.fetch = async (url, init) => {
    await nextTurn();
    if (init?.method) return fetch(url);
    return url.endsWith('/a') ? fetch(`${origin}/b`) : new Response('mocked');
  };
  t.equal(await textOf(fetch(`${origin}/a`)), 'mocked');
  t.equal(await textOf(fetch(`${origin}/b`, { method: 'PUT' })), 'mocked');
  t.strictSame(served, []);
});

t.test('a mock whose handlers make equal requests at once', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = async (url) => {
    await nextTurn();
    return url.endsWith('/token') ? new Response('mocked') : fetch(`${origin}/token`);
  };
  const texts = await Promise.all(
    ['a', 'a', 'b'].map((name) => textOf(fetch(`${origin}/${name}`))),
  );
  t.strictSame([texts, served], [['mocked', 'mocked', 'mocked'], []]);
});

t.test('a mock that asks for its own path with another query', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = async (url) =>
    url.endsWith('=1') ? fetch(`${origin}/user?id=2`) : new Response('mocked');
  t.strictSame([await textOf(fetch(`${origin}/user?id=1`)), served], ['mocked', []]);
});

t.test('a mock that makes many requests at once', async (t) => {
  const { origin } = await setUp(t);
  const items = () => Array.from({ length: 500 }, () => fetch(`${origin}/item`));
  globalThis.fetch = async (url) => (url === origin ? Promise.all(items()) : nextTurn('item'));
  t.strictSame(await fetch(origin), Array(500).fill('item'));
});

t.test('a wrapper that fetches pages ahead', async (t) => {
  const { origin } = await setUp(t);
  const pages = [];
  globalThis.fetch = async (url) => {
    const page = Number(url.split('/').at(-1));
    if (page < 100) pages[page] = await textOf(fetch(`${origin}/${page + 1}`));
    return new Response(`page ${page}`);
  };
  pages[0] = await textOf(fetch(`${origin}/1`));
  t.strictSame(
    pages,
    Array.from({ length: 100 }, (_, i) => `page ${i + 1}`),
  );
});

const endless = { name: 'TypeError', message: /without end.*createFetch\(\{ fetch \}\)/ };

t.test('a wrapper that calls the plain fetch is told what to call', async (t) => {
  const { origin, served } = await setUp(t);
  const wrappers = {
    'at once': (url) => fetch(url),
    'after a wait': (url) => nextTurn().then(() => fetch(url)),
    'with another path': (url) => fetch(`${url}/x`),
    'and tries again': (url) => fetch(url).catch(() => fetch(url)),
  };
  for (const [title, wrapper] of Object.entries(wrappers)) {
    const global = (globalThis.fetch = t.captureFn(wrapper));
    await t.rejects(fetch(origin), endless, title);
    t.equal(global.calls.length, 100);
    await t.rejects(web().readFile(new URL(origin)), { code: 'EIO', message: endless.message });
    t.match(await textOf(fetch(import.meta.url)), /^\/\/ Our `fetch`/);
  }
  t.strictSame(served, []);
});

t.test('a wrapper that makes two calls at once fills no memory', async (t) => {
  const { origin } = await setUp(t);
  let passes = 0;
  globalThis.fetch = async (url) => {
    await nextTurn(passes++);
    const [{ reason }] = await Promise.allSettled([fetch(url), fetch(`${origin}/log`)]);
    throw reason;
  };
  await t.rejects(fetch(origin), endless);
  t.ok(passes < 11_000, `${passes} passes`);
});

t.test('a wrapper that was there before it loaded ours', async (t) => {
  const script = `
    let ours;
    globalThis.fetch = async (url) =>
      (await (ours ??= import(${JSON.stringify(import.meta.resolve('fs-url/fetch'))}))).fetch(url);
    await fetch('data:,').catch((error) => console.log(error.message));`;
  t.match(runScript(script), endless.message);
});

t.test('a wrapper that starts each next page from a timer', async (t) => {
  const { origin } = await setUp(t);
  const pages = [];
  await new Promise((done) => {
    const load = (page) => pages.push(textOf(fetch(`${origin}/${page}`)));
    globalThis.fetch = async (url) => {
      const response = await nodeFetch(url);
      setTimeout(pages.length < 120 ? () => load(pages.length + 1) : done);
      return response;
    };
    load(1);
  });
  t.strictSame(
    await Promise.all(pages),
    pages.map((_, i) => `/${i + 1}`),
  );
  t.equal(pages.length, 120);
});

t.test('two requests for one path that a wrapper sets off', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = async (url) => {
    if (url.endsWith('/page')) await Promise.all([1, 2].map(() => fetch(`${origin}/log`)));
    await nextTurn();
    return nodeFetch(url, { headers: { tag: 'T' } });
  };
  await fetch(`${origin}/page`);
  t.strictSame(served, ['/log T', '/log T', '/page T']);
});

t.test('a wrapper with a queue', { timeout: 10_000 }, async (t) => {
  const { origin, served } = await setUp(t);
  const inTurn = queue();
  globalThis.fetch = (url) => inTurn(() => nodeFetch(url));
  const paths = Array.from({ length: 120 }, (_, i) => `/${i % 20}`);
  t.strictSame(await Promise.all(paths.map((path) => textOf(fetch(origin + path)))), paths);
  t.strictSame(served, paths);
});

t.test('createFetch({ fetch }) never looks at the global', async (t) => {
  const { origin, served } = await setUp(t);
  const inner = createFetch({ fetch: nodeFetch });
  const inTurn = queue();
  const wrapper = (url) =>
    inTurn(async () => {
      const tag = await textOf(inner(`${origin}/token`));
      return inner(`${url}/v2`, { headers: { tag } });
    });
  globalThis.fetch = wrapper;
  await Promise.all([globalThis.fetch(`${origin}/a`), fetch(`${origin}/b`)]);
  t.strictSame(served, ['/token', '/a/v2 /token', '/token', '/b/v2 /token']);

  globalThis.fetch = createFetch({ fetch: async () => new Response('mine') });
  t.equal(await textOf(fetch(origin)), 'mine', 'as the global, it is not passed by');
  for (const value of [undefined, null, 'fetch'])
    t.throws(() => createFetch({ fetch: value }), { code: 'ERR_INVALID_ARG_TYPE' });
});
