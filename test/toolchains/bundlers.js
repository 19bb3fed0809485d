import fs from 'node:fs';
import t from 'tap';
import { fill } from '../support/folders.js';
import { run } from '../support/run.js';
import { project } from '../support/project.js';

const app = project(t, ['vite@8', '@oven/bun-linux-x64@1'], {
  'package.json': '{"type":"module"}',
  'src/data.txt': 'source',
});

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
  run(
    app,
    'node',
    'node_modules/vite/bin/vite.js',
    'build',
    '--ssr',
    'a%20b/main.js',
    '--outDir',
    'out',
  );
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
