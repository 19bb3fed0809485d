// `JSON.stringify`, which writes a `bigint` as its digits, and refuses what it would turn into `{}` or `null`.
import { isCallable } from '../helpers/index.js';
import { nodeModule, show } from '../syntax/index.js';
import { MAX_DIGITS } from './parse.js';

const FIXES = {
  Map: 'Convert it with Object.fromEntries(map)',
  Set: 'Convert it with [...set]',
  WeakMap: 'Leave it out',
  WeakSet: 'Leave it out',
  Promise: 'Await it first',
};
type Kind = keyof typeof FIXES;

/** The tag shows through a proxy and from another realm. A subclass may have a tag of its own. */
function kindOf(value: object): Kind | undefined {
  // A proxy may throw for a key that it lacks.
  if ('then' in value && isCallable(value.then)) return 'Promise';
  if (!(Symbol.toStringTag in value)) return undefined;
  const [tag, { types }] = [value[Symbol.toStringTag], nodeModule('node:util')];
  return (Object.keys(FIXES) as Kind[]).find((kind) => kind === tag || types[`is${kind}`](value));
}

/**
 * Whether `whole` certainly needs no replacer, which makes a list of numbers several times slower.
 * It calls no getter of a key and no proxy, since those may answer only once. The depth ends a cycle.
 */
function isPlain(whole: unknown): boolean {
  const { isNumberObject, isProxy } = nodeModule('node:util').types;
  function check(value: unknown, depth: number): boolean {
    if (typeof value === 'number') return Number.isFinite(value);
    if (typeof value !== 'object' || value === null)
      return typeof value !== 'bigint' && typeof value !== 'function';
    if (depth > 100 || isProxy(value) || isNumberObject(value) || kindOf(value)) return false;
    if ('toJSON' in value) return value instanceof Date && value.toJSON === Date.prototype.toJSON;
    if (Array.isArray(value))
      return Array.prototype.every.call(value, (item) => check(item, depth + 1));
    return Object.keys(value).every((key) => {
      const own = Object.getOwnPropertyDescriptor(value, key)!;
      return own.get === undefined && check(own.value, depth + 1);
    });
  }
  return check(whole, 0);
}

function refuse(key: string, what: string, fix: string): never {
  const place = key === '' ? 'the value' : `the value of ${show(key)}`;
  throw new TypeError(`${place} is ${what}, which JSON cannot hold. ${fix}`);
}

export function stringify(whole: unknown, spaces: number | string): string {
  // A `bigint` goes through as a string that starts with this. It is made now, so no data can have it.
  let marker: string | undefined;
  // Many programs add this, and it would turn a number of the file into a string.
  const isPatched = 'toJSON' in BigInt.prototype;
  const { isNumberObject } = nodeModule('node:util').types;
  function replacer(this: object, key: string, given: unknown): unknown {
    const own: unknown = isPatched && Object.getOwnPropertyDescriptor(this, key)?.value;
    const value = typeof own === 'bigint' ? own : given;
    if (typeof value === 'number' || (typeof value === 'object' && isNumberObject(value))) {
      if (!Number.isFinite(Number(value))) refuse(key, String(value), 'Use null or a string');
    } else if (typeof value === 'object' && value !== null) {
      const kind = kindOf(value);
      if (kind) refuse(key, `a ${kind}`, FIXES[kind]);
    } else if (typeof value === 'bigint') {
      const digits = String(value);
      if (digits.replace('-', '').length > MAX_DIGITS) refuse(key, 'too long', 'Use a string');
      marker ??= `bigint${nodeModule('node:crypto').randomBytes(12).toString('hex')}`;
      return marker + digits;
    }
    return value;
  }
  const text = JSON.stringify(whole, isPlain(whole) ? undefined : replacer, spaces) as
    string | undefined;
  if (text === undefined) refuse('', `of type ${typeof whole}`, 'Use null');
  return marker ? text.replace(new RegExp(`"${marker}(-?\\d+)"`, 'g'), '$1') : text;
}
