// Why a text is not JSON, in words that say what to do about it.
import { describePosition, findFault, type Fault } from './syntax.js';

/** A text, and the two parts that its fault cuts it into. */
interface Scene extends Fault {
  text: string;
  /** Without the space at its end. */
  before: string;
  rest: string;
}

interface Cause {
  /** The index to point at, or `NOWHERE` if this is not the cause. */
  find: (scene: Scene) => number;
  /** It follows the position. `{code}` stands for the code point there. */
  says: string;
}

const NOWHERE = -1;
const ENGINES_POSITION = /(?: in JSON)? at position \d+(?: \(line \d+ column \d+\))?$/;

/** Made at need, since a class of Unicode slows the start. */
const invisible = (): RegExp => new RegExp(String.raw`^[\p{C}\p{Z}\p{DI}]`, 'u');

/** The index of `pattern` among the last characters before the fault. */
function justBefore({ before }: Scene, pattern: RegExp): number {
  const start = Math.max(0, before.length - 1000);
  const index = before.slice(start).search(pattern);
  return index === NOWHERE ? NOWHERE : start + index;
}

/** In `"C:\temp\"`, every escape is valid, and the last one takes the closing quote. */
const PATH_WITHOUT_END = /(?<="[a-z]:(?:\\[^"\\]+)*)\\"[\s,}\]]*"?$/i;
const CURLY_END = /[“”][\s,}\]]*$/;

function findBackslash(scene: Scene): number {
  const { at, place, rest } = scene;
  return place === 'string' && rest.startsWith('\\') ? at : justBefore(scene, PATH_WITHOUT_END);
}

function findQuote(scene: Scene): number {
  const { at, place, before, rest } = scene;
  if (place !== 'string') return /^['‘’‚“”„«»]/.test(rest) ? at : NOWHERE;
  // A file can be cut short just after such a quote in a string, but hardly after its bracket too.
  const isOpen = rest === '' ? /[}\]]$/.test(before) : /^[\n\r]/.test(rest);
  return isOpen ? justBefore(scene, CURLY_END) : NOWHERE;
}

/** If no JSON comes before the fault, words may stand before the fence. */
function findFence({ text, at, before, rest }: Scene): number {
  if (before === '') return text.search(/^ *(?:```|~~~)/m);
  return /^(?:```|~~~)/.test(rest) ? at : NOWHERE;
}

/** A key is no value: it follows a bracket that has closed the document too early. */
function findLaterValue({ text, at, place, before, rest }: Scene): number {
  const isOnLaterLine = /[\n\r]/.test(text.slice(before.length, at));
  const isValue = /^(?:[[{]|"(?![^"]*"\s*:)|-?\d|true|false|null)/.test(rest);
  return place === 'after' && isOnLaterLine && isValue ? at : NOWHERE;
}

/** The first that is found counts. */
const CAUSES: readonly Cause[] = [
  {
    find: ({ at, rest }) => (/^(?:<{7}|={7}|>{7})(?:\s|$)/.test(rest) ? at : NOWHERE),
    says: 'has a merge conflict. Keep one side of it, and remove the markers',
  },
  {
    find: ({ at, rest }) => (/^\/[/*]/.test(rest) ? at : NOWHERE),
    says: 'starts a comment, which JSON does not allow',
  },
  {
    find: findFence,
    says: 'has a Markdown code fence. Remove the fence, and all that is outside it',
  },
  { find: findBackslash, says: 'has a backslash, which must be doubled, or be "/" in a path' },
  { find: findQuote, says: 'has another kind of quote, and JSON needs straight double quotes (")' },
  {
    find: ({ before, rest }) => (rest === '' ? before.length : NOWHERE),
    says: 'is in the middle of a value, so the file ends early, and may be cut short',
  },
  {
    find: ({ at, place, rest }) => (place === 'string' && /^[\n\r]/.test(rest) ? at : NOWHERE),
    says: 'ends the line inside a string. Close the string, or write the line break as \\n',
  },
  {
    find: ({ before, rest }) =>
      before.endsWith(',') && /^[\]}]/.test(rest) ? before.length - 1 : NOWHERE,
    says: 'has a trailing comma, which JSON does not allow',
  },
  {
    find: ({ at, text }) => (/^(?:\0[^\0]|[^\0]\0)/.test(text) ? at : NOWHERE),
    says: 'has the character {code}, as in UTF-16 with no byte-order mark. Save the file as UTF-8',
  },
  {
    find: ({ at, rest }) => (invisible().test(rest) ? at : NOWHERE),
    says: 'has the character {code}, which does not show. Remove it, or escape it if it is in a string',
  },
  {
    find: findLaterValue,
    says: 'starts a second value, so the file may be JSON Lines. If it is, parse each line by itself',
  },
];

/** @param message the engine's, whose words serve where there are none here */
export function describeFault(text: string, message: string): string {
  if (text.trim() === '') return 'it is empty';
  const { at, place } = findFault(text);
  const scene = { text, at, place, before: text.slice(0, at).trimEnd(), rest: text.slice(at) };
  for (const { find, says } of CAUSES) {
    const index = find(scene);
    if (index === NOWHERE) continue;
    const hex = (text.codePointAt(index) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `${describePosition(text, index)} ${says.replace('{code}', `U+${hex}`)}`;
  }
  return `${describePosition(text, at)} (${message.replace(ENGINES_POSITION, '')})`;
}
