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

const options = { watch: { type: 'boolean' }, help: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
// npm has left the folder in which the command was typed.
const files = positionals.map((file) => path.resolve(process.env.INIT_CWD ?? '.', file));
const isFile = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile();
if (values.help || files.length === 0 || !files.every(isFile)) {
  console.error('Name one or more test files: npm run dev -- [--watch] test/helpers/url.test.js');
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

/** Folder by folder: on Linux, a recursive watch loses a file that an editor saves by renaming. */
function watchSources(onChange) {
  const entries = ['lib', 'test'].flatMap((top) =>
    fs.readdirSync(top, { recursive: true, withFileTypes: true }),
  );
  const folders = entries
    .filter((entry) => entry.isDirectory())
    .map(({ parentPath, name }) => path.join(parentPath, name));
  return ['lib', 'test', ...folders].map((folder) => fs.watch(folder, onChange));
}

async function watch() {
  for (;;) {
    let watchers;
    // They are made anew for each run, since folders come and go.
    const changed = new Promise((resolve) => (watchers = watchSources(resolve)));
    await buildAndTest();
    console.log('Waiting for a change in lib/ or test/');
    await changed;
    for (const watcher of watchers) watcher.close();
    // An editor or git may have more to write.
    await delay(100);
  }
}

if (values.watch) await watch();
else process.exitCode = (await buildAndTest()) ? 0 : 1;
