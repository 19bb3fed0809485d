// A program whose errors print the types that TypeScript infers. Each line assigns one value to `never`.
import { operations } from '../../build/facade/operations.js';
import { launchers } from '../../build/process/launchers.js';

const CALLBACK = '(...args) => { const _: never = args; }';
// prettier-ignore
const READING = [
  "'utf8'", "'buffer'", '{ encoding }', 'options', '{ withFileTypes: true }', "{ withFileTypes: true, encoding: 'buffer' }",
  '{ buffer: new Uint8Array(1) }', '{ buffer: (size: number) => new Uint16Array(size) }',
];
const STATS = ['{ bigint: true }', '{ throwIfNoEntry: false }', 'options'];
// prettier-ignore
const LAUNCHING = [
  "['a']", "{ cwd: at, encoding: 'utf8' }", "['a'], { encoding: 'buffer' }", "['a'], { cwd: at, stdio: 'inherit' }",
  "{ stdio: ['pipe', 'ignore', 'pipe'] }", 'options',
];

/** What can follow the locations of a function, other than nothing and a callback. */
function restOf(name) {
  if (/^(read|real|mkdtemp$|watch$)/.test(name)) return READING;
  if (/stat/.test(name)) return STATS;
  if (name === 'glob') return ['{ cwd: at }', '{ cwd: at, withFileTypes: true }'];
  if (/^(mkdir|rm|cp)/.test(name)) return ['{ recursive: true }'];
  if (/own$|times$/.test(name)) return ['1, 1'];
  return /File$|Stream$/.test(name) ? ["'utf8'", '1'] : ['1'];
}

function callsOf(callee, starts, rests, takesCallback) {
  const lists = starts.flatMap((start) => [start, ...rests.map((rest) => `${start}, ${rest}`)]);
  const calls = lists.map((list) => `const _: never = ${callee}(${list});`);
  if (!takesCallback) return calls;
  const promisified = lists.map((list) => `const _: never = promisify(${callee})(${list});`);
  return [...calls, ...lists.map((list) => `${callee}(${list}, ${CALLBACK});`), ...promisified];
}

function probesOf(module, name, count, rests) {
  const callee = `${module}.${name}`;
  const original = `typeof node_${callee}`;
  const starts =
    count === 0 ? ["'*'"] : ["'a'", 'at'].map((each) => Array(count).fill(each).join());
  return [
    ...callsOf(callee, starts, rests, module !== 'promises' && !name.endsWith('Sync')),
    `const _: never = null! as ReturnType<typeof ${callee}>;`,
    `const _: Parameters<typeof ${callee}> = null! as Parameters<${original}>;`,
    `const _: ${original} = ${callee};`,
  ];
}

const functions = [
  ...Object.entries(operations)
    .filter(([name]) => /^[a-z]/.test(name))
    .flatMap(([name, { locations }]) =>
      [
        ['promises', name],
        ['fs', name],
        ['fs', `${name}Sync`],
      ].map((each) => [...each, locations.length, restOf(name)]),
    ),
  ...['realpath', 'realpathSync'].map((name) => ['fs', `${name}.native`, 1, READING]),
  ...Object.entries(launchers).map(([name, { first }]) => [
    'cp',
    name,
    first === 'shell' ? 0 : 1,
    LAUNCHING,
  ]),
];

const others = [
  'const _: never = new Worker(at);',
  "const _: never = new Worker('a', { eval: true });",
  'const _: typeof node_threads.Worker = Worker;',
  'class Pool extends Worker { constructor() { super(at); } }',
  'const _: never = Worker.once;',
  'const _: never = new fs.ReadStream(at);',
  'const _: typeof fs = fs.createFs();',
  ...['decodeName', 'toURL', 'url'].map(
    (name) => `fs.createFs().${name} = fs.${name}; fs.${name} = promises.${name};`,
  ),
  'const _: promises.PromiseFs = promises;',
  'fs.createFs().toPath = fs.toPath; fs.createFs().Path = fs.Path; promises.createFs().rm = promises.rm;',
];

export const probes = [...functions.flatMap((each) => probesOf(...each)), ...others];

const header = (id) => `
  import * as node_cp from 'node:child_process';
  import * as node_fs from 'node:fs';
  import * as node_promises from 'node:fs/promises';
  import { promisify } from 'node:util';
  import * as node_threads from 'node:worker_threads';
  import promises from '${id}';
  import cp from '${id}/child_process';
  import fs from '${id}/fs';
  import { Worker } from '${id}/worker_threads';
  declare const at: fs.Path, encoding: BufferEncoding | null, options: any;`;

/** The program for the package `id`. The probe at an index is on the line after that index. */
export const probeProgram = (id) =>
  [header(id).replaceAll('\n', ''), ...probes.map((probe) => `{ ${probe} }`)].join('\n');

/** A program that exports each function, so that its type must have a name in a declaration file. */
export const exportingProgram = (id) =>
  [
    header(id).replaceAll('\n', ''),
    ...functions.map(([module, name], i) => `export const f${i} = ${module}.${name};`),
  ].join('\n');
