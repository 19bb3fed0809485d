// The functions and classes of a module like `node:fs`, each made in the way that its row asks for.
import { isCallable, type Callable, type Methods, type Options } from '../../helpers/index.js';
import type { brand } from '../brand.js';
import { fsForm, operations, type Form, type Operation } from '../operations.js';
import { twinClass, withReopen } from './class.js';
import { descriptorFunctions, forward } from './passthrough.js';

/** What differs between the strict modules and `fs-url/compat/`. */
export interface Dialect {
  /** @param owner gives the object that has the function `name` */
  makeFunction: (
    owner: () => Methods,
    name: string,
    op: Operation,
    form: Exclude<Form, 'class'>,
  ) => Callable;
  /** The arguments for the constructor of a stream. */
  streamArguments: (op: Operation, args: unknown[]) => unknown[];
  /** The argument for the `reopen` of a `Utf8Stream`. */
  reopenArgument: (file: unknown) => unknown;
  /** Names a class. */
  label: typeof brand;
}

function streamClass(
  backend: Options,
  name: string,
  op: Operation,
  dialect: Dialect,
): Callable | undefined {
  const { streamArguments, reopenArgument, label } = dialect;
  const Reopening = name === 'Utf8Stream' ? withReopen(backend[name], reopenArgument) : undefined;
  return twinClass(
    () => Reopening ?? backend[name],
    name,
    (args) => streamArguments(op, args),
    label,
  );
}

function memberOf(
  backend: Options,
  name: string,
  op: Operation,
  dialect: Dialect,
): Callable | undefined {
  const form = fsForm(name, op);
  if (form === 'class') return streamClass(backend, name, op, dialect);
  const member = dialect.makeFunction(() => backend as Methods, name, op, form);
  const current = (): Methods => backend[name] as Methods;
  if (!isCallable(current().native)) return member;
  // `realpath` has a `native` form. A mock of it has none, so the first one stays in reserve.
  const first = current();
  const owner = (): Methods => ('native' in current() ? current() : first);
  return Object.assign(member, { native: dialect.makeFunction(owner, 'native', op, form) });
}

/** Those of `backend` that have a row in the table, or that take a descriptor. */
export function membersOf(backend: Options, dialect: Dialect): Options {
  const members: Options = {};
  function addBothForms(base: string, make: (name: string) => unknown): void {
    for (const name of [base, `${base}Sync`]) {
      if (name in backend) members[name] = isCallable(backend[name]) ? make(name) : undefined;
    }
  }
  for (const [base, op] of Object.entries(operations))
    addBothForms(base, (name) => memberOf(backend, name, op, dialect));
  for (const base of descriptorFunctions) addBothForms(base, (name) => forward(backend, name));
  return members;
}
