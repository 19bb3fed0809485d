// tap runs on neither Bun nor Deno, so the scripts here need only this.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const counts = { passed: 0, failed: 0 };

/** Runs `body` with the native path of a new temporary folder, whose name needs escapes. */
export async function check(title, body) {
  const top = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'fs-url-'));
  const dir = path.join(top, 'a%20b #é');
  fs.mkdirSync(dir);
  try {
    await body(dir);
    counts.passed++;
    console.log(`ok - ${title}`);
  } catch (error) {
    counts.failed++;
    console.log(`not ok - ${title}\n${error.stack}`);
  } finally {
    process.chdir(os.tmpdir());
    fs.rmSync(top, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function report() {
  console.log(`${counts.passed} passed, ${counts.failed} failed`);
  process.exit(counts.failed === 0 ? 0 : 1);
}
