// The source that follows from the tables: each function's export, type and doc comment. It reads the
// tables in `build/`, so the code must be compiled before this is imported.
import { fileURLToPath } from 'node:url';
import prettier from 'prettier';
import { fsForm, operations, promiseForm } from '../build/facade/operations.js';
import { descriptorFunctions } from '../build/facade/twins/passthrough.js';
import { launchers } from '../build/process/launchers.js';
import { comments } from './hovers.js';
import { mustMatch, read } from './sources.js';

const MARK = '// `npm run generate` writes the rest of this file from the tables.';
const inCheckout = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** The type in lib/facade/twins/functions.ts that declares the functions of each module. */
const TYPES = {
  'node:child_process': 'LaunchFunctions',
  'node:fs': 'FsFunctions',
  'node:fs/promises': 'PromiseFunctions',
};

function fsNames(name, op) {
  return op.fsNames ?? (fsForm(name, op) === 'callback' ? [name, `${name}Sync`] : [name]);
}

/** What each module has that takes a location, with the indexes of the arguments that are locations. */
function membersByModule() {
  const rows = Object.entries(operations);
  const member = (name, op, form) => ({
    name,
    op,
    form,
    at: [...op.locations.keys()],
    options: op.options?.keys ?? [],
  });
  return {
    'node:child_process': Object.entries(launchers).map(([name, { first, options }]) => ({
      name,
      at: first === 'shell' ? [] : [0],
      options,
    })),
    'node:fs': rows.flatMap(([base, op]) =>
      fsNames(base, op).map((name) => member(name, op, fsForm(name, op))),
    ),
    'node:fs/promises': rows
      .filter(([, op]) => promiseForm(op))
      .map(([name, op]) => member(name, op, promiseForm(op))),
  };
}

const isFunction = ({ form }) => form !== 'class';
const namesOf = (members) => members.map(({ name }) => name);
const unionOf = (values) =>
  [...new Set(values)].map((value) => `'${value}'`).join(' | ') || 'never';

function declareFunctions(id, members) {
  const lines = members.map((fn) => `${comments[id](fn)}\n${fn.name}: (...args: Args) => Result;`);
  return `export interface ${TYPES[id]}<Args extends unknown[], Result> {\n${lines.join('\n')}\n}`;
}

function declareLocations(members) {
  const functions = members.filter(isFunction);
  const unusual = new Set(functions.map(({ at }) => unionOf(at)).filter((at) => at !== "'0'"));
  const cases = [...unusual].map((at) => {
    const names = namesOf(functions.filter((fn) => unionOf(fn.at) === at));
    return `Name extends ${unionOf(names)} ? ${at} : `;
  });
  // These keys are widened in the options of every function, and in most of those `fd` is a descriptor.
  const options = members.flatMap(({ options }) => options).filter((key) => key !== 'fd');
  return [
    `/** The indexes of the arguments that are locations. */
    export type LocationsOf<Name> = ${cases.join('')}'0';`,
    `/** The options that are locations. */
    export type LocationOption = ${unionOf(options)};`,
  ];
}

/**
 * The named exports of a strict module. One that Node 20 lacks takes its type from `type`, where it is
 * `undefined` unless the user's @types/node declares it.
 */
function exportTwins(id, members, object, type) {
  const declared = read(inCheckout(`node_modules/types-node-20/${id.replace('node:', '')}.d.ts`));
  return members.filter(isFunction).map(({ name }) => {
    const isOld = new RegExp(String.raw`\bfunction ${name}\b`).test(declared);
    const annotation = isOld ? `TwinOf<'${id}', '${name}'>` : `${type}['${name}']`;
    return `/** {@inheritDoc ${TYPES[id]}.${name}} */\nexport const ${name}: ${annotation} = ${object}.${name};`;
  });
}

/** Several names to a line, which Prettier would not leave. */
function exportTogether(names) {
  const lines = `${names.join(', ')},`.match(/\S.{0,96},/g).map((line) => `  ${line}\n`);
  return `// prettier-ignore\nexport const {\n${lines.join('')}} = fs;`;
}

/** The statements after `MARK`, for each file that has one. */
function statementsByFile() {
  const members = membersByModule();
  const { 'node:child_process': launch, 'node:fs': fs, 'node:fs/promises': promises } = members;
  const onDescriptors = descriptorFunctions.flatMap((name) => [name, `${name}Sync`]);
  return {
    'lib/facade/twins/functions.ts': [
      ...declareLocations(Object.values(members).flat()),
      ...Object.keys(TYPES).map((id) => declareFunctions(id, members[id].filter(isFunction))),
    ],
    'lib/child_process.ts': exportTwins('node:child_process', launch, 'childProcess', 'Module'),
    'lib/compat-fs.ts': [exportTogether([...namesOf(fs), ...onDescriptors])],
    'lib/compat-promises.ts': [exportTogether(namesOf(promises))],
    'lib/fs.ts': [exportTogether(onDescriptors), ...exportTwins('node:fs', fs, 'fs', 'Fs')],
    'lib/index.ts': exportTwins('node:fs/promises', promises, 'functions', 'PromiseFs'),
  };
}

/** The files whose generated part is out of date, each with the text that it should have. */
export async function staleSources() {
  const stale = new Map();
  for (const [file, statements] of Object.entries(statementsByFile())) {
    const filepath = inCheckout(file);
    const text = read(filepath);
    const byHand = text.slice(0, mustMatch(text, new RegExp(MARK), file).index);
    const options = { ...(await prettier.resolveConfig(filepath)), filepath };
    const fresh = await prettier.format(byHand + [MARK, ...statements].join('\n\n'), options);
    if (fresh !== text) stale.set(file, fresh);
  }
  return stale;
}
