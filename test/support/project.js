// The files in test/toolchains run other people's tools on the packed package. They need the npm
// registry, so `npm run test:toolchains` runs them, and `npm test` does not.
import fs from 'node:fs';
import { fill, root, tempFolder } from './folders.js';
import { run } from './run.js';

/** A new project outside the checkout, with the tarball and `tools` installed. */
export function project(t, tools, files = {}) {
  t.setTimeout(600_000);
  const dir = `${tempFolder(t)}/my app`;
  fill(dir, { 'package.json': '{"private":true}', ...files });
  const tarball = run(dir, 'npm', 'pack', '--silent', '--ignore-scripts', root).trim();
  run(dir, 'npm', 'install', '--no-audit', '--prefer-offline', `./${tarball}`, ...tools);
  return dir;
}

/** The examples of a page that are marked for `runner`, by the name in their first line. */
export function documented(runner, name = 'testing.md') {
  const page = fs.readFileSync(`${root}docs/${name}`, 'utf8');
  const blocks = new RegExp(String.raw`^\x60{3}c?js ${runner}\n(// (\S+)\n.*?)^\x60{3}`, 'gms');
  return Object.fromEntries([...page.matchAll(blocks)].map(([, code, name]) => [name, code]));
}

/** Asserts that each of `files` ran and passed, by the JSON report that Jest and Vitest share. */
export function expectPasses(t, dir, files, ...command) {
  run(dir, 'node', ...command, '--outputFile=report.json');
  const { testResults } = JSON.parse(fs.readFileSync(`${dir}/report.json`, 'utf8'));
  const tests = Object.keys(files).filter((name) => name.includes('.test.'));
  t.strictSame(
    testResults.map(({ name, status }) => `${name.slice(dir.length + 1)} ${status}`).sort(),
    tests.map((name) => `${name} passed`).sort(),
  );
}
