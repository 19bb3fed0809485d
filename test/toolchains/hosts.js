// test/runtimes/everyday.js on the packed package, as each package manager installs it, and under each patch.
import fs from 'node:fs';
import t from 'tap';
import { fill, root, tempFolder } from '../support/folders.js';
import { packInto, project } from '../support/project.js';
import { run } from '../support/run.js';

const scripts = ['calls.js', 'everyday.js', 'harness.js', 'odd-names.js'];
const program = {
  ...Object.fromEntries(
    scripts.map((name) => [`program/${name}`, fs.readFileSync(`${root}test/runtimes/${name}`)]),
  ),
  'program/é/é.txt': '',
};
const manifest = '{"private":true,"type":"module"}';

// prettier-ignore
const tools = [
  '--no-bin-links', '@pnpm/exe.linux-x64', 'yarn@1', '@yarnpkg/cli-dist@4', '@oven/bun-linux-x64@1',
  '@deno/linux-x64-glibc@2', 'graceful-fs@4', 'mock-fs@5',
];
const withNpm = project(t, tools, { ...program, 'package.json': manifest });
const tarball = `${withNpm}/${packInto(withNpm)}`;
const registry = run(withNpm, 'npm', 'config', 'get', 'registry').trim();
const caches = tempFolder(t);

function binary(path) {
  fs.chmodSync(`${withNpm}/node_modules/${path}`, 0o755);
  return `${withNpm}/node_modules/${path}`;
}

function newProject(t, files = {}) {
  const dir = fill(`${tempFolder(t)}/my app`, { ...program, 'package.json': manifest, ...files });
  fs.copyFileSync(tarball, `${dir}/fs-url.tgz`);
  return dir;
}

/** @param raceSafe what a root on a temporary folder must be */
function expectEverydayCalls(t, output, raceSafe = true) {
  t.match(output, /^1\d passed, 0 failed$/m);
  t.match(output, `# raceSafe: ${raceSafe}`);
}

const EVERYDAY = 'program/everyday.js';

t.test('npm', async (t) => expectEverydayCalls(t, run(withNpm, 'node', EVERYDAY)));

t.test('pnpm', async (t) => {
  const dir = newProject(t);
  const places = [
    `XDG_DATA_HOME=${caches}`,
    `XDG_CACHE_HOME=${caches}`,
    `XDG_STATE_HOME=${caches}`,
  ];
  run(dir, 'env', ...places, binary('@pnpm/exe.linux-x64/pnpm'), 'add', './fs-url.tgz');
  expectEverydayCalls(t, run(dir, 'node', EVERYDAY));
});

t.test('Yarn 1', async (t) => {
  const dir = newProject(t);
  const places = [`--cache-folder=${caches}/yarn1`, `--registry=${registry}`];
  run(dir, 'node', binary('yarn/bin/yarn.js'), 'add', ...places, './fs-url.tgz');
  expectEverydayCalls(t, run(dir, 'node', EVERYDAY));
});

t.test('Bun', async (t) => {
  const [dir, bun] = [newProject(t), binary('@oven/bun-linux-x64/bin/bun')];
  run(dir, bun, 'add', `--cache-dir=${caches}/bun`, `--registry=${registry}`, './fs-url.tgz');
  expectEverydayCalls(t, run(dir, bun, EVERYDAY));
  fill(dir, {
    'copies.test.js':
      "import { Path } from 'fs-url'; test('a', () => console.log(require('fs-url').Path === Path));",
  });
  t.match(run(dir, bun, 'test'), /^true$/m, 'its test runner has one copy too');
});

t.test('Deno, after an install by npm', async (t) => {
  const settings = ['DENO_NO_UPDATE_CHECK=1', `DENO_DIR=${caches}/deno`];
  const deno = [binary('@deno/linux-x64-glibc/deno'), 'run', '--allow-all', '--no-lock'];
  expectEverydayCalls(t, run(withNpm, 'env', ...settings, ...deno, EVERYDAY));
  fill(withNpm, {
    'both.cjs': "require('fs-url'); import('fs-url').then((fs) => console.log(fs.rm.name));",
  });
  t.equal(run(withNpm, 'env', ...settings, ...deno, 'both.cjs'), 'rm\n');
});

