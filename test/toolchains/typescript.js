import fs from 'node:fs';
import t from 'tap';
import { fill, root } from '../support/folders.js';
import { run } from '../support/run.js';
import { project } from '../support/project.js';

const source = fs.readFileSync(`${root}test/types/namespaces.ts`, 'utf8');
const usage = fs.readFileSync(`${root}test/types/usage.ts`, 'utf8');

const modern = [
  ['node16', 'node16', 'main.cts', 'main.mts', 'usage.mts'],
  ['esnext', 'bundler', 'main.ts', 'usage.mts'],
];
const versions = { 5.4: [['commonjs', 'node10', 'main.ts'], ...modern], latest: modern };

for (const [version, setups] of Object.entries(versions)) {
  t.test(`TypeScript ${version}`, async (t) => {
    const dir = project(t, [`typescript@${version}`, '@types/node@20', 'memfs@4'], {
      'main.ts': source,
      'main.cts': source,
      'main.mts': source,
      'usage.mts': usage,
    });
    for (const [module, moduleResolution, ...files] of setups) {
      const compilerOptions = {
        module,
        moduleResolution,
        target: 'es2022',
        types: ['node'],
        strict: true,
        esModuleInterop: true,
        declaration: true,
        skipLibCheck: true,
        outDir: moduleResolution,
      };
      fill(dir, { 'tsconfig.json': JSON.stringify({ compilerOptions, files }) });
      t.equal(run(dir, 'node', 'node_modules/typescript/bin/tsc'), '', moduleResolution);
      if (moduleResolution === 'bundler') continue;
      for (const file of files.filter((name) => name.startsWith('main'))) {
        const output = `${moduleResolution}/${file.replace(/ts$/, 'js')}`;
        t.equal(run(dir, 'node', output), 'package.json true\n', output);
      }
    }
  });
}
