import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import fileUriToPath from 'file-uri-to-path';
import { createFs, toPath } from 'fs-url/fs';
import * as furi from 'furi';
import * as urlExtras from 'url-extras';
import { URI } from 'vscode-uri';
import { COUNT, flat, relativePaths } from './inputs.js';
import { converting, table } from './measure.js';

const urls = (start, odd) => flat(relativePaths(odd).map((path) => start + encodeURI(path)));

/** Times contenders that must agree, since a wrong answer can be as fast as it likes. */
function compare(title, inputs, contenders, same = (result) => result) {
  const [ours, ...peers] = Object.values(contenders);
  for (const peer of peers)
    assert.deepEqual(
      inputs.map((input) => same(peer(input))),
      inputs.map((input) => same(ours(input))),
    );
  const timed = Object.entries(contenders).map(([name, convert]) => [
    name,
    converting(inputs, convert),
  ]);
  return table(title, Object.fromEntries(timed), { rounds: 31, calls: COUNT });
}

export async function strings() {
  const kinds = { plain: false, escaped: true };
  for (const [kind, odd] of Object.entries(kinds)) {
    await compare(`toPath, ${kind} URL`, urls('file:///home/dev/app/', odd), {
      'fs-url': (url) => toPath(url),
      fileURLToPath: (url) => fileURLToPath(url),
      'new URL(s), decoded': (url) => decodeURIComponent(new URL(url).pathname),
      'vscode-uri': (url) => URI.parse(url).fsPath,
      furi: (url) => furi.toPosixPath(url),
      'url-extras': (url) => urlExtras.fileURLToPath(url),
      'file-uri-to-path': (url) => fileUriToPath(url),
    });
  }
  const windows = { windows: true };
  for (const [kind, odd] of Object.entries(kinds)) {
    await compare(`toPath, Windows rules, ${kind} URL`, urls('file:///C:/Users/dev/app/', odd), {
      'fs-url': (url) => toPath(url, windows),
      fileURLToPath: (url) => fileURLToPath(url, windows),
      furi: (url) => furi.toWindowsShortPath(url),
      'url-extras': (url) => urlExtras.fileURLToPath(url, windows),
    });
  }

  const base = 'file:///home/dev/app/main.js';
  // This backend answers with the path that it is given, so only the conversion is timed.
  const here = createFs({ base, backend: { statSync: (path) => path } });
  await compare('a relative reference with a base', urls('./', false), {
    'createFs({ base })': (ref) => here.statSync(ref),
    'toPath(ref, { base })': (ref) => toPath(ref, { base }),
    'fileURLToPath(new URL(ref, base))': (ref) => fileURLToPath(new URL(ref, base)),
  });
}
