// `keyOf` and `isWithin`, against what a program would write with Node alone.
import assert from 'node:assert/strict';
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isWithin, keyOf } from 'fs-url/path';
import { COUNT, flat, relativePaths } from './inputs.js';
import { converting, table } from './measure.js';

const indexes = Array.from({ length: COUNT }, (_, i) => i);

function isWithinByNode(url, folder) {
  const way = relative(fileURLToPath(folder), fileURLToPath(url));
  return !isAbsolute(way) && way !== '..' && !way.startsWith(`..${sep}`);
}

export async function compare() {
  const options = { rounds: 41, calls: COUNT };
  for (const [kind, odd] of Object.entries({ plain: false, escaped: true })) {
    const urls = flat(
      relativePaths(odd).map((path) => pathToFileURL(`/home/dev/app/${path}`).href),
    );
    const keys = { fileURLToPath: (url) => fileURLToPath(url), keyOf: (url) => keyOf(url) };
    const timed = (inputs, contenders) =>
      Object.fromEntries(
        Object.entries(contenders).map(([name, run]) => [name, converting(inputs, run)]),
      );
    await table(`a key for a map, ${kind} URL`, timed(urls, keys), options);

    // Half are the file's own folder, and the others that of another file.
    const folders = flat(
      indexes.map((i) => urls[i % 2 ? i : COUNT - 1 - i].replace(/\/[^/]*$/, '')),
    );
    const answering = (ask) => (i) => (ask(urls[i], folders[i]) ? 'yes' : 'no');
    const asks = {
      'fileURLToPath twice, and relative': answering(isWithinByNode),
      isWithin: answering(isWithin),
    };
    assert.deepEqual(...Object.values(asks).map((ask) => indexes.map(ask)));
    await table(`is it in a folder, ${kind} URL`, timed(indexes, asks), options);
  }
}
