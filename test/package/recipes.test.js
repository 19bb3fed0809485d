// The programs of docs/recipes.md, run as they stand there.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import esbuild from 'esbuild';
import t from 'tap';
import { Path, readFile } from 'fs-url';
import { fill, installInto, root, tempFolder } from '../support/folders.js';
import { documented } from '../support/manual.js';
import { has, needs } from '../support/needs.js';
import { run } from '../support/run.js';

const top = tempFolder(t, { 'outside.txt': '', 'bin/': '' });
installInto(top);
const app = fill(`${top}/my app [1]`, {
  ...documented('recipe', 'recipes.md'),
  'C#.txt': 'sharp',
  'docs/guide.md': '',
  'docs/tex/a.png': '',
  '[id].js': 'on disk',
});
const urlOf = (name) => pathToFileURL(`${app}/${name}`).href;

t.test('the sources of a map, from tsc and from esbuild', async (t) => {
  const { sourcesOf } = await import(urlOf('sources.mjs'));
  const source = 'src/C# a%20b.ts';
  fill(app, { [source]: 'let a = 1;', 'src/C# a b.ts': 'another' });
  const options = ['--sourceMap', '--noCheck', '--rootDir', 'src', '--outDir', 'tsc'];
  run(app, 'node', `${root}node_modules/typescript/bin/tsc`, ...options, source);
  await esbuild.build({
    entryPoints: [`${app}/${source}`],
    outdir: `${app}/esbuild`,
    sourcemap: true,
  });
  for (const [tool, raw] of Object.entries({ tsc: true, esbuild: false })) {
    const [url] = await sourcesOf(urlOf(`${tool}/C# a%20b.js.map`), { raw });
    t.equal(await readFile(url, 'utf8'), 'let a = 1;', tool);
  }
});

t.test('the folder of a dependency', async (t) => {
  const { folderOf } = await import(urlOf('package-folder.mjs'));
  fill(app, {
    'node_modules/@a/b/package.json': '{"name":"@a/b","exports":"./dist/esm/index.js"}',
    'node_modules/@a/b/dist/esm/package.json': '{"name":"@a/b","version":"1.0.0"}',
    'node_modules/@a/b/dist/esm/index.js': '',
    'node_modules/alias/package.json': '{"name":"real","exports":"./index.js"}',
    'node_modules/alias/index.js': '',
    'node_modules/no-entry/package.json': '{"name":"no-entry","exports":{}}',
    'workspace/package.json': '{"name":"linked"}',
    'workspace/esm/package.json': '{"type":"module"}',
  });
  t.equal(await folderOf('@a/b'), urlOf('node_modules/@a/b'));
  t.equal(await folderOf('alias'), urlOf('node_modules/alias'));
  t.equal(await folderOf('linked', urlOf('workspace/esm/lib/index.js')), urlOf('workspace'));
  await t.rejects(folderOf('no-entry'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' });
  await t.rejects(folderOf('other', urlOf('C#.txt')), /No package\.json/);
});

t.test('a text/uri-list', async (t) => {
  const { readDropped } = await import(urlOf('dropped.mjs'));
  const lines = ['# a comment', urlOf('C#.txt'), 'https://example.com/', urlOf('[id].js'), ''];
  t.strictSame(await readDropped(lines.join('\r\n')), ['sharp', 'on disk']);
});

t.test('the loader hook', async (t) => {
  fill(app, {
    'other.mjs': '',
    'main.mjs': `
      import 'node:os';
      import 'data:text/javascript,globalThis.a = "b.txt"';
      import './other.mjs#/route';
      import './other.mjs#a/b';
      import text from './C%23.txt?v=2';
      console.log(text, await import('../outside.txt').catch(({ code }) => code));`,
  });
  t.equal(
    run(app, 'node', '--import', './register.mjs', 'main.mjs'),
    'sharp ERR_UNKNOWN_FILE_EXTENSION\n',
  );
});

t.test('the link checker', async (t) => {
  const { checkLink } = await import(urlOf('links.mjs'));
  const check = (link) => checkLink(link, urlOf('docs/guide.md'), new Path(app));
  const good = [
    '#use',
    '?a',
    'guide.md#/a',
    'tex/#intro',
    'tex/a.png?v=2#x',
    '../C%23.txt',
    'mailto:a@example.com',
  ];
  for (const link of [...good, '/docs/guide.md', '//example.com:8/x', 'https://example.com/x'])
    t.equal(check(link), undefined, link);
  t.equal(check('../C#.txt'), 'There is no such file.');
  t.equal(check('../../outside.txt'), 'It leaves the site.');
  if (has('posix')) t.match(check('tex\\a.png'), '"tex/a.png"');
});

t.test('the open documents', async (t) => {
  const { Documents } = await import(urlOf('documents.mjs'));
  const documents = new Documents();
  const raw = `${urlOf('')}[id].js`;
  documents.open(`${urlOf('')}%5bid%5d.js`, 'in the editor');
  documents.open('untitled:Untitled-1', 'new');
  t.equal(await documents.read(raw), 'in the editor');
  t.equal(await documents.read(new Path(`${app}/[id].js`)), 'in the editor');
  t.equal(await documents.read('untitled:Untitled-1'), 'new');
  documents.close(raw);
  t.equal(await documents.read(raw), 'on disk');
});

t.test('is this module the program', needs('links'), async (t) => {
  fs.symlinkSync(`${app}/cli.mjs`, `${top}/bin/cli`);
  fs.copyFileSync(`${app}/cli.mjs`, `${app}/tool.js`);
  fill(app, { 'package.json': '{"type":"module"}', 'user.mjs': "import './cli.mjs';" });
  for (const script of ['cli.mjs', `${top}/bin/cli`, 'tool'])
    t.equal(run(app, 'node', script), 'run\n', script);
  t.equal(run(app, 'node', 'user.mjs'), 'imported\n');
  t.equal(run(app, 'node', '--eval', "import('./cli.mjs')"), 'imported\n');
});
