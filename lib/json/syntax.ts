// Where a text stops being JSON. The engine's message says so only on some Nodes, and for some faults.
const SPACE = /[ \t\n\r]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const STRING_PIECE = /[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

// These match where the text ends inside a scalar or a string, and so put the fault at its end.
const CUT_SCALAR =
  /(?:t|tr|tru|f|fa|fal|fals|n|nu|nul|-|-?\d+(?:\.|(?:\.\d+)?[eE][+-]?))[ \t\n\r]*$/y;
const CUT_STRING = /(?:\\(?:u[\da-fA-F]{0,3})?)?[ \t\n\r]*$/y;

export interface Fault {
  /** The index of the first character that JSON does not allow, or the length of a text that ends early. */
  at: number;
  /** Whether that is inside a string, after a whole document, or among the brackets and values of one. */
  place: 'string' | 'after' | 'structure';
}

/** It keeps its own stack, as nesting has no limit. */
export function findFault(text: string): Fault {
  let at = 0;
  let place: Fault['place'] = 'structure';
  function take(token: RegExp | string): boolean {
    if (typeof token === 'string') return text[at] === token && ++at > 0;
    token.lastIndex = at;
    return token.test(text) && (at = token.lastIndex) >= 0;
  }
  const next = (token: RegExp | string): boolean => take(SPACE) && take(token);
  const scalar = (): boolean => !next(CUT_SCALAR) && take(SCALAR);
  function restOfString(): boolean {
    while (take(STRING_PIECE));
    if (take('"')) return true;
    take(CUT_STRING);
    place = 'string';
    return false;
  }
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(next('"') && restOfString() && next(':'))) return { at, place };
    const closer = next('{') ? '}' : next('[') ? ']' : undefined;
    if (closer === undefined) {
      if (!(next('"') ? restOfString() : scalar())) return { at, place };
    } else if (!next(closer)) {
      closers.push(closer);
      continue;
    }
    while (closers.length > 0 && next(closers[closers.length - 1])) closers.pop();
    take(SPACE);
    if (closers.length === 0) return { at, place: 'after' };
    if (!take(',')) return { at, place };
  }
}

/** It keeps no list of the lines, which would take more memory than parsing the text does. */
export function describePosition(text: string, at: number): string {
  const before = text.slice(0, at);
  const lineBreak = /\r\n?|\n/g;
  let [line, lineStart] = [1, 0];
  for (; lineBreak.test(before); line++) lineStart = lineBreak.lastIndex;
  return `line ${line}, column ${at - lineStart + 1}`;
}
