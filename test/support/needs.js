// What a test may need of the machine. Without it, the test skips itself and gives the reason.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const isPosix = () => process.platform !== 'win32';

/** Whether `attempt` succeeds in an empty folder. */
function worksOnDisk(attempt) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'fs-url-'));
  try {
    return attempt(dir);
  } catch {
    return false;
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}

function makesLinks(dir) {
  // Under Wine, this reports success and makes nothing.
  fs.symlinkSync('target', `${dir}/link`);
  return fs.readlinkSync(`${dir}/link`) === 'target';
}

function keepsBytes(dir) {
  const name = Buffer.from([0xe9]);
  fs.writeFileSync(Buffer.concat([Buffer.from(`${dir}/`), name]), '');
  return name.equals(fs.readdirSync(dir, 'buffer')[0]);
}

function mountsPrivately() {
  return spawnSync('unshare', ['-Urm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;
}

const features = {
  bytes: ['names that are not UTF-8', () => worksOnDisk(keepsBytes)],
  glob: ['the glob of Node 22', () => fs.globSync !== undefined],
  links: ['symbolic links', () => worksOnDisk(makesLinks)],
  modes: ['POSIX modes and owners', isPosix],
  namespaces: ['a mount namespace', mountsPrivately],
  posix: ['POSIX paths and names', isPosix],
  proc: ['/proc', () => isPosix() && fs.existsSync('/proc/self/fd')],
  shell: ['a POSIX shell and its tools', isPosix],
};
const answers = new Map();

export function has(feature) {
  const [, probe] = features[feature];
  if (!answers.has(feature)) answers.set(feature, probe());
  return answers.get(feature);
}

/** The options of a test: `t.test('…', needs('links', 'proc'), body)`. */
export function needs(...wanted) {
  const missing = wanted.find((feature) => !has(feature));
  return { skip: missing !== undefined && `it needs ${features[missing][0]}` };
}