t.test('graceful-fs', async (t) => {
  const patching = (...ids) =>
    `import graceful from 'graceful-fs';
     for (const id of ${JSON.stringify(ids)}) graceful.gracefulify((await import(id)).default);`;
  fill(withNpm, {
    'node-alone.js': patching('node:fs'),
    'ours-first.js': patching('fs-url/compat/fs', 'node:fs'),
    'subclass.js': `
      import fs from 'fs-url/fs';
      class Mine extends fs.ReadStream {}
      ${patching('fs-url/fs', 'node:fs')}
      for (const stream of [new Mine('package.json'), fs.createReadStream('package.json')])
        console.log(stream instanceof Mine, JSON.parse(await stream.toArray()).type);`,
  });
  expectEverydayCalls(t, run(withNpm, 'node', '--import=./node-alone.js', EVERYDAY));
  for (const patch of ['node-alone.js', 'ours-first.js'])
    expectEverydayCalls(t, run(withNpm, 'node', EVERYDAY, patch));
  t.equal(run(withNpm, 'node', 'subclass.js'), 'true module\nfalse module\n');
});

t.test('mock-fs', async (t) => {
  fill(withNpm, {
    'mock.js': `
      import fs from 'node:fs';
      import os from 'node:os';
      import mock from 'mock-fs';
      mock({ program: mock.load('program', { lazy: false }), [fs.realpathSync(os.tmpdir())]: {} });`,
  });
  expectEverydayCalls(t, run(withNpm, 'node', EVERYDAY, 'mock.js'), false);
});

t.test('Yarn 4, with Plug’n’Play', async (t) => {
  const settings = {
    enableTelemetry: false,
    enableImmutableInstalls: false,
    npmRegistryServer: registry,
    globalFolder: `${caches}/yarn4`,
  };
  const dir = newProject(t, { 'yarn.lock': '', '.yarnrc.yml': JSON.stringify(settings) });
  // For a package with a peer, Yarn makes up a path below `__virtual__`.
  const zipped = {
    name: 'zipped',
    version: '1.0.0',
    type: 'module',
    peerDependencies: { 'fs-url': '*' },
  };
  const source = tempFolder(t, { ...program, 'package.json': JSON.stringify(zipped) });
  run(source, 'npm', 'pack', '--silent', `--pack-destination=${dir}`);
  const yarn = (...args) => run(dir, 'node', binary('@yarnpkg/cli-dist/bin/yarn.js'), ...args);
  yarn('add', 'fs-url@./fs-url.tgz', 'zipped@./zipped-1.0.0.tgz');

  t.test('on the disk', async (t) => expectEverydayCalls(t, yarn('node', EVERYDAY)));

  t.test('from a zip', async (t) => {
    const id = `zipped/${EVERYDAY}`;
    fill(dir, { 'main.js': `console.log(import.meta.resolve('${id}')); await import('${id}');` });
    const output = yarn('node', 'main.js');
    t.match(output, /^file:.*\/__virtual__\/.*\.zip\//);
    expectEverydayCalls(t, output);
  });

  t.test('a root stores a link’s target as it is, or refuses', async (t) => {
    fill(dir, {
      'links/a/b/c/d/e/': '',
      'links.js': `
        import { openRoot } from 'fs-url/root';
        const root = await openRoot('links');
        for (const [i, target] of ['../../../../x', '../../../../../x'].entries()) {
          const at = 'a/b/c/d/e/' + i;
          console.log(await root.symlink(target, at).then(() => root.readlink(at), ({ code }) => code));
        }
        for await (const match of root.glob('**/0')) console.log(match);`,
    });
    t.equal(yarn('node', 'links.js'), '../../../../x\nERR_INVALID_ARG_VALUE\na/b/c/d/e/0\n');
  });

  t.test('no name that Yarn reads as a way up leaves a root', async (t) => {
    fill(dir, {
      'top/secret': 'secret',
      'top/site/tree/__virtual__/0/2/': '',
      'virtual.js': `
        import fs from 'node:fs';
        import { openRoot } from 'fs-url/root';
        console.log(fs.readFileSync('top/site/__virtual__/0/1/secret', 'utf8'));
        for (const options of [{}, { backend: fs }]) {
          const root = await openRoot('top/site', options);
          const calls = [
            root.readFile('__virtual__/0/1/secret'),
            root.writeFile('$$virtual/0/1/secret', ''),
            root.readFile('link'),
            root.readdir('tree', { recursive: true }),
            root.rm('tree', { recursive: true }),
            root.openRoot('__virtual__/0/1'),
          ];
          const codes = (await Promise.allSettled(calls)).map(({ reason }) => reason?.code);
          console.log(...new Set(codes));
        }`,
    });
    fs.symlinkSync('__virtual__/0/1/secret', `${dir}/top/site/link`);
    t.equal(yarn('node', 'virtual.js'), `secret\n${'ERR_FS_URL_OUTSIDE_ROOT\n'.repeat(2)}`);
    t.equal(fs.readFileSync(`${dir}/top/secret`, 'utf8'), 'secret');
  });
});
