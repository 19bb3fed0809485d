// A released commit, taken from git and compiled, so that tests and benchmarks can run beside it.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import esbuild from 'esbuild';

/** The newest release. `FS_URL_RELEASE` names another commit. */
export const RELEASE = process.env.FS_URL_RELEASE ?? 'f089733';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const git = (...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });

/** Why `commit` cannot be had, or `false` if it can. */
export function whyMissing(commit = RELEASE) {
  const { status } = spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd });
  return status !== 0 && `this clone lacks the commit ${commit}; try "git fetch --unshallow"`;
}

/** Gives the URL of a folder that has the commit's entry points, as `build/` has the working tree's. */
export function buildOf(commit = RELEASE) {
  const hash = git('rev-parse', `${commit}^{commit}`).trim();
  const dir = path.join(cwd, 'node_modules/.cache/fs-url', hash);
  // It is written last, so a folder that has it is whole.
  const manifest = path.join(dir, 'package.json');
  if (!fs.existsSync(manifest)) {
    for (const file of git('ls-tree', '-r', '--name-only', `${hash}:lib`).trim().split('\n')) {
      const options = { loader: 'ts', target: 'es2023' };
      const { code } = esbuild.transformSync(git('show', `${hash}:lib/${file}`), options);
      fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
      fs.writeFileSync(path.join(dir, file.replace(/\.ts$/, '.js')), code);
    }
    fs.writeFileSync(manifest, '{ "type": "module" }\n');
  }
  return pathToFileURL(dir + path.sep).href;
}
