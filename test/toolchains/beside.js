// The rows of docs/bundlers.md, but for those of Jest and Vitest, which are in their files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { nodeFileTrace } from '@vercel/nft';
import esbuild from 'esbuild';
import t from 'tap';
import webpack from 'webpack';
import { names, sources } from '../support/beside.js';
import { fill, tempFolder } from '../support/folders.js';
import { rowOf } from '../support/manual.js';
import { otherNode, project } from '../support/project.js';
import { run } from '../support/run.js';

const tools = [
  'tsx@4',
  'vite@8',
  'rollup@4',
  '@rollup/plugin-node-resolve',
  'next@16',
  'react',
  'react-dom',
];
const app = project(t, [...tools, ...otherNode(26)], sources);
const tool = (script, ...args) => run(app, 'node', `node_modules/${script}`, ...args);
const isFound = (output) => output.trim() === 'found';
const main = (name) => `src/${name}/main.mjs`;

t.test('Node and tsx', async (t) => {
  const cells = (...command) =>
    names.map((name) => (isFound(run(app, 'node', ...command, main(name))) ? 'yes' : 'no'));
  t.strictSame(cells(), rowOf('Node'));
  t.strictSame(cells('node_modules/tsx/dist/cli.mjs'), rowOf('tsx 4'));
  fill(app, {
    'typed/assets/index.ts': '',
    'typed/w.ts': '',
    'typed/main.mts': `for (const href of [import.meta.resolve('./assets/'), import.meta.resolve('./w.js'), new URL('./assets/', import.meta.url).href])
      console.log(href.split('typed/')[1]);`,
  });
  t.equal(tool('tsx/dist/cli.mjs', 'typed/main.mts'), 'assets/index.ts\nw.ts\nassets/\n');
});

/**
 * Moves what a tool has built to a folder of its own, and tries it there: alone, then with the files
 * copied beside the bundle and below the working directory, and last with the sources back in place.
 */
async function deployed(t, built, read) {
  const dir = `${tempFolder(t)}/deployed`;
  fs.renameSync(`${app}/${built}`, dir);
  const cells = new Map();
  async function attempt(cell) {
    for (const name of names)
      if (!cells.has(name) && isFound(await read(dir, name))) cells.set(name, cell);
  }
  fs.renameSync(`${app}/src`, `${app}/hidden`);
  try {
    await attempt('yes');
    for (const name of names)
      fill(dir, { [`${name}.txt`]: 'found', [`src/${name}/${name}.txt`]: 'found' });
    await attempt('copy');
  } finally {
    fs.renameSync(`${app}/hidden`, `${app}/src`);
  }
  await attempt('source');
  return names.map((name) => cells.get(name) ?? 'no');
}

const withEsbuild = (format, extension) => (name) =>
  esbuild.build({
    entryPoints: [`${app}/${main(name)}`],
    outfile: `${app}/out/${name}.${extension}`,
    format,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
  });

const withWebpack = (javascript) => async (name) => {
  const stats = await promisify(webpack)({
    mode: 'production',
    target: 'node20',
    context: app,
    entry: `./${main(name)}`,
    experiments: { outputModule: true },
    module: { parser: { javascript } },
    optimization: { minimize: false },
    output: { path: `${app}/out`, filename: `${name}.mjs`, module: true },
  });
  if (stats.hasErrors()) throw new Error(stats.toString());
};

const bundlers = {
  'esbuild, ES module': withEsbuild('esm', 'mjs'),
  'esbuild, CommonJS': withEsbuild('cjs', 'cjs'),
  Rollup: (name) =>
    tool('rollup/dist/bin/rollup', main(name), '-p', 'node-resolve', '-o', `out/${name}.mjs`),
  'Vite, server build'(name) {
    const build = {
      ssr: main(name),
      emptyOutDir: false,
      outDir: 'out',
      rollupOptions: { output: { entryFileNames: `${name}.mjs` } },
    };
    fill(app, {
      'vite.config.mjs': `export default ${JSON.stringify({ build, ssr: { noExternal: true } })};`,
    });
    tool('vite/bin/vite.js', 'build');
  },
  webpack: withWebpack({}),
  'webpack, `importMeta: false`': withWebpack({ importMeta: false }),
  async '@vercel/nft'(name) {
    const { fileList } = await nodeFileTrace([`${app}/${main(name)}`], {
      base: app,
      processCwd: app,
    });
    for (const file of fileList) fs.cpSync(`${app}/${file}`, `${app}/out/${file}`);
    fill(app, { [`out/${name}.mjs`]: `import './${main(name)}';` });
  },
};
for (const [title, build] of Object.entries(bundlers)) {
  t.test(title, async (t) => {
    for (const name of names) await build(name);
    const read = (dir, name) =>
      run(dir, 'node', `${name}.${title.endsWith('CommonJS') ? 'cjs' : 'mjs'}`);
    t.strictSame(await deployed(t, 'out', read), rowOf(title));
  });
}

t.test('a Node single executable', async (t) => {
  const imports = names.map((name) => `import { read as ${name} } from './src/${name}/read.mjs';`);
  const contents = `${imports.join('')} ({ ${names} })[process.argv[2]]().then(console.log);`;
  await esbuild.build({
    stdin: { contents, resolveDir: app },
    outfile: `${app}/all.mjs`,
    format: 'esm',
    bundle: true,
    platform: 'node',
  });
  fill(app, {
    'out/': '',
    'sea.json': '{"main":"all.mjs","mainFormat":"module","output":"out/program"}',
  });
  run(app, `${app}/node_modules/node26/bin/node`, '--build-sea', 'sea.json');
  const read = (dir, name) => run(dir, `${dir}/program`, name);
  t.strictSame(await deployed(t, 'out', read), rowOf('Node 26 single executable'));
});

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

for (const bundler of ['Turbopack', 'webpack']) {
  t.test(`Next.js with ${bundler}`, { timeout: 300_000 }, async (t) => {
    const route = (from) =>
      `${from} export const dynamic = 'force-dynamic'; export const GET = async () => new Response(await read());`;
    fill(app, {
      'next.config.mjs': "export default { output: 'standalone' };",
      ...Object.fromEntries(
        names.map((name) => [
          `app/${name}/route.js`,
          route(`import { read } from '../../src/${name}/read.mjs';`),
        ]),
      ),
      'plain/plain.txt': 'found',
      'app/plain/route.js': route(
        "import { readFile } from 'node:fs/promises'; const read = () => readFile('plain/plain.txt');",
      ),
    });
    run(
      app,
      'env',
      'NEXT_TELEMETRY_DISABLED=1',
      process.execPath,
      'node_modules/next/dist/bin/next',
      'build',
      `--${bundler.toLowerCase()}`,
    );
    if (bundler === 'Turbopack')
      t.ok(
        fs.existsSync(`${app}/.next/standalone/plain/plain.txt`),
        'it traces the same call to node:fs',
      );

    const port = await freePort();
    let server;
    t.teardown(() => server.kill('SIGKILL'));
    async function read(dir, name) {
      server ??= spawn(
        'env',
        ['-i', 'HOSTNAME=127.0.0.1', `PORT=${port}`, process.execPath, `${dir}/server.js`],
        { stdio: 'ignore' },
      );
      for (let tries = 0; ; await delay(100)) {
        const response = await fetch(`http://127.0.0.1:${port}/${name}`).catch((error) => {
          if (++tries > 300) throw error;
        });
        if (response) return response.text();
      }
    }
    t.strictSame(await deployed(t, '.next/standalone', read), rowOf(`Next.js 16, ${bundler}`));
  });
}
