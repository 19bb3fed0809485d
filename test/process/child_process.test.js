import { once } from 'node:events';
import nodeChild from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import t from 'tap';
import cp from '../../build/child_process.js';
import { Path } from '../../build/index.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';

const top = tempFolder(t, {
  'a b #%41/job.cjs': 'process.send([process.cwd(), ...process.argv.slice(2)])',
  'a b #%41/-job.cjs': 'process.send("ran")',
  'a b #%41/tool': '#!/bin/sh\necho "local $PWD $*"',
  'bin/tool': '#!/bin/sh\necho from PATH',
});
const dir = join(top, 'a b #%41');
const cwd = `${pathToFileURL(dir)}/`;
for (const tool of [`${dir}/tool`, `${top}/bin/tool`]) fs.chmodSync(tool, 0o755);
const env = { PATH: `${top}/bin` };

t.test('fork', async (t) => {
  const message = async (...args) => (await once(cp.fork(...args), 'message'))[0];
  const quiet = { cwd, execArgv: [], env };
  t.strictSame(await message(`${cwd}job.cjs?v=2`, quiet), [dir]);
  t.strictSame(
    await message('job.cjs', ['C#', '%41'], {
      ...quiet,
      execPath: pathToFileURL(process.execPath).href,
    }),
    [dir, 'C#', '%41'],
  );
  t.strictSame(await message(new Path(`${dir}/job.cjs`), undefined, { ...quiet, shell: true }), [
    dir,
  ]);
  t.equal(await message('%2Djob.cjs', quiet), 'ran', 'a decoded name is never an option of node');
});

t.test(
  'a program and its cwd are references; arguments are untouched',
  needs('shell'),
  async (t) => {
    const options = Object.freeze({ cwd, encoding: 'utf8' });
    const expected = `local ${dir} %41\n`;
    t.equal(cp.execFileSync(`${cwd}tool`, ['%41'], options), expected);
    t.equal(cp.spawnSync(new URL('tool', cwd), ['%41'], options).stdout, expected);
    t.equal(
      String((await once(cp.spawn(`${cwd}tool`, ['%41'], options).stdout, 'data'))[0]),
      expected,
    );
    t.equal(
      await new Promise((resolve) =>
        cp.execFile(`${cwd}tool`, ['%41'], options, (_, out) => resolve(out)),
      ),
      expected,
    );
    const running = promisify(cp.execFile)(`${cwd}tool`, ['%41'], options);
    t.type(running.child, cp.ChildProcess);
    t.strictSame(await running, { stdout: expected, stderr: '' });
  },
);

t.test('only a plain name is looked up in PATH', needs('shell'), async (t) => {
  const run = (program) => cp.execFileSync(program, { cwd, env, encoding: 'utf8' });
  t.equal(run('tool'), 'from PATH\n');
  for (const program of [
    '%74ool',
    'file:tool',
    'x/../tool',
    './tool',
    new Path('tool'),
    Buffer.from('tool'),
  ]) {
    t.match(run(program), /^local /, String(program));
  }
  t.equal(cp.spawnSync('%74ool', { cwd: top, env }).error.code, 'ENOENT');
});

t.test('shell text is untouched, and is never a URL or Path', needs('shell'), async (t) => {
  const options = { cwd, encoding: 'utf8' };
  const text = 'echo "$PWD" %41 # comment';
  t.equal(cp.execSync(text, options), `${dir} %41\n`);
  t.equal(cp.spawnSync(text, { ...options, shell: true }).stdout, `${dir} %41\n`);
  t.equal((await promisify(cp.exec)(text, options)).stdout, `${dir} %41\n`);
  const refused = { code: 'ERR_INVALID_ARG_TYPE', message: /execFile/ };
  for (const command of [new URL(cwd), new Path(dir)]) {
    t.throws(() => cp.exec(command), refused);
    t.throws(() => cp.spawn(command, [], { shell: true }), refused);
  }
});

t.test('Node itself as the program', async (t) => {
  const args = ['--print', 'process.cwd() + process.argv[1]', '%41'];
  const { stdout } = await promisify(cp.execFile)(pathToFileURL(process.execPath).href, args, {
    cwd,
  });
  t.equal(stdout, `${dir}%41\n`);
});

t.test('refusals start nothing, and a mock sees the rest', async (t) => {
  const spawned = t.capture(nodeChild, 'spawn');
  t.throws(() => cp.spawn('C#'), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => cp.spawn('ls', { cwd: 'C#' }), { code: 'ERR_FS_URL_LOSSY' });
  t.throws(() => cp.spawn('ls', { cwd: 'caf%E9' }), { code: 'ERR_INVALID_FILE_URL_PATH' });
  await t.rejects(promisify(cp.execFile)('C:\\x'), { code: 'ERR_INVALID_URL_SCHEME' });
  cp.spawn('a%20b');
  t.strictSame(
    spawned().map(({ args }) => args),
    [['./a b']],
  );
  t.throws(() => cp.spawnSync(), { code: 'ERR_INVALID_ARG_TYPE' });
  t.throws(() => cp.spawnSync(''), { code: 'ERR_INVALID_ARG_VALUE' });
});
