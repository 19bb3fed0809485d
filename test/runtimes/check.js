// `npm run check`: the tests that hold on any platform, each in a process of its own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const files = [
  'runtimes/main-uses.js',
  'escaper/windows.test.js',
  'helpers/url.test.js',
  'path/native.test.js',
  'resolver/cases.test.js',
  'resolver/fast-path.test.js',
  'resolver/fast.test.js',
  'resolver/law1.test.js',
  'syntax/linear.test.js',
  'syntax/refusals.test.js',
];

// Wine has no working pipes, so the output goes through a file.
const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'fs-url-'));
const log = path.join(dir, 'log');
let failed = 0;
for (const file of files) {
  const output = fs.openSync(log, 'w');
  const script = fileURLToPath(new URL(`../${file}`, import.meta.url));
  const env = { ...process.env, TAP_TIMEOUT: '300' };
  const { status } = spawnSync(process.execPath, [script], {
    env,
    stdio: ['ignore', output, output],
  });
  fs.closeSync(output);
  const text = fs.readFileSync(log, 'utf8');
  const passed = status === 0 && /^(?:# \{ total: [1-9]|[1-9]\d* passed)/m.test(text);
  console.log(passed ? `ok - ${file}` : `not ok - ${file}\n${text}`);
  if (!passed) failed++;
}
fs.rmSync(dir, { recursive: true });
console.log(`${files.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
