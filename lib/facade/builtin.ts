import type { Options } from '../helpers/index.js';

/**
 * The object to call for a module of Node, given its namespace. That is its default export, on
 * which later patches show. A test runner's mock may lack one, or replace a named export and
 * leave the real function on the default one, which must then not be called.
 */
export function builtin<Module extends object>(id: string, namespace: Module): Module {
  const real = process.getBuiltinModule?.(id) as Options | undefined;
  // Under Node's own loader, a named export differs only by being older than a patch.
  const ownLoader = !Object.isExtensible(namespace) && real instanceof Object;
  if (ownLoader && (namespace as Options).default === real) return real as Module;
  // A namespace that webpack makes also lists what Node hides, such as `F_OK`, and Node warns when that is read.
  const isHidden = (name: string): boolean =>
    Object.getOwnPropertyDescriptor(real ?? {}, name)?.enumerable === false;
  const { default: whole, ...named } = Object.fromEntries(
    Object.keys(namespace)
      .filter((name) => !isHidden(name))
      .map((name) => [name, (namespace as Options)[name]]),
  ) as Options & { default?: Options };
  if (whole === undefined) return named as Module;
  const mocks = Object.entries(named).filter(
    ([name, value]) => value !== whole[name] && value !== real?.[name],
  );
  return (mocks.length === 0 ? whole : { ...whole, ...Object.fromEntries(mocks) }) as Module;
}
