// Installs the package as a user would. It needs git and the npm registry.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { fill, root, tempFolder } from '../support/folders.js';
import { run } from '../support/run.js';

t.setTimeout(600_000);
const top = tempFolder(t);
const source = `${top}/source`;

// Packing builds, so it happens in a copy while the other tests use this checkout's build.
for (const part of [
  'lib',
  'scripts',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  '.npmrc',
  '.gitignore',
  'README.md',
  'LICENSE',
]) {
  fs.cpSync(root + part, `${source}/${part}`, { recursive: true });
}
run(source, 'git', 'init', '--quiet');
run(source, 'git', 'add', '.');
run(
  source,
  'git',
  '-c',
  'user.name=test',
  '-c',
  'user.email=',
  '-c',
  'commit.gpgsign=false',
  'commit',
  '--quiet',
  '--message=copy',
);
fs.symlinkSync(`${root}node_modules`, `${source}/node_modules`);
fs.appendFileSync(`${source}/.git/info/exclude`, 'node_modules\n');

await t.test('an interrupted pack leaves the checkout clean', async (t) => {
  const pack = spawn('npm', ['pack'], { cwd: source, detached: true, stdio: 'ignore' });
  const exit = once(pack, 'exit');
  while (!fs.existsSync(`${source}/dist`) && pack.exitCode === null) await delay(20);
  process.kill(-pack.pid, 'SIGKILL');
  t.strictSame(await exit, [null, 'SIGKILL']);
  t.equal(run(source, 'git', 'status', '--porcelain'), '');
});

const tarball = `${source}/${run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1)}`;

t.test('publint and attw find nothing', async (t) => {
  t.match(run(source, `${root}node_modules/.bin/publint`, '--strict', tarball), /All good/);
  const report = run(source, `${root}node_modules/.bin/attw`, tarball);
  t.match(report, /No problems found/);
  t.equal(run(source, 'git', 'status', '--porcelain'), '', 'packing changes no file');
});

t.test('it installs beside ESLint 8, which can migrate a file', async (t) => {
  const app = fill(`${top}/old`, { 'package.json': '{"devDependencies":{"eslint":"8"}}' });
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit');
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', tarball);
  t.equal(run(app, 'node', '-p', "typeof require('fs-url').readFile"), 'function\n');

  const guide = fs.readFileSync(`${root}docs/migrating.md`, 'utf8');
  fill(app, {
    'migrate.config.mjs': /\/\/ migrate\.config\.mjs[^`]+/
      .exec(guide)[0]
      .replace(/^.*typescript.*\n/gm, ''),
    'main.js': "import { rm } from 'fs-url'; rm(file);",
  });
  run(app, 'sh', '-c', /```sh\n([^`]+)/.exec(guide)[1]);
  t.match(fs.readFileSync(`${app}/main.js`, 'utf8'), 'rm(Path.wrap(file))');
});

for (const [kind, spec] of Object.entries({ tarball, git: `git+file://${source}` })) {
  t.test(`the main job, installed from a ${kind}`, async (t) => {
    const app = fill(`${top}/my app #é ${kind}`, {
      'package.json': '{"private":true}',
      'data.json': '{"from":"json"}',
      '100%25 #1.txt': 'native',
      'main.mjs': `// first line
        import { readFile, Path } from 'fs-url';
        console.log((await readFile(import.meta.url, 'utf8')).split('\\n')[0]);
        console.log(await readFile(import.meta.resolve('./data.json'), 'utf8'));
        console.log(String(await readFile(new Path(process.argv[2]))));`,
      'compat.mjs': `
        import { readFile } from 'fs-url/compat/fs/promises';
        console.log(await readFile(import.meta.resolve('./data.json'), 'utf8'));
        console.log(String(await readFile(process.argv[2])));`,
      'main.cjs': `
        const { readFileSync, Path } = require('fs-url/fs');
        console.log(readFileSync(new Path(process.argv[2]), 'utf8'), typeof require('fs-url/fetch').fetch);`,
    });
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', spec);
    t.equal(
      run(app, 'node', 'main.mjs', '100%25 #1.txt'),
      '// first line\n{"from":"json"}\nnative\n',
    );
    t.equal(run(app, 'node', 'compat.mjs', '100%25 #1.txt'), '{"from":"json"}\nnative\n');
    t.equal(run(app, 'node', 'main.cjs', '100%25 #1.txt'), 'native function\n');
    t.strictSame(
      fs.readdirSync(`${app}/node_modules`).filter((name) => name[0] !== '.'),
      ['fs-url', 'mime'],
    );
  });
}
