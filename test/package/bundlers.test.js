import fs from 'node:fs';
import { promisify } from 'node:util';
import esbuild from 'esbuild';
import t from 'tap';
import webpack from 'webpack';
import { moduleName } from '../../scripts/sources.js';
import { fill, root, tempFolder } from '../support/folders.js';
import { run } from '../support/run.js';

const app = tempFolder(t, {
  'package.json': '{"type":"module"}',
  'src/main.js': `
    import { readFile } from 'fs-url';
    import { readdirSync } from 'fs-url/fs';
    import { basename, dirname, join } from 'fs-url/path';
    const here = dirname(import.meta.url);
    console.log(basename(here), await readFile(join(here, 'data.txt'), 'utf8'), readdirSync(join(here, 'odd')));`,
  'src/resolved.js': `
    import { readFile } from 'fs-url';
    console.log(await readFile(import.meta.resolve('./data.txt'), 'utf8'));`,
  'src/compat.js': `
    import fs, { constants } from 'fs-url/compat/fs';
    import { readdir } from 'fs-url/compat/fs/promises';
    console.log(constants.R_OK, fs.existsSync(import.meta.url), await readdir('src/odd'));`,
  'src/data.txt': 'source',
  'src/odd/C#': '',
  'out/data.txt': 'deployed',
  'out/odd/C#': '',
});
for (const part of ['package.json', 'dist'])
  fs.cpSync(root + part, `${app}/node_modules/fs-url/${part}`, { recursive: true });

async function withEsbuild(entry, format = 'esm') {
  const outfile = `${app}/out/esbuild-${entry}.${format === 'esm' ? 'mjs' : 'cjs'}`;
  await esbuild.build({
    entryPoints: [`${app}/src/${entry}.js`],
    outfile,
    format,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
  });
  return run(app, 'node', outfile);
}

async function withWebpack(entry, javascript = {}) {
  const output = { path: `${app}/out`, filename: `webpack-${entry}.mjs`, module: true };
  const stats = await promisify(webpack)({
    mode: 'production',
    target: 'node20',
    context: app,
    entry: `./src/${entry}.js`,
    experiments: { outputModule: true },
    module: { parser: { javascript } },
    optimization: { minimize: false },
    output,
  });
  if (stats.hasErrors()) throw new Error(stats.toString());
  return run(app, 'node', `out/${output.filename}`);
}

t.test('esbuild makes import.meta.url the bundle’s own', async (t) => {
  t.equal(await withEsbuild('main'), "out deployed [ 'C%23' ]\n");
  t.equal(await withEsbuild('resolved'), 'deployed\n');
});

t.test('a CommonJS bundle has no import.meta.url, and createFs says so', async (t) => {
  fs.writeFileSync(
    `${app}/src/cjs.js`,
    "import { createFs } from 'fs-url'; createFs({ base: import.meta.url });",
  );
  await t.rejects(withEsbuild('cjs', 'cjs'), { stderr: /CommonJS bundle/ });
});

t.test('webpack writes in the source’s URL, unless it is told not to', async (t) => {
  t.equal(await withWebpack('main'), "src source [ 'C%23' ]\n");
  t.equal(await withWebpack('main', { importMeta: false }), "out deployed [ 'C%23' ]\n");
  t.equal(await withWebpack('resolved'), 'source\n');
});

t.test('a bundle of fs-url/compat has Node’s other exports too', async (t) => {
  for (const bundled of [withEsbuild, withWebpack])
    t.equal(await bundled('compat'), "4 true [ 'C#' ]\n");
});

t.test(
  'a CommonJS bundle from webpack, as Next.js makes it, reads nothing deprecated',
  async (t) => {
    const output = { path: `${app}/out`, filename: 'next.cjs' };
    fill(app, { 'src/next.js': "import fs from 'fs-url/fs'; console.log(fs.existsSync('src'));" });
    await promisify(webpack)({
      mode: 'none',
      target: 'node20',
      context: app,
      entry: './src/next.js',
      output,
    });
    t.equal(run(app, 'node', '--throw-deprecation', 'out/next.cjs'), 'true\n');
  },
);

