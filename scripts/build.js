// Builds `lib/` into `build/` (one file for each source, for the tests) and `dist/` (what is shipped).
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import esbuild from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const entries = fs.readdirSync('lib').flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? []);
const read = (file) => fs.readFileSync(file, 'utf8');

function compile() {
  for (const folder of ['build', 'dist']) fs.rmSync(folder, { recursive: true, force: true });
  const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
  const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

/** An entry point as it is shipped. */
function entrySource(name) {
  const source = read(`build/${name}.js`);
  const [, members] = /^export default (\w+);$/m.exec(source);
  // A re-export from Node gives TypeScript the class, but fails to link against a partial mock.
  const fromNode = /^export (\{[^}]*\}) from 'node:.*';$/gm;
  return [
    // esbuild makes a chunk for each set of entry points that share code, and every file slows
    // the start. With this import there are two: what `path` shares, and what the rest do.
    /^(?:eslint|path)$/.test(name)
      ? ''
      : "import './facade/index.js'; import './process/index.js';",
    source.replace(fromNode, ''),
    ...[...source.matchAll(fromNode)].map(([, names]) => `export const ${names} = ${members};`),
    // What Node's `require()` returns. TypeScript before 5.6 could not read it in a declaration.
    `export { ${members} as 'module.exports' };`,
  ].join('\n');
}

const asShipped = {
  name: 'as-shipped',
  setup(build) {
    // Resolved here, so that `sideEffects: false` does not drop the import above.
    build.onResolve({ filter: /^\./ }, (file) => ({ path: path.join(file.resolveDir, file.path) }));
    build.onLoad({ filter: /[\\/]build[\\/]\w+\.js$/ }, (file) => ({
      contents: entrySource(path.basename(file.path, '.js')),
    }));
  },
};

function bundle(names) {
  return esbuild.build({
    entryPoints: names.map((name) => path.resolve(`build/${name}.js`)),
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [asShipped],
  });
}

/** The same files in CommonJS, for loaders that cannot `require()` an ES module, such as Jest's. */
async function convertToCommonJS() {
  for (const file of fs.readdirSync('dist').filter((name) => name.endsWith('.js'))) {
    const isEntry = entries.includes(path.basename(file, '.js'));
    await esbuild.build({
      // From a string, which gets the default import of a mocked module as Jest's users expect it.
      stdin: { contents: read(`dist/${file}`), resolveDir: 'dist' },
      outfile: `dist/cjs/${file}`,
      bundle: true,
      format: 'cjs',
      platform: 'node',
      // Not `mime`, which is an ES module too.
      external: ['./chunk-*'],
      footer: { js: isEntry ? 'module.exports = module.exports.default;' : '' },
    });
  }
  fs.copyFileSync('node_modules/mime/LICENSE', 'dist/cjs/LICENSE.mime');
  fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
}

/**
 * Makes each default export the module itself, as @types/node does. `fs.Stats` is then a type, and
 * so is every other that the user's version declares.
 */
function declareModule(name) {
  const file = `dist/cjs/${name}.d.ts`;
  fs.writeFileSync(file, read(file).replace(/^export default \w+;\r?\n/m, ''));
  const from = `'./cjs/${name}.js'`;
  fs.writeFileSync(
    `dist/${name}.d.ts`,
    `import members = require(${from});\nexport * from ${from};\nexport default members;\n`,
  );
}

/** Lets a user's tests assign to the members of a default export. */
function declareWritable(file) {
  const constant = /^export declare const (?=\w+: (?!unique symbol))/gm;
  fs.writeFileSync(file, read(file).replace(constant, 'export declare let '));
}

compile();
await bundle(entries.filter((name) => name !== 'eslint'));
// Apart, or what it shares with `path` alone would be a third chunk.
await bundle(['eslint']);
await convertToCommonJS();
entries.forEach(declareModule);
for (const file of fs.readdirSync('dist/cjs', { recursive: true })) {
  if (file.endsWith('.d.ts')) declareWritable(`dist/cjs/${file}`);
}
