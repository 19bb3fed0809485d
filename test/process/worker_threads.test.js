import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import nodeThreads from 'node:worker_threads';
import t from 'tap';
import { Path } from '../../build/index.js';
import { Worker } from '../../build/worker_threads.js';
import { enter, tempFolder } from '../support/folders.js';

const code = `import { parentPort, workerData } from 'node:worker_threads'; parentPort.postMessage(workerData);`;
const script = `${tempFolder(t, { 'a b #%41/w.mjs': code })}/a b #%41/w.mjs`;
const answer = async (worker) => (await once(worker, 'message'))[0];
const options = { workerData: 'hello', execArgv: [] };

t.test('a script is a FileRef or a data: URL', async (t) => {
  enter(t, `${script.slice(0, -'w.mjs'.length)}..`);
  const url = pathToFileURL(script);
  const data = `data:text/javascript,${encodeURIComponent(code)}`;
  for (const ref of [
    url.href,
    `${url}?v=2`,
    url,
    new Path(script),
    'a b %23%2541/w.mjs',
    data,
    new URL(data),
    `${data}//${'x'.repeat(2 ** 20)}`,
  ]) {
    t.equal(await answer(new Worker(ref, options)), 'hello');
  }
});

t.test('a raw ? in a data: URL is code', async (t) => {
  const data = `data:text/javascript,${code.replace('(workerData)', '(null ?? 5)')}`;
  for (const ref of [data, new URL(data)]) t.equal(await answer(new Worker(ref, options)), 5);
});

t.test('it is Node’s class', async (t) => {
  class Pool extends Worker {}
  const worker = new Pool(new Path(script), options);
  t.ok(worker instanceof Pool && worker instanceof Worker && worker instanceof nodeThreads.Worker);
  t.equal(await answer(worker), 'hello');
  t.throws(() => Worker(new Path(script)), TypeError);
  t.throws(() => new Worker(1), { code: 'ERR_INVALID_ARG_TYPE' });
});

t.test('code is untouched, and a lossy script is refused', async (t) => {
  const source = `require('worker_threads').parentPort.postMessage('%41#?')\n`;
  t.equal(await answer(new Worker(source, { eval: true, execArgv: [] })), '%41#?');
  t.throws(() => new Worker('./C#/w.js'), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => new Worker('data:text/javascript,class A { #x }'), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => new Worker('https://example.com/w.js'), { code: 'ERR_INVALID_URL_SCHEME' });
});
