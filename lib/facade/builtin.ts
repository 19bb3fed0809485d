// Node's modules as an entry point has imported them, which under a test runner may be mocks.
import { isCallable, type Options } from '../helpers/index.js';

/** A module's namespace and its default export, which a mock may lack, beside Node's own module. */
interface Imported {
  namespace: Options;
  whole: Options | undefined;
  real: Options | undefined;
}

function isMocked({ namespace, whole, real }: Imported, name: string): boolean {
  return (
    whole === undefined || (namespace[name] !== whole[name] && namespace[name] !== real?.[name])
  );
}

/** Vitest, Jest and node:test all keep a spy's calls in `mock`. */
export function isSpy(value: unknown): boolean {
  return isCallable(value) && Reflect.get(value, 'mock') !== undefined;
}

/** Gives a function that gives the member `name` as it is now. A test may spy on either of its two places. */
function follow(imported: Imported, name: string): () => unknown {
  const { namespace, whole } = imported;
  const [named, onWhole, isMock] = [namespace[name], whole?.[name], isMocked(imported, name)];
  return () => {
    if (namespace[name] !== named) return namespace[name];
    // Any other change to the default export, as from graceful-fs, is no reason to leave a mock.
    const now = whole?.[name];
    const isSpiedOn = isSpy(now) && (now !== onWhole || !isSpy(named));
    return isMock && !isSpiedOn ? named : now;
  };
}

function moduleOf(namespace: Options, real: Options | undefined): object {
  const keys = Object.keys(namespace);
  const whole = keys.includes('default') ? (namespace.default as Options | undefined) : undefined;
  // Under Node's own loader, a named export differs only by being older than a patch.
  if (!Object.isExtensible(namespace) && real instanceof Object && whole === real) return real;

  const imported = { namespace, whole, real };
  // A namespace that webpack makes also lists what Node hides, such as `F_OK`, and Node warns when that is read.
  const isHidden = (name: string): boolean =>
    Object.getOwnPropertyDescriptor(real ?? {}, name)?.enumerable === false;
  const canBeSpiedOn = (name: string): boolean =>
    Object.getOwnPropertyDescriptor(namespace, name)?.configurable === true;
  const followed = keys
    .filter((name) => name !== 'default' && !isHidden(name))
    .filter((name) => canBeSpiedOn(name) || isMocked(imported, name));
  if (whole !== undefined && followed.length === 0) return whole;

  const getters = [
    ...Object.keys(whole ?? {}).map((name) => [name, () => whole![name]] as const),
    ...followed.map((name) => [name, follow(imported, name)] as const),
  ];
  const properties = getters.map(([name, get]) => [name, { get, enumerable: true }] as const);
  return Object.create(whole ?? {}, Object.fromEntries(properties)) as object;
}

const modules = new WeakMap<object, object>();

/**
 * The object to call for a module of Node, given its namespace. That is its default export, on
 * which later patches show. A test runner's mock may lack one, or replace a named export and
 * leave the real function on the default one, which must then not be called.
 */
export function builtin<Module extends object>(id: string, namespace: Module): Module {
  const real = process.getBuiltinModule?.(id) as Options | undefined;
  if (!modules.has(namespace)) modules.set(namespace, moduleOf(namespace as Options, real));
  return modules.get(namespace) as Module;
}
