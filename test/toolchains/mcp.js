// The recipe for an MCP file server, run as it stands with the SDK's own client. It changes only a temporary folder.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import t from 'tap';
import { url } from '../../build/index.js';
import { tempFolder, urlOf } from '../support/folders.js';
import { documented } from '../support/manual.js';
import { project } from '../support/project.js';
import { rootAt } from '../support/roots.js';

const dir = project(t, ['@modelcontextprotocol/sdk@1', 'zod@4'], documented('mcp', 'recipes.md'));
const sdk = (name) => createRequire(`${dir}/`)(`@modelcontextprotocol/sdk/${name}.js`);

t.test('the file server', async (t) => {
  const top = tempFolder(t, {
    'C# one/50% off.md': 'sale',
    'C# one/a/b.md': '',
    'two/': '',
    'out/secret.md': 'secret',
  });
  fs.symlinkSync('../out', `${top}/C# one/link`);
  const [one, two, out] = ['C# one', 'two', 'out'].map((name) => urlOf(`${top}/${name}`));
  const client = new (sdk('client/index').Client)(
    { name: 'test', version: '1.0.0' },
    { capabilities: { roots: {} } },
  );
  client.setRequestHandler(sdk('types').ListRootsRequestSchema, () => ({
    roots: [{ uri: one }, { uri: `${two}/` }],
  }));
  await client.connect(
    new (sdk('client/stdio').StdioClientTransport)({
      command: process.execPath,
      args: ['server.mjs'],
      cwd: dir,
    }),
  );
  t.teardown(() => client.close());
  async function call(name, args) {
    const { content, isError } = await client.callTool({ name, arguments: args });
    return (isError ? 'Error: ' : '') + content[0].text;
  }

  const sale = `${one}/50%25%20off.md`;
  t.equal(await call('list', { uri: one }), [sale, `${one}/a`, `${one}/link`].join('\n'));
  t.equal(await call('read', { uri: sale }), 'sale');
  t.equal(await call('search', { uri: one, pattern: '**/*.md' }), `${sale}\n${one}/a/b.md`);
  t.equal(await call('write', { uri: `${two}/a b%23`, text: 'new' }), `${two}/a%20b%23`);
  t.equal(await call('move', { uri: `${two}/a%20b%23`, to: `${two}/c` }), `${two}/c`);
  t.equal(fs.readFileSync(`${top}/two/c`, 'utf8'), 'new');

  t.equal(await call('search', { uri: one, pattern: 'link/*' }), '');
  const refused = [
    ['search', { uri: one, pattern: '../out/*' }],
    ['search', { uri: `${one}/link`, pattern: '*' }],
    ['read', { uri: `${one}/link/secret.md` }],
    ['read', { uri: `${out}/secret.md` }],
    ['write', { uri: `${one}/link/new`, text: '' }],
    ['write', { uri: `${two}/c#1`, text: '' }],
    ['move', { uri: sale, to: `${out}/moved` }],
  ];
  for (const [name, args] of refused)
    t.match(await call(name, args), /^Error: (Refused|No one root)/);
  t.strictSame(fs.readdirSync(`${top}/out`), ['secret.md']);
});

t.test('the variable of a resource template is still escaped', async (t) => {
  const root = await rootAt(t, tempFolder(t, { 'a b': 'meant', 'a%20b': 'another' }));
  const { name } = new (sdk('server/mcp').ResourceTemplate)('notes:///{name}', {
    list: undefined,
  }).uriTemplate.match('notes:///a%20b');
  t.strictSame(
    [await root.readFile(`./${name}`, 'utf8'), await root.readFile(url`${name}`, 'utf8')],
    ['meant', 'another'],
  );
});
