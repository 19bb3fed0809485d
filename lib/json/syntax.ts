// Where a text stops being JSON. The engine's message says so only on some Nodes, and for some faults.
const SPACE = /[ \t\n\r]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const STRING_PIECE = /[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

/** The index of the first character that JSON does not allow. It keeps its own stack, as nesting has no limit. */
function faultIndex(text: string): number {
  let at = 0;
  function take(token: RegExp | string): boolean {
    if (typeof token === 'string') return text[at] === token && ++at > 0;
    token.lastIndex = at;
    return token.test(text) && (at = token.lastIndex) >= 0;
  }
  const next = (token: RegExp | string): boolean => take(SPACE) && take(token);
  function restOfString(): boolean {
    while (take(STRING_PIECE));
    return take('"');
  }
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(next('"') && restOfString() && next(':'))) return at;
    const closer = next('{') ? '}' : next('[') ? ']' : undefined;
    if (closer === undefined) {
      if (!(next('"') ? restOfString() : next(SCALAR))) return at;
    } else if (!next(closer)) {
      closers.push(closer);
      continue;
    }
    while (closers.length > 0 && next(closers[closers.length - 1])) closers.pop();
    if (!take(SPACE) || closers.length === 0 || !take(',')) return at;
  }
}

/** It keeps no list of the lines, which would take more memory than parsing the text does. */
export function positionAfter(text: string): { line: number; column: number } {
  const lineBreak = /\r\n?|\n/g;
  let [line, lineStart] = [1, 0];
  for (; lineBreak.test(text); line++) lineStart = lineBreak.lastIndex;
  return { line, column: text.length - lineStart + 1 };
}

/** The line and column of the fault in `text`, and its cause if that is one that tsconfig.json allows. */
export function describeFault(text: string): string {
  let at = faultIndex(text);
  const before = text.slice(0, at).trimEnd();
  let cause = '';
  if (/^\/[/*]/.test(text.slice(at, at + 2)))
    cause = ' starts a comment, which JSON does not allow';
  else if (/[\]}]/.test(text[at] ?? '') && before.endsWith(',')) {
    [at, cause] = [before.length - 1, ' has a trailing comma, which JSON does not allow'];
  }
  const { line, column } = positionAfter(text.slice(0, at));
  return `line ${line}, column ${column}${cause}`;
}
