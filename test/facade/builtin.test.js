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

t.test('a mock is followed as a test changes it', async (t) => {
  const real = process.getBuiltinModule('node:fs');
  const [stub, spy] = [() => 'stub', Object.assign(() => 'spy', { mock: {} })];
  const namespace = { ...real, statSync: stub, default: real };
  const module = builtin('node:fs', namespace);
  t.strictSame([module.statSync, module.rmSync], [stub, real.rmSync]);

  for (const name of ['statSync', 'rmSync']) t.capture(real, name);
  t.equal(module.statSync, stub, 'a patch of Node does not displace a mock');
  t.equal(module.rmSync, real.rmSync);
  namespace.rmSync = spy;
  t.equal(module.rmSync, spy);

  const auto = { rmSync: stub, default: { rmSync: () => {} } };
  const automock = builtin('node:fs', auto);
  auto.default.rmSync = spy;
  t.strictSame({ ...automock }, { rmSync: spy });
  t.strictSame({ ...builtin('node:fs', { rmSync: stub }) }, { rmSync: stub });
});

t.test(
  'a spy that is older than the import counts, where the namespace has Node’s function',
  async (t) => {
    const real = process.getBuiltinModule('node:fs');
    const namespace = { ...real, default: real };
    const spy = Object.assign(() => {}, { mock: {} });
    t.intercept(real, 'rmSync', { value: spy });
    t.equal(builtin('node:fs', namespace).rmSync, spy);
  },
);
