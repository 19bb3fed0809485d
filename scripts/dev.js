// `npm run dev -- [--watch] test/…`: builds the JavaScript alone, and runs those test files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { buildCode } from './build-code.js';
import Reporter from './reporter.js';
import { enterCheckout } from './sources.js';

const options = { watch: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
// npm has left the folder in which the command was typed.
const files = positionals.map((file) => path.resolve(process.env.INIT_CWD ?? '.', file));
if (files.length === 0) {
  console.error('Name a test file: npm run dev -- [--watch] test/helpers/url.test.js');
  process.exit(2);
}
enterCheckout();

/** Runs a file with no `tap` command in between, which would take two seconds to start. */
async function passes(file) {
  const test = spawn(process.execPath, ['--enable-source-maps', file], {
    env: { TAP_TIMEOUT: '300', ...process.env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(test, 'close');
  for await (const text of test.stdout.setEncoding('utf8').pipe(new Reporter()))
    process.stdout.write(text);
  const [status] = await exit;
  return status === 0;
}

async function buildAndTest() {
  try {
    await buildCode({ sourcemap: true });
  } catch (error) {
    // esbuild has printed its own.
    if (error.errors === undefined) console.error(error);
    return false;
  }
  let allPassed = true;
  for (const file of files) allPassed = (await passes(file)) && allPassed;
  return allPassed;
}

async function watch() {
  let isStale = true;
  // Folder by folder: on Linux, a recursive watch loses a file that an editor saves by renaming.
  for (const top of ['lib', 'test']) {
    for (const name of ['.', ...fs.readdirSync(top, { recursive: true })]) {
      const folder = path.join(top, name);
      if (fs.statSync(folder).isDirectory()) fs.watch(folder, () => (isStale = true));
    }
  }
  for (;;) {
    await delay(100);
    if (!isStale) continue;
    isStale = false;
    await buildAndTest();
    console.log('Waiting for a change in lib/ or test/');
  }
}

if (values.watch) await watch();
else process.exitCode = (await buildAndTest()) ? 0 : 1;
