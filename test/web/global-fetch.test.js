// Our `fetch` beside a global one that is a wrapper or a mock. Each test has a server of its own.
import { setImmediate as nextTurn } from 'node:timers/promises';
import t from 'tap';
import { createFetch, fetch, web } from '../../build/fetch.js';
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

t.test('ours can be the global, or be called by it', async (t) => {
  const { origin } = await setUp(t);
  for (const global of [
    fetch,
    createFetch(),
    createFetch({ fetch: nodeFetch }),
    (...args) => fetch(...args),
    (...args) => nextTurn().then(() => fetch(...args)),
  ]) {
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

t.test('a mock under a URL class without parse(), as in jsdom', async (t) => {
  const { origin } = await setUp(t);
  for (const name of ['parse', 'canParse']) t.intercept(URL, name, { value: undefined });
  globalThis.fetch = async () => 'mocked';
  t.equal(await fetch(origin), 'mocked');
});

t.test('a wrapper that respells the URL, or adds to its path', async (t) => {
  const { origin, served } = await setUp(t);
  for (const wrapper of [(url) => fetch(new Request(url)), (url) => fetch(`${url}x`)]) {
    globalThis.fetch = wrapper;
    await fetch(`${origin}/c`);
  }
  t.strictSame(served, ['/c', '/cx']);
});

for (const change of ['append', 'set']) {
  t.test(`a wrapper that changes the query by ${change}()`, async (t) => {
    const { origin, served } = await setUp(t);
    globalThis.fetch = (...args) => {
      const request = new Request(...args);
      const url = new URL(request.url);
      url.searchParams[change]('k', '1');
      request.headers.append('tag', 'T');
      return fetch(new Request(url, request));
    };
    await fetch(origin, { method: 'POST', body: 'hi' });
    t.strictSame(served, ['/?k=1 T hi']);
  });
}

t.test('a wrapper that tries again sends two requests', async (t) => {
  const { origin, served } = await setUp(t);
  let id = 0;
  globalThis.fetch = async (url) => {
    const send = () => fetch(`${url}?id=${id++}`);
    const response = await send();
    return response.ok ? response : send();
  };
  t.equal((await fetch(`${origin}/busy`)).status, 503);
  t.strictSame(served, ['/busy?id=0', '/busy?id=1']);
});

t.test('a wrapper that is called as the global, with a new query each time', async (t) => {
  const { origin, served } = await setUp(t);
  let id = 0;
  globalThis.fetch = (url) => fetch(new URL(`?id=${id++}`, url));
  await globalThis.fetch(origin);
  t.strictSame([id, served], [2, ['/?id=1']]);
});

t.test('a wrapper that changes the scheme and the credentials', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = (url) => fetch(origin, { headers: { tag: new URL(url).username } });
  await fetch(origin.replace('http://', 'https://me:secret@'));
  t.strictSame(served, ['/ me']);
});

t.test('a wrapper that makes two requests for the caller’s path', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = async (url, init) => {
    await fetch(`${url}?k=1`, { method: 'POST', body: 'login' });
    return fetch(`${url}?k=1`, init);
  };
  await fetch(origin, { method: 'POST', body: 'pay' });
  t.strictSame(served, ['/?k=1 login', '/?k=1 pay']);
});

t.test('a wrapper that changes the path on every pass starts no flood', async (t) => {
  const { origin, served } = await setUp(t);
  globalThis.fetch = async (url) => (await fetch(`${url}x`)).ok || fetch(`${url}y`);
  await t.rejects(fetch(`${origin}/busy`), { name: 'TypeError', message: /without end/ });
  t.equal(served.length, 1);
});

t.test('a wrapper that starts each next page from a timer', async (t) => {
  const { origin } = await setUp(t);
  const pages = [];
  await new Promise((done) => {
    const load = (page) => pages.push(textOf(fetch(`${origin}/${page}`)));
    globalThis.fetch = async (url) => {
      const response = await nodeFetch(url);
      setTimeout(pages.length < 15 ? () => load(pages.length + 1) : done);
      return response;
    };
    load(1);
  });
  t.strictSame(
    await Promise.all(pages),
    pages.map((_, i) => `/${i + 1}`),
  );
  t.equal(pages.length, 15);
});

t.test('a wrapper that repeats its request from a timer', async (t) => {
  const { origin, served } = await setUp(t);
  let passes = 0;
  await new Promise((done) => {
    globalThis.fetch = async (url) => {
      const response = await fetch(url);
      if (++passes < 5) setTimeout(() => fetch(url).then(done));
      return response;
    };
    fetch(origin);
  });
  t.strictSame([passes, served], [1, ['/', '/']]);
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
  globalThis.fetch = (url) => inTurn(() => fetch(url));
  const paths = Array.from({ length: 30 }, (_, i) => `/${i % 20}`);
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
