// `JSON.parse`, with a `bigint` for an integer whose digits a number would change.
import { describePosition } from './syntax.js';

/** From here on, a number cannot hold every integer. */
const LARGE = 2 ** 53;
/** The time to convert an integer grows faster than its length. */
export const MAX_DIGITS = 10_000;
/** A string ends at the first quote that follows an even number of backslashes. */
const STRING_OR_NUMBER = /"[^]*?(?<!\\)(?:\\\\)*"|(\d[\d.eE+-]*)/g;

type Holder = Record<string | number, unknown>;

/** Puts what `replace` gives in the place of each large number. It keeps its own stack, as nesting has no limit. */
function replaceLarge(top: unknown[], replace: (large: number) => unknown): void {
  const holders: object[] = [top];
  function visit(holder: Holder, key: string | number): void {
    const value = holder[key];
    if (typeof value === 'object' && value !== null) holders.push(value);
    else if (typeof value === 'number' && Math.abs(value) >= LARGE) holder[key] = replace(value);
  }
  for (let holder; (holder = holders.pop() as Holder | undefined);) {
    if (Array.isArray(holder)) for (let i = 0; i < holder.length; i++) visit(holder, i);
    else for (const key of Object.keys(holder)) visit(holder, key);
  }
}

/**
 * Node 20 shows a reviver no source text. So each large number is noted, and a multiple of `LARGE` stands
 * in for it. Its sign stays in the text. No string is touched, and no other number is that large.
 */
function parseExactly(text: string): unknown {
  const exact: (number | bigint)[] = [];
  let [marked, end] = ['', 0];
  for (const { 1: digits, index } of text.matchAll(STRING_OR_NUMBER)) {
    const number = Number(digits);
    if (!(number >= LARGE)) continue;
    const isChanged = /^\d+$/.test(digits) && String(number) !== digits;
    if (isChanged ? digits.length > MAX_DIGITS : number === Infinity)
      throw new RangeError(
        `${describePosition(text, index)} has a number that is out of range. Put it in quotes`,
      );
    marked += text.slice(end, index) + exact.push(isChanged ? BigInt(digits) : number) * LARGE;
    end = index + digits.length;
  }
  const top = [JSON.parse(marked + text.slice(end))];
  replaceLarge(top, (large) => {
    const size = exact[Math.abs(large) / LARGE - 1];
    return large < 0 ? -size : size;
  });
  return top[0];
}

export function parse(text: string): unknown {
  const top = [JSON.parse(text)];
  let hasLarge = false;
  replaceLarge(top, () => (hasLarge = true));
  return hasLarge ? parseExactly(text) : top[0];
}
