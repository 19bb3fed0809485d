import t from 'tap';
import { builtin } from '../../build/facade/builtin.js';

t.test('what Node hides is not read from a namespace that lists it', async (t) => {
  const real = process.getBuiltinModule('node:fs');
  let reads = 0;
  Object.defineProperty(real, 'DEPRECATED', { get: () => ++reads, configurable: true });
  t.teardown(() => delete real.DEPRECATED);
  // As webpack makes one of a CommonJS module.
  const namespace = { default: real };
  for (const name of Object.getOwnPropertyNames(real))
    Object.defineProperty(namespace, name, { get: () => real[name], enumerable: true });
  t.equal(builtin('node:fs', namespace), real);
  t.equal(reads, 0);
});
