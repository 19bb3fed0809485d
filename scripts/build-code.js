// Compiles and bundles the JavaScript. It checks no types, and takes about a second.
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';
import { entryPoints, moduleName, mustMatch, read } from './sources.js';

/** These export nothing of ours, so they are built apart, and load none of the strict modules. */
const COMPAT = ['compat-fs', 'compat-promises'];
/** The entry points with an `export { … } from 'node:…'`. */
const RE_EXPORTING = new Set(['child_process', 'fs', 'worker_threads']);
const FROM_NODE = /^export (\{[^}]*\}) from 'node:.*';$/gm;
/** The ESLint plugin is large, so it ships once, in the form that every loader takes. */
const PLUGIN = `import plugin from './cjs/eslint.js';
export const { configs, meta, rules } = plugin;
export { plugin as default, plugin as 'module.exports' };
`;

function commonOptions() {
  const { version } = JSON.parse(read('package.json'));
  const define = { PACKAGE_VERSION: JSON.stringify(version) };
  return { format: 'esm', platform: 'node', target: 'es2023', sourcesContent: false, define };
}

/** One file for each source, with a map that leads stack traces and coverage back to it. */
export function compile() {
  const options = { entryPoints: ['lib/**/*.ts'], outdir: 'build', sourcemap: true };
  return esbuild.build({ ...commonOptions(), ...options });
}

/** An entry point as it is shipped. */
function entrySource(name) {
  const file = `lib/${name}.ts`;
  let source = read(file);
  const [, members] = mustMatch(source, /^export default (\w+);$/m, file);
  if (RE_EXPORTING.has(name)) {
    // A re-export from Node gives TypeScript the class, but fails to link against a partial mock.
    const statements = mustMatch(source, FROM_NODE, file).join('\n');
    const fromMembers = statements.replace(FROM_NODE, `export const $1 = ${members};`);
    source = source.replace(FROM_NODE, '') + fromMembers;
  }
  // What Node's `require()` returns. TypeScript before 5.6 could not read it in a declaration.
  return `${source}\nexport { ${members} as 'module.exports' };`;
}

/** Has esbuild take `sourceOf(name)` for each entry point. */
function loadEntryPoints(build, sourceOf) {
  build.onLoad({ filter: /\.ts$/ }, (file) => {
    if (path.dirname(file.path) !== path.resolve('lib')) return undefined;
    return { contents: sourceOf(path.basename(file.path, '.ts')), loader: 'ts' };
  });
}

const onlyWhatIsUsed = {
  name: 'only-what-is-used',
  setup: (build) => loadEntryPoints(build, entrySource),
};

/** What an entry point loads, whether it uses all of that or not. */
function sharedBy(name) {
  if (name === 'path') return [];
  const ofEvery = ['lib/facade/builtin.ts', 'lib/facade/create-promises.ts'];
  return name === 'index' ? ofEvery : [...ofEvery, 'lib/facade/index.ts'];
}

/**
 * esbuild makes a chunk for each set of entry points that share code, and every file slows the start. With these
 * imports, `fs-url` has two: what `path` shares, and what the other strict modules do. Those have one or two more.
 */
const fewChunks = {
  name: 'few-chunks',
  setup(build) {
    const importsOf = (name) => sharedBy(name).map((file) => `import 'shared:${file}';`);
    loadEntryPoints(build, (name) => importsOf(name).join('') + entrySource(name));
    // Resolved here, so that `sideEffects: false` does not drop them.
    build.onResolve({ filter: /^shared:/ }, (file) => ({
      path: path.resolve(file.path.replace('shared:', '')),
    }));
  },
};

/** ES modules for the entry points `names`, and the chunks that they share. */
function bundle(names, plugin, options) {
  return esbuild.build({
    ...commonOptions(),
    entryPoints: names.map((name) => ({
      in: path.resolve(`lib/${name}.ts`),
      out: moduleName(name),
    })),
    outdir: 'dist',
    bundle: true,
    splitting: true,
    packages: 'external',
    plugins: [plugin],
    ...options,
  });
}

/** To Jest 29, `fs` and `node:fs` are two modules. This has a `require()` take whichever is mocked. */
const eitherSpelling = {
  name: 'either-spelling',
  setup(build) {
    build.onResolve({ filter: /^node:/, namespace: 'spellings' }, () => ({ external: true }));
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'spellings' }));
    build.onLoad({ filter: /^/, namespace: 'spellings' }, ({ path: id }) => ({
      contents: `
        const prefixed = require('${id}');
        const isReal = prefixed === process.getBuiltinModule('${id}');
        module.exports = isReal ? require('${id.replace('node:', '')}') : prefixed;`,
    }));
  },
};

/**
 * For loaders that cannot `require()` an ES module, such as Jest's. esbuild splits only ES modules, so each file
 * is converted from one. Here all entry points share their chunks, which keeps the package small.
 */
async function bundleCommonJS() {
  const { outputFiles } = await bundle(entryPoints(), fewChunks, { write: false });
  for (const { path: output, text } of outputFiles) {
    const file = path.basename(output);
    const entry = entryPoints().find((name) => file === `${moduleName(name)}.js`);
    await esbuild.build({
      // From a string, which gets the default import of a mocked module as Jest's users expect it.
      stdin: { contents: text, resolveDir: '.' },
      outfile: `dist/cjs/${entry ? `${entry}.js` : file}`,
      bundle: true,
      format: 'cjs',
      platform: 'node',
      // Not `mime`, which is only an ES module.
      external: ['./chunk-*', 'minimatch'],
      plugins: [eitherSpelling],
      footer: { js: entry ? 'module.exports = module.exports.default;' : '' },
    });
  }
  fs.copyFileSync('node_modules/mime/LICENSE', 'dist/cjs/LICENSE.mime');
  fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
}

/**
 * What `require()` gets from a loader that can take an ES module. Jest 30 is one, but `jest.mock` does not
 * reach the imports of that module, and no condition in `exports` tells Jest from Node.
 */
function writeSwitch(name) {
  fs.writeFileSync(
    `dist/${name}.cjs`,
    `// Jest's mocks reach only CommonJS. Jest gives each module a \`jest\` of its own, and so does Bun, which
// needs no help. In a bundle, this module has no path, and no neighbours.
const isJest = typeof jest === 'object' && jest !== globalThis.jest && !process.versions.bun && module.path;
if (isJest) module.exports = jest.requireActual('./cjs/${name}.js');
else module.exports = require('./${moduleName(name)}.js');
`,
  );
}

/** @param sourcemap whether `dist/` gets maps too. The package has none, since it has no `lib/` */
export async function buildCode({ sourcemap = false } = {}) {
  // A chunk's name changes with its contents.
  for (const file of fs.existsSync('dist') ? fs.readdirSync('dist', { recursive: true }) : []) {
    if (path.basename(file).startsWith('chunk-')) fs.rmSync(`dist/${file}`);
  }
  const strict = entryPoints().filter((name) => name !== 'eslint' && !COMPAT.includes(name));
  await Promise.all([
    compile(),
    bundle(strict, fewChunks, { sourcemap }),
    bundle(COMPAT, onlyWhatIsUsed, { sourcemap }),
    bundleCommonJS(),
  ]);
  fs.writeFileSync('dist/eslint.js', PLUGIN);
  [...strict, ...COMPAT].forEach(writeSwitch);
}
