// Whatever compiles against the release compiles now, and has the same types.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { RELEASE, whyMissing } from '../../scripts/release.js';
import { fill, root, tempFolder } from '../support/folders.js';
import { project } from '../support/project.js';
import { run } from '../support/run.js';
import { exportingProgram, probeProgram, probes } from '../types/probes.js';

t.setTimeout(600_000);
const compilers = { 5.4: 'ts-old', latest: 'ts-new' };
const nodeTypes = { '20.0.0': 'node-old', latest: 'node-new' };

/** For each line of `file` with an error: the type that it shows, or `'fails'` if the probe itself does. */
function findingsIn(output, file) {
  const findings = new Map();
  for (const [, line, message] of output.matchAll(
    new RegExp(`^${file}\\((\\d+),\\d+\\): error (.*)`, 'gm'),
  )) {
    const type = /^TS2322: Type '(.*)' is not assignable to type 'never'/.exec(message)?.[1];
    // The order of a union's members depends on which the compiler met first.
    const words = type
      ?.match(/\w+|[^\w\s]/g)
      .sort()
      .join(' ');
    findings.set(
      Number(line),
      findings.get(Number(line)) === 'fails' ? 'fails' : (words ?? 'fails'),
    );
  }
  return findings;
}

/** Builds the release by its own scripts, which write its declarations. */
function installRelease(t, place) {
  const source = tempFolder(t);
  run(root, 'git', 'archive', '--output', `${source}/all.tar`, RELEASE);
  run(source, 'tar', 'xf', 'all.tar');
  fs.symlinkSync(`${root}node_modules`, `${source}/node_modules`);
  run(source, 'node', 'scripts/build.js');
  fs.cpSync(`${source}/dist`, `${place}/dist`, { recursive: true });
  // TypeScript would take two packages of one name and version for the same.
  const manifest = fs.readFileSync(`${source}/package.json`, 'utf8');
  fs.writeFileSync(`${place}/package.json`, manifest.replace('"fs-url"', '"released"'));
}

t.test('beside the release', { skip: whyMissing(), timeout: 600_000 }, async (t) => {
  const dir = project(t, [
    '--no-bin-links',
    ...Object.entries(compilers).map(([version, name]) => `${name}@npm:typescript@${version}`),
    ...Object.entries(nodeTypes).map(
      ([version, name]) => `@types/${name}@npm:@types/node@${version}`,
    ),
  ]);
  installRelease(t, `${dir}/node_modules/released`);

  function compile(compiler, types, program, options) {
    const files = { 'before.mts': program('released'), 'after.mts': program('fs-url') };
    const compilerOptions = {
      module: 'node16',
      target: 'es2022',
      types: [types],
      strict: true,
      skipLibCheck: true,
      noErrorTruncation: true,
      ...options,
    };
    fill(dir, {
      ...files,
      'tsconfig.json': JSON.stringify({ compilerOptions, files: Object.keys(files) }),
    });
    const tsc = `node_modules/${compiler}/bin/tsc`;
    const { stdout } = spawnSync(process.execPath, [tsc], {
      cwd: dir,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    return Object.keys(files).map((file) => findingsIn(stdout, file));
  }

  for (const [version, compiler] of Object.entries(compilers)) {
    for (const [typesVersion, types] of Object.entries(nodeTypes)) {
      const title = `TypeScript ${version}, @types/node ${typesVersion}`;
      const [before, after] = compile(compiler, types, probeProgram, { noEmit: true });
      const compiled = probes
        .map((probe, i) => [probe, before.get(i + 2), after.get(i + 2)])
        .filter(([, was]) => was !== 'fails');
      t.strictSame(
        compiled.filter(([, was, is]) => was !== is),
        [],
        title,
      );
      t.ok(compiled.filter(([, type]) => type).length > 700, `${compiled.length} probes compile`);

      const declaring = { declaration: true, emitDeclarationOnly: true, outDir: 'out' };
      const [unnamedBefore, unnamed] = compile(compiler, types, exportingProgram, declaring);
      t.strictSame(
        [...unnamed.keys()].filter((line) => !unnamedBefore.has(line)),
        [],
      );
    }
  }
});
