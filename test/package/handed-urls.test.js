// The programs of docs/handed-urls.md, run as they stand there.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { Path } from 'fs-url';
import { fill, installInto, tempFolder } from '../support/folders.js';
import { has, needs } from '../support/needs.js';
import { documented } from '../support/project.js';
import { run } from '../support/run.js';

const top = tempFolder(t, { 'outside.txt': '', 'bin/': '' });
installInto(top);
const app = fill(`${top}/my app [1]`, {
  ...documented('handed', 'handed-urls.md'),
  'C#.txt': 'sharp',
  'docs/guide.md': '',
  'docs/tex/a.png': '',
  '[id].js': 'on disk',
});
const urlOf = (name) => pathToFileURL(`${app}/${name}`).href;

t.test('the loader hook', async (t) => {
  fill(app, {
    'other.mjs': '',
    'main.mjs': `
      import 'node:os';
      import 'data:text/javascript,globalThis.a = "b.txt"';
      import './other.mjs#/route';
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
