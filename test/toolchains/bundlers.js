import fs from 'node:fs';
import t from 'tap';
import { fill } from '../support/folders.js';
import { run } from '../support/run.js';
import { project } from '../support/project.js';

const reader = (ref) => `
  import { createFs, readFile } from 'fs-url';
  console.log(await ${ref});`;

const app = project(
  t,
  ['vite@8', 'rollup@4', '@rollup/plugin-node-resolve', '@oven/bun-linux-x64@1'],
  {
    'package.json': '{"type":"module"}',
    'src/based.js': reader("createFs({ base: import.meta.url }).readFile('./data.txt', 'utf8')"),
    'src/resolved.js': reader("readFile(import.meta.resolve('./data.txt'), 'utf8')"),
    'src/data.txt': 'source',
  },
);

const builders = {
  Rollup: (entry) => ['rollup/dist/bin/rollup', entry, '-p', 'node-resolve', '-d', 'out'],
  Vite: (entry) => ['vite/bin/vite.js', 'build', '--ssr', entry, '--outDir', 'out'],
};
for (const [name, command] of Object.entries(builders)) {
  t.test(`${name} makes import.meta the bundle’s own`, async (t) => {
    fill(app, { 'vite.config.js': 'export default { ssr: { noExternal: true } };' });
    for (const entry of ['based.js', 'resolved.js']) {
      const [program, ...args] = command(`src/${entry}`);
      run(app, 'node', `node_modules/${program}`, ...args);
      t.notMatch(fs.readFileSync(`${app}/out/${entry}`, 'utf8'), /^import .*fs-url/m);
      t.equal(run(fill(app, { 'out/data.txt': 'deployed' }), 'node', `out/${entry}`), 'deployed\n');
    }
  });
}

t.test('a Vite id is a native path and a query', async (t) => {
  fill(app, {
    'a%20b/main.js': "import text from './note.txt?loud'; console.log(text);",
    'a%20b/note.txt': 'hello',
    'vite.config.js': `
      import { Path, readFile } from 'fs-url';
      async function load(id) {
        if (!id.endsWith('?loud')) return undefined;
        const text = await readFile(new Path(id.split('?')[0]), 'utf8');
        return { code: 'export default ' + JSON.stringify(text.toUpperCase()), moduleType: 'js' };
      }
      export default { plugins: [{ name: 'loud', enforce: 'pre', load }] };`,
  });
  const [program, ...args] = builders.Vite('a%20b/main.js');
  run(app, 'node', `node_modules/${program}`, ...args);
  t.equal(run(app, 'node', 'out/main.js'), 'HELLO\n');
});

t.test('a file that bun build --compile embeds', async (t) => {
  fill(app, {
    'src/embedded.js': `
      import { Path, readFile } from 'fs-url';
      import { fetch } from 'fs-url/fetch';
      import file from './data.txt' with { type: 'file' };
      const response = await fetch(new Path(file).toURL().href);
      console.log(await readFile(new Path(file), 'utf8'), await response.text());`,
  });
  const bun = `${app}/node_modules/@oven/bun-linux-x64/bin/bun`;
  fs.chmodSync(bun, 0o755);
  run(app, bun, 'build', '--compile', 'src/embedded.js', '--outfile', 'program');
  t.equal(run(app, `${app}/program`), 'source source\n');
});