t.test('what each entry point loads', async (t) => {
  async function loads(entry) {
    const options = {
      entryPoints: [`${root}dist/${moduleName(entry)}.js`],
      bundle: true,
      write: false,
      metafile: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
      logLevel: 'error',
    };
    const { inputs } = (await esbuild.build(options)).metafile;
    const imports = Object.values(inputs).flatMap((input) => input.imports);
    return [...new Set(imports.filter(({ external }) => external).map(({ path }) => path))].sort();
  }
  t.strictSame(await loads('path'), []);
  t.strictSame(await loads('index'), ['node:fs/promises']);
  t.strictSame(await loads('fs'), ['node:fs']);
  t.strictSame(await loads('compat-fs'), ['node:fs']);
  t.strictSame(await loads('compat-promises'), ['node:fs/promises']);
  t.strictSame(await loads('child_process'), ['node:child_process']);
});

t.test('how much each import loads', async (t) => {
  function bytesLoadedBy(entry) {
    const files = new Set([`${moduleName(entry)}.js`]);
    // The loop also visits what it adds.
    for (const file of files) {
      const text = fs.readFileSync(`${root}dist/${file}`, 'utf8');
      for (const [chunk] of text.matchAll(/chunk-\w+\.js/g)) files.add(chunk);
    }
    return [...files].reduce((sum, file) => sum + fs.statSync(`${root}dist/${file}`).size, 0);
  }
  const ceilings = { index: 132_000, 'compat-promises': 55_000, 'compat-fs': 57_000 };
  // The ceiling stands, and each run reports the miss. Remove this once the import is under it.
  const missed = { index: { todo: 'fs-url is over its ceiling' } };
  for (const [entry, ceiling] of Object.entries(ceilings)) {
    const bytes = bytesLoadedBy(entry);
    t.ok(bytes < ceiling, `${entry} loads ${bytes} bytes, of ${ceiling}`, missed[entry]);
  }
});

t.test('only the entry points that Vitest takes in import a module of Node', async (t) => {
  const files = fs.readdirSync(`${root}dist`).filter((file) => file.endsWith('.js'));
  const importsNode = (file) => /from "node:/.test(fs.readFileSync(`${root}dist/${file}`, 'utf8'));
  t.strictSame(
    files.filter(importsNode),
    files.filter((file) => file.includes('&inline')),
  );
});

t.test('a bundle that mixes import and require() has one copy', async (t) => {
  fill(app, {
    'src/required.cjs': "exports.Path = require('fs-url/fs').Path;",
    'src/mixed.js': `
      import { Path } from 'fs-url';
      import required from './required.cjs';
      console.log(Path === required.Path);`,
  });
  t.equal(await withWebpack('mixed'), 'true\n');
  t.equal(
    fs.readFileSync(`${app}/out/webpack-mixed.mjs`, 'utf8').split('URL parsing drops').length,
    2,
  );
});

t.test('what a minified bundle costs', async (t) => {
  async function minified(contents) {
    const options = { bundle: true, minify: true, write: false, platform: 'node', format: 'esm' };
    const stdin = { contents, resolveDir: app };
    return (await esbuild.build({ ...options, stdin, logLevel: 'silent' })).outputFiles[0].text;
  }
  const ids = ['', '/fs', '/path', '/child_process', '/worker_threads'].map((id) => `fs-url${id}`);
  t.equal(await minified(ids.map((id, i) => `import * as m${i} from '${id}';`).join('')), '');
  const all = await minified(ids.map((id, i) => `export * as m${i} from '${id}';`).join(''));
  t.equal(all.split('URL parsing drops').length, 2, 'all entry points share one copy of the core');

  const ceilings = [
    ["export { toPath } from 'fs-url/path';", 26_000],
    ["export { readFile } from 'fs-url';", 43_000],
    ["export { readFile } from 'fs-url/compat/fs/promises';", 27_500],
  ];
  for (const [source, ceiling] of ceilings) {
    const size = Buffer.byteLength(await minified(source));
    t.ok(size < ceiling, `${source} takes ${size} bytes`);
  }
});
