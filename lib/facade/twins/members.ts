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
  /** The arguments for the constructor of a `stream`. */
  streamArguments: (op: Operation, args: unknown[], stream: unknown) => unknown[];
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
    (args, stream) => streamArguments(op, args, stream),
    label,
  );
}

/** `realpath` has a `native` form. A mock of it has none, so the first one stays in reserve. */
function ownerOfNative(backend: Options, name: string): () => Methods {
  const current = (): Methods => backend[name] as Methods;
  const first = current();
  return () => ('native' in current() ? current() : first);
}

/** Gives `module` those of `backend` that have a row in the table, or that take a descriptor. */
export function addMembers(module: Options, backend: Options, dialect: Dialect): void {
  const owner = (): Methods => backend as Methods;
  function memberOf(name: string, op: Operation | undefined): Callable | undefined {
    if (!isCallable(backend[name])) return undefined;
    if (op === undefined) return forward(backend, name);
    const form = fsForm(name, op);
    if (form === 'class') return streamClass(backend, name, op, dialect);
    const member = dialect.makeFunction(owner, name, op, form);
    if (!isCallable(Reflect.get(backend[name], 'native'))) return member;
    const native = dialect.makeFunction(ownerOfNative(backend, name), 'native', op, form);
    return Object.assign(member, { native });
  }
  function addBothForms(name: string): void {
    const sync = `${name}Sync`;
    if (name in backend) module[name] = memberOf(name, operations[name]);
    if (sync in backend) module[sync] = memberOf(sync, operations[name]);
  }
  Object.keys(operations).forEach(addBothForms);
  descriptorFunctions.forEach(addBothForms);
}
