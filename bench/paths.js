// `fs-url/path` on URLs and on relative references, against `node:path` on the native paths of the same files.
import assert from 'node:assert/strict';
import nodePath from 'node:path';
import { pathToFileURL } from 'node:url';
import ours, { Path } from 'fs-url/path';
import * as pathe from 'pathe';
import { URI, Utils } from 'vscode-uri';
import { COUNT, fileName, flat, relativePaths } from './inputs.js';
import { converting, table } from './measure.js';

const indexes = Array.from({ length: COUNT }, (_, i) => i);
const plainly = (result) =>
  decodeURIComponent(result)
    .replaceAll('\\', '/')
    .replace(/^file:\/\/(\/(?=.:))?/, '');

/** Times contenders that must agree with the first. */
function compare(title, contenders) {
  const [first, ...others] = Object.values(contenders).map((run) =>
    indexes.map((i) => plainly(run(i))),
  );
  for (const results of others) assert.deepEqual(results, first);
  const timed = Object.entries(contenders).map(([name, run]) => [name, converting(indexes, run)]);
  return table(title, Object.fromEntries(timed), { rounds: 41, calls: COUNT });
}

function inputs(start, odd, windows = false) {
  const natives = flat(
    relativePaths(odd).map((path) => start + (windows ? path.replaceAll('/', '\\') : path)),
  );
  return [natives, flat(natives.map((path) => pathToFileURL(path, { windows }).href))];
}

const uri = (url, change) => change(URI.parse(url)).toString();

export async function paths() {
  const kinds = [
    ['', nodePath.posix, inputs('/home/dev/app/', false)],
    [', escaped', nodePath.posix, inputs('/home/dev/app/', true)],
    [', drive URL', nodePath.win32, inputs('C:\\Users\\dev\\app\\', false, true)],
  ];
  for (const [kind, node, [p, u]] of kinds) {
    const peers = (all) => (kind === '' ? all : {});
    await compare(`join(url, 'assets', 'a.json')${kind}`, {
      'node:path': (i) => node.join(p[i], 'assets', 'a.json'),
      'fs-url': (i) => ours.join(u[i], 'assets', 'a.json'),
      ...peers({
        'fs-url, new Path(dir)': (i) => ours.join(new Path(p[i]), 'assets', 'a.json'),
        'new URL': (i) => new URL('assets/a.json', `${u[i]}/`).href,
        pathe: (i) => pathe.join(p[i], 'assets', 'a.json'),
        'vscode-uri': (i) => uri(u[i], (at) => Utils.joinPath(at, 'assets', 'a.json')),
      }),
    });
    await compare(`join(url, '../x/a.json')${kind}`, {
      'node:path': (i) => node.join(p[i], '../x/a.json'),
      'fs-url': (i) => ours.join(u[i], '../x/a.json'),
    });
    await compare(`resolve(url, 'a.json')${kind}`, {
      'node:path': (i) => node.resolve(p[i], 'a.json'),
      'fs-url': (i) => ours.resolve(u[i], 'a.json'),
    });
    await compare(`relative(url, url)${kind}`, {
      'node:path': (i) => node.relative(p[i], p[COUNT - 1 - i]),
      'fs-url': (i) => ours.relative(u[i], u[COUNT - 1 - i]),
    });
    await compare(`dirname${kind}`, {
      'node:path': (i) => node.dirname(p[i]),
      'fs-url': (i) => ours.dirname(u[i]),
      ...peers({ 'vscode-uri': (i) => uri(u[i], Utils.dirname) }),
    });
    await compare(`basename${kind}`, {
      'node:path': (i) => node.basename(p[i]),
      'fs-url': (i) => ours.basename(u[i]),
    });
    await compare(`extname${kind}`, {
      'node:path': (i) => node.extname(p[i]),
      'fs-url': (i) => ours.extname(u[i]),
    });
    await compare(`parse${kind}`, {
      'node:path': (i) => node.parse(p[i]).name,
      'fs-url': (i) => ours.parse(u[i]).name,
    });
  }
  const [p, u] = kinds[0][2];
  await compare('join with a name that needs escapes', {
    'node:path': (i) => nodePath.join(p[i], 'My Résumé.pdf'),
    'fs-url': (i) => ours.join(u[i], 'My Résumé.pdf'),
  });
}

/** What `readdir` returns, and what people type. */
export async function names() {
  const refs = flat(relativePaths(false));
  const files = flat(indexes.map(fileName));
  const calls = {
    "join('dist', ref)": (path) => (i) => path.join('dist', refs[i]),
    'normalize(ref)': (path) => (i) => path.normalize(refs[i]),
    "resolve('dist', ref)": (path) => (i) => path.resolve('dist', refs[i]),
    'relative(ref, ref)': (path) => (i) => path.relative(refs[i], refs[COUNT - 1 - i]),
    'extname(name)': (path) => (i) => path.extname(files[i]),
    'parse(ref)': (path) => (i) => path.parse(refs[i]).name,
    'basename(ref)': (path) => (i) => path.basename(refs[i]),
    'dirname(ref)': (path) => (i) => path.dirname(refs[i]),
  };
  for (const [title, using] of Object.entries(calls))
    await compare(title, {
      'node:path': using(nodePath.posix),
      'fs-url': using(ours),
      pathe: using(pathe),
    });
}
