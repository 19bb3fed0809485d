// A root acts on a call later than Node does, so it takes what it needs from the arguments at once.
import type { Readable } from 'node:stream';
import { operationOf } from '../facade/index.js';
import { isCallable, isOptions } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** The options that Node may read from a prototype. */
// prettier-ignore
const INHERITABLE = [
  'bigint', 'buffer', 'encoding', 'flag', 'flush', 'force', 'maxRetries', 'mode', 'recursive', 'retryDelay', 'signal',
  'throwIfNoEntry', 'withFileTypes',
];

export function takesData(name: string): boolean {
  return name === 'appendFile' || name === 'writeFile';
}

/** What was inherited stays inherited, as Node tells the two apart. */
function copyOf(value: unknown): unknown {
  if (!isOptions(value) || ArrayBuffer.isView(value)) return value;
  if (nodeModule('node:util').types.isDate(value)) return new Date(value);
  const own = { ...value };
  const inherited = INHERITABLE.filter((key) => key in value && !Object.hasOwn(own, key));
  if (inherited.length === 0) return own;
  return { __proto__: Object.fromEntries(inherited.map((key) => [key, value[key]])), ...own };
}

/** A stream that is destroyed with an error gives it again when it is read. */
function keepError(this: Partial<Readable>, error: Error): void {
  this.destroy?.(error);
}

/** A stream that fails while nothing listens would end the process. */
function holdErrors(data: unknown): void {
  if (isOptions(data) && isCallable(data.on) && isCallable(data.off))
    (data as unknown as Readable).off('error', keepError).on('error', keepError);
}

/** Gives a function that makes the arguments of the method `name` safe from later changes. */
export function argumentReader(name: string): (args: unknown[]) => unknown[] {
  // `readJson`, `writeJson` and `openRoot` read theirs before they wait.
  const locations = operationOf(name)?.locations.length ?? Infinity;
  const kept = takesData(name) ? locations + 1 : locations;
  return (args) => {
    if (takesData(name)) holdErrors(args[locations]);
    return args.map((value, i) => (i < kept ? value : copyOf(value)));
  };
}
