// Runs every example in the docs. `code; // => value` and `code; // ERR_CODE` become assertions.
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { fill, installInto, root, tempFolder } from '../support/folders.js';
import { pages } from '../support/manual.js';
import { run } from '../support/run.js';

const files = {
  'data.json': '{"a":1}',
  'template.html': '<p>Hello</p>',
  'notes/': '',
  'assets/C#.json': '{}',
  'job.js': '',
  'worker.js': "require('node:worker_threads').parentPort.postMessage('done')",
  'm.wasm': Buffer.from('0061736d01000000', 'hex'),
};

const EXAMPLE = /^ *```(c?js)\n(.*?)^ *```/gms;

const top = tempFolder(t);
installInto(top, ['memfs', 'typescript-eslint']);

function asTest(code) {
  const assert = "process.getBuiltinModule('node:assert').strict";
  return code
    .replace(/^(.+); \/\/ => (.+)$/gm, `;${assert}.deepEqual($1, $2);`)
    .replace(
      /^(.+); \/\/ (ERR_\w+)$/gm,
      `await ${assert}.rejects(async () => $1, { code: '$2' });`,
    );
}

let count = 0;
for (const page of pages) {
  t.test(page, async (t) => {
    const text = fs.readFileSync(root + page, 'utf8');
    for (const [, language, code] of page === 'README.md' ? [] : text.matchAll(EXAMPLE)) {
      // Each example has a folder of its own, and names only files in it.
      const script = language === 'js' ? 'example.mjs' : 'example.cjs';
      const dir = fill(`${top}/a%20b #${++count}`, { ...files, [script]: asTest(code) });
      t.doesNotThrow(() => run(dir, 'node', script, 'data.json'), code.split('\n')[0]);
    }
    for (const [, file, anchor] of text.matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = fs.readFileSync(
        file ? path.join(root, page, '..', file) : root + page,
        'utf8',
      );
      const anchors = [...target.matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      t.ok(anchor === undefined || anchors.includes(anchor), `the link to ${file}#${anchor ?? ''}`);
    }
  });
}

t.test('each example of the README, pasted into a new project', async (t) => {
  const examples = [...fs.readFileSync(`${root}README.md`, 'utf8').matchAll(EXAMPLE)];
  t.ok(examples.length > 3);
  for (const [, , code] of examples) {
    const dir = fill(`${top}/a%20b #${++count}`, { 'package.json': '{}', 'main.mjs': code });
    const printed = [...code.matchAll(/^ *console\.log\(.*\); \/\/ (.*)$/gm)].map(
      ([, line]) => `${line}\n`,
    );
    t.equal(run(dir, 'node', 'main.mjs'), printed.join(''), code.split('\n')[0]);
  }
});

t.test('each export that Node lacks has a heading', async (t) => {
  const text = pages.map((page) => fs.readFileSync(root + page, 'utf8')).join('\n');
  const headings = text.match(/^#+ .*/gm).join('\n');
  const theirs = await Promise.all(
    ['node:fs', 'node:fs/promises', 'node:path'].map((id) => import(id)),
  );
  for (const id of ['fs-url', 'fs-url/path', 'fs-url/fetch', 'fs-url/root']) {
    const own = Object.entries((await import(id)).default).filter(
      ([name]) => !theirs.some((module) => name in module),
    );
    t.strictSame(
      own.map(([name]) => name).filter((name) => !headings.includes(`\`${name}\``)),
      [],
    );
  }
});

t.test('the config of the lint page, as it stands', async (t) => {
  const page = fs.readFileSync(`${root}docs/lint.md`, 'utf8');
  const code = "import { rm } from 'fs-url'; rm(process.argv[2]);";
  const dir = fill(`${top}/lint`, {
    'eslint.config.mjs': /\/\/ eslint\.config\.mjs[^`]+/.exec(page)[0],
    'a.js': code,
    'b.ts': `${code} export type A = string;`,
  });
  const eslint = `${root}node_modules/eslint/bin/eslint.js`;
  const { stdout } = t.throws(() => run(dir, 'node', eslint, '.'));
  t.match(stdout, /a\.js\s.*no-native-path[^]*b\.ts\s.*no-native-path/);
});

t.test('npm start', async (t) => {
  const output = run(root, 'node', 'examples/tour.js', '.npmrc');
  t.match(output, /import\.meta\.resolve\(\): fs-url \d.*\nAnd with fs-url\/compat: MIT/);
  t.match(output, 'C# is listed as C%23, and holds: notes on C#');
  t.match(output, /ERR_FS_URL_LOSSY: Refused[^]*\.npmrc has \d+ bytes/);
});
