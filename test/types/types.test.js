import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import ts from 'typescript';
import { root, tempFolder } from '../support/folders.js';

const common = ['usage.ts', 'namespaces.ts'];
const versions = { 'types-node-20': common, '@types/node': [...common, 'newest.ts'] };

for (const [types, files] of Object.entries(versions)) {
  t.test(`a user’s code compiles with ${types}`, async (t) => {
    const dir = tempFolder(t, { 'package.json': '{"type":"module"}', 'node_modules/@types/': '' });
    for (const part of ['package.json', 'dist']) {
      fs.cpSync(root + part, `${dir}/node_modules/fs-url/${part}`, { recursive: true });
    }
    fs.symlinkSync(`${root}node_modules/${types}`, `${dir}/node_modules/@types/node`, 'junction');
    fs.symlinkSync(`${root}node_modules/memfs`, `${dir}/node_modules/memfs`, 'junction');
    for (const file of files) fs.copyFileSync(new URL(file, import.meta.url), `${dir}/${file}`);

    const { options } = ts.convertCompilerOptionsFromJson(
      {
        strict: true,
        exactOptionalPropertyTypes: true,
        declaration: true,
        module: 'nodenext',
        target: 'es2022',
        lib: ['es2022'],
        types: ['node'],
        typeRoots: ['node_modules/@types'],
      },
      dir,
    );
    const program = ts.createProgram(
      files.map((file) => `${dir}/${file}`),
      options,
    );
    const sources = program.getSourceFiles();
    const nodeTypes = sources.filter(({ fileName }) => /node[^/]*\/fs\.d\.ts$/.test(fileName));
    t.strictSame(
      nodeTypes.map(({ fileName }) => fs.realpathSync(fileName)),
      [fs.realpathSync(`${root}node_modules/${types}/fs.d.ts`)],
    );
    // The package's own declarations are checked too; other people's are not.
    const ours = sources.filter(
      ({ fileName }) => path.resolve(fileName).startsWith(dir) && !fileName.includes('@types'),
    );
    t.ok(ours.length > files.length);
    const problems = ours.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
    t.equal(ts.formatDiagnostics(problems, ts.createCompilerHost(options)), '');
  });
}
