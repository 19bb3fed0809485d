// `keepStyle`: new JSON, laid out and encoded as the old file is. A string in JSON has no raw tab or line
// end, so each of those is layout.
import { decode, encode, encodingOf } from './encoding.js';

/** The indent to serialise with, before the style is known. */
export const DRAFT_INDENT = '\t';

const BYTE_ORDER_MARK = '\ufeff';
const LINE_END = /\r\n|[\r\n]/;
/** A line that starts with a key or a value. A closing bracket or a comment says nothing of the indent. */
const INDENTED_LINE = /[\r\n]([ \t]+)(?:["[{\d-]|true|false|null)/;
/** An object or an array with something in it, which an indent would have put on several lines. */
const FILLED = /^[[{]\s*[^\s\]}]/;

/**
 * The start of a line of the draft, and the key there, if any, with the space after it. A `split` keeps only the key, which
 * ends at the first quote that follows an even number of backslashes.
 */
const LINE_START = /\n\t*(?:("[^\n]*?(?<!\\)(?:\\\\)*":) )?/;

/** `''` for all on one line, and `undefined` if `json` does not show it. */
function indentOf(json: string): string | undefined {
  if (LINE_END.test(json)) return INDENTED_LINE.exec(json)?.[1];
  return FILLED.test(json) ? '' : undefined;
}

/** A replacement in the whole of a large text would take many times its size in memory. */
const PIECE_LENGTH = 65_536;

function laidOut(draft: string, indent: string, lineEnd: string): string {
  const pieces: string[] = [];
  for (let start = 0, end; start < draft.length; start = end) {
    end = draft.indexOf('\n', start + PIECE_LENGTH);
    if (end < 0) end = draft.length;
    const piece = draft.slice(start, end);
    if (indent === '') pieces.push(piece.split(LINE_START).join(''));
    else pieces.push(piece.split(DRAFT_INDENT).join(indent).split('\n').join(lineEnd));
  }
  return pieces.join('');
}

/**
 * The contents of a file that holds `draft` in the style of `old`, which need not be JSON.
 * @param spaces the option of that name, for a file that shows no indent
 */
export function inStyleOf(
  old: Uint8Array,
  draft: string,
  spaces: number | string,
): string | Buffer {
  const text = decode(old, { ignoreBOM: true });
  const json = text.trim();
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const lineEnd = LINE_END.exec(text)?.[0] ?? '\n';
  const endsInLineEnd = json === '' || LINE_END.test(text.slice(text.trimEnd().length));
  const indent = indentOf(json) ?? indentOf(JSON.stringify([0], undefined, spaces)) ?? '';
  return encode(
    mark + laidOut(draft, indent, lineEnd) + (endsInLineEnd ? lineEnd : ''),
    encodingOf(old),
  );
}
