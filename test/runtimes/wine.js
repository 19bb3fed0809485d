// The suite for Windows Node under Wine, where the `tap` command does not start. Each file gets a process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import Reporter from '../../scripts/reporter.js';

const CANNOT_RUN = {
  'package/bundlers.test.js': 'the installed esbuild is for Linux',
  'package/docs.test.js': 'Wine has no junctions',
  'package/recipes.test.js': 'Wine has no junctions',
  'types/hovers.test.js': 'Wine has no junctions',
  'types/types.test.js': 'Wine has no junctions',
  'web/fetch.test.js': 'the global fetch cannot connect under Wine',
  'web/global-fetch.test.js': 'the global fetch cannot connect under Wine',
  'web/handler.test.js': 'the global fetch cannot connect under Wine',
};

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const suite = fs
  .readdirSync('.', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.test.js'));
// Arguments name folders of `test/`, to run only those.
const folders = process.argv.slice(2);
const isChosen = (file) => folders.length === 0 || folders.includes(file.split('/')[0]);
const scripts = ['everyday', 'second-law', 'windows'].map((name) => `runtimes/${name}.js`);
const waiting = [...scripts, ...suite.filter(isChosen)];
const counts = { passed: 0, failed: 0 };

async function runFile(file) {
  const test = spawn(process.execPath, ['--enable-source-maps', `test/${file}`], {
    cwd: '..',
    env: { ...process.env, TAP_TIMEOUT: '300' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [report, errors, [status]] = await Promise.all([
    text(test.stdout.setEncoding('utf8').pipe(new Reporter())),
    text(test.stderr),
    once(test, 'close'),
  ]);
  const summary = /^(?:# \{ total: [1-9]|[1-9]\d* passed).*/m.exec(report)?.[0];
  const passed = status === 0 && summary !== undefined;
  console.log(passed ? `ok - ${file} ${summary}` : `not ok - ${file}\n${report}${errors}`);
  counts[passed ? 'passed' : 'failed']++;
}

async function work() {
  for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
    if (file in CANNOT_RUN) console.log(`skipped - ${file}: ${CANNOT_RUN[file]}`);
    else await runFile(file);
  }
}

await Promise.all([work(), work()]);
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed === 0 ? 0 : 1;
