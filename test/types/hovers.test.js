// What an editor shows, by TypeScript's language service on the files of the package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import t from 'tap';
import ts from 'typescript';
import { operationOf } from '../../build/facade/operations.js';
import { launchers } from '../../build/process/launchers.js';
import { root, tempFolder } from '../support/folders.js';

const dir = tempFolder(t, { 'package.json': '{"type":"module"}', 'node_modules/@types/': '' });
for (const part of ['package.json', 'dist'])
  fs.cpSync(root + part, `${dir}/node_modules/fs-url/${part}`, { recursive: true });
fs.symlinkSync(`${root}node_modules/@types/node`, `${dir}/node_modules/@types/node`, 'junction');

const file = `${dir}/main.ts`;
let [text, version] = ['', 0];
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    target: ts.ScriptTarget.ES2022,
  }),
  getCurrentDirectory: () => dir,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => String(name === file && version),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
});

/** Puts `source` in the editor, and gives the place of each `‸` in it. */
function open(source) {
  [text, version] = [source.replaceAll('‸', ''), version + 1];
  return [...source.matchAll(/‸/g)].map(({ index }, i) => index - i);
}

const plain = (parts) => ts.displayPartsToString(parts);
const docOf = ({ documentation, tags = [] }) =>
  [documentation, ...tags.map((tag) => tag.text)].map(plain).join('\n');
const hover = (at) => service.getQuickInfoAtPosition(file, at);
const REFERENCE = /A string is a URL reference.*`new Path\(path\)`/;
const ESCAPED = /Names come back escaped/;

/** Each owner's text, the head of a file that has it, and the names that the running Node has there. */
async function ownersOf(id, takesLocation) {
  const names = Object.keys((await import(id)).default).filter(takesLocation);
  const head = `import whole, { ${names.join()} } from '${id}';`;
  const instance = /fs-url(\/fs)?$/.test(id)
    ? [['instance.', `${head} const instance = whole.createFs();`, names]]
    : [];
  return [['', head, names], ['whole.', head, names], ...instance];
}

const HELPERS = new Set(['openRoot', 'readJson', 'toPath', 'toURL', 'writeJson']);
// @types/node does not declare these.
const UNDECLARED = /^(?:File\w+Stream|mkstemp|openAsBlobSync)/;
const inFs = (name) => (operationOf(name) && !UNDECLARED.test(name)) || HELPERS.has(name);
const site = await (await import('fs-url/root')).openRoot(new URL('./', import.meta.url));
await site.close();
const owners = [
  ...(await ownersOf('fs-url', inFs)),
  ...(await ownersOf('fs-url/fs', inFs)),
  ...(await ownersOf('fs-url/child_process', (name) => name in launchers)),
  ...(await ownersOf('fs-url/worker_threads', (name) => name === 'Worker')),
  ...(await ownersOf('fs-url/fetch', (name) => name === 'fetch')),
  ...(await ownersOf('fs-url/root', inFs)),
  ...(await ownersOf(
    'fs-url/path',
    (name) => !/^(decodeName|delimiter|Path|posix|sep|url)$/.test(name),
  )),
  [
    'root.',
    "import type { Root } from 'fs-url/root'; declare const root: Root;",
    Object.keys(site).filter(inFs),
  ],
];

for (const [owner, head, names] of owners) {
  t.test(`${/'.*'/.exec(head)} ${owner}`, async (t) => {
    const lines = names.map(
      (name) => `${/^[A-Z]/.test(name) ? 'new ' : ''}${owner}‸${name}(‸'a');`,
    );
    const places = open([head, ...lines].join('\n'));
    const faults = names.flatMap((name, i) => {
      const [at, inside] = places.slice(2 * i);
      // The constructor of this class is inferred, so only the class has a declaration and a comment.
      const hasSignature = name !== 'Utf8Stream';
      const { fileName, textSpan } =
        service.getDefinitionAtPosition(file, at)?.at(hasSignature ? -1 : 0) ?? assert.fail(name);
      const column = textSpan.start - ts.sys.readFile(fileName).lastIndexOf('\n', textSpan.start);
      const docs = {
        hover: docOf(hover(at)),
        completion: docOf(service.getCompletionEntryDetails(file, at, name)),
        ...(hasSignature && {
          signature: docOf(service.getSignatureHelpItems(file, inside).items[0]),
        }),
      };
      const isTwin = /^[a-z]/.test(name) && (operationOf(name) || name in launchers);
      const expected = [
        REFERENCE,
        isTwin && /https:\/\/nodejs\.org\/api\//,
        operationOf(name)?.outcome && ESCAPED,
      ];
      const missing = Object.entries(docs).flatMap(([place, doc]) =>
        expected
          .filter((pattern) => pattern && !pattern.test(doc))
          .map((pattern) => `${name}: its ${place} lacks ${pattern}`),
      );
      return column > 40 ? [...missing, `${name} is defined at column ${column}`] : missing;
    });
    t.strictSame(faults, []);
  });
}

t.test('a location reads as FileRef, and each overload is there once', async (t) => {
  const [read, remove, ours, nodes] = open(`
    import * as node from 'node:fs/promises';
    import { Path, readdir, readFile, rm } from 'fs-url';
    ‸readFile('a', 'utf8'); ‸rm(new Path('a'), { recursve: true }); readdir(‸); node.readdir(‸);`);
  t.match(
    plain(hover(read).displayParts),
    /\(path: (FileRef \| \S*FileHandle|\S*FileHandle \| FileRef), .*Promise<string>/,
  );
  t.match(plain(hover(remove).displayParts), '(path: FileRef, ');
  const count = (at) => service.getSignatureHelpItems(file, at).items.length;
  t.equal(count(ours), count(nodes));
  t.match(
    service.getSemanticDiagnostics(file)[0].messageText,
    /^Object literal .*'recursve'.*Did you mean/,
  );
});

t.test('the options of createFs', async (t) => {
  const [cwd, base] = open(
    "import { createFs } from 'fs-url'; createFs({ ‸cwd: 'a' }); createFs({ ‸base: 'a' });",
  );
  t.match(docOf(hover(cwd)), /^The folder/);
  t.match(docOf(hover(base)), /for a folder use `cwd`/);
});

t.test('fs-url/compat has Node’s docs', async (t) => {
  const [ours, nodes] = open(`
    import compat from 'fs-url/compat/fs';
    import node from 'node:fs';
    compat.‸rmSync('a'); node.‸rmSync('a');`);
  t.match(docOf(hover(nodes)), /remove/i);
  t.equal(docOf(hover(ours)), docOf(hover(nodes)));
});
