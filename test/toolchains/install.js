// Installs the package as a user would. It needs git and the npm registry.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { fill, root, tempFolder } from '../support/folders.js';
import { otherNode } from '../support/project.js';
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

t.test('the package is under 1.2 MB', async (t) => {
  const listing = run(root, 'npm', 'pack', '--dry-run', '--json', '--ignore-scripts');
  const [{ unpackedSize }] = Object.values(JSON.parse(listing));
  t.ok(unpackedSize < 1_200_000, `it has ${unpackedSize} bytes`);
});

t.test('publint and attw find nothing', async (t) => {
  t.match(run(source, `${root}node_modules/.bin/publint`, '--strict', tarball), /All good/);
  const report = run(source, `${root}node_modules/.bin/attw`, tarball);
  t.match(report, /No problems found/);
  t.equal(run(source, 'git', 'status', '--porcelain'), '', 'packing changes no file');
});

t.test('it installs beside ESLint 8, which runs the rules', async (t) => {
  const app = fill(`${top}/old`, { 'package.json': '{"devDependencies":{"eslint":"8"}}' });
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit');
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', tarball);
  t.equal(run(app, 'node', '-p', "typeof require('fs-url').readFile"), 'function\n');

  const page = fs.readFileSync(`${root}docs/lint.md`, 'utf8');
  fill(app, {
    'eslint.config.mjs': /\/\/ eslint\.config\.mjs[^`]+/
      .exec(page)[0]
      .replace(/^.*typescript.*\n/gm, ''),
    'main.js': "import { rm } from 'fs-url'; rm(process.argv[2]);",
  });
  const { stdout } = t.throws(() => run(app, 'node', 'node_modules/eslint/bin/eslint.js', '.'));
  t.match(stdout, 'fs-url/no-native-path');
});

t.test('the README’s install from git, with npm 12', async (t) => {
  const tools = fill(`${top}/tools`, { 'package.json': '{"private":true}' });
  run(tools, 'npm', 'install', '--prefer-offline', '--no-audit', 'npm@12', ...otherNode(24));
  fs.symlinkSync('../../npm/bin/npm-cli.js', `${tools}/node_modules/node24/bin/npm`);
  const app = fill(`${top}/my app #é`, {
    'package.json': '{"private":true}',
    'data.json': '{"from":"json"}',
    'main.mjs': `
      import { readFile } from 'fs-url';
      console.log(await readFile(import.meta.resolve('./data.json'), 'utf8'));`,
  });
  const [, flag] = /npm install (\S+) git\+file:/.exec(fs.readFileSync(`${root}README.md`, 'utf8'));
  const npm = ['env', `PATH=${tools}/node_modules/node24/bin:${process.env.PATH}`, 'npm'];
  t.match(run(app, ...npm, '--version'), /^12\./);
  run(app, ...npm, 'install', '--prefer-offline', '--no-audit', flag, `git+file://${source}`);
  t.equal(run(app, 'node', 'main.mjs'), '{"from":"json"}\n');
  t.strictSame(
    fs.readdirSync(`${app}/node_modules`).filter((name) => name[0] !== '.'),
    ['@isaacs', 'balanced-match', 'brace-expansion', 'fs-url', 'mime', 'minimatch'],
  );
});
