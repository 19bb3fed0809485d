// Why a text is not JSON, in words that say what to do about it.
import { findFault, positionAfter, type Fault } from './syntax.js';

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

/** Made at need, since a class of Unicode slows the start. Spaces and line ends are JSON's own. */
const invisible = (): RegExp => new RegExp(String.raw`^(?![ \n\r])[\p{C}\p{Z}\p{DI}]`, 'u');

function startsLaterValue({ text, at, place, before, rest }: Scene): boolean {
  const isOnLaterLine = /[\n\r]/.test(text.slice(before.length, at));
  return place === 'after' && isOnLaterLine && /^(?:[[{"]|-?\d|true|false|null)/.test(rest);
}

/** The first that is found counts. No line of JSON starts as the first two do, so those may be anywhere. */
const CAUSES: readonly Cause[] = [
  {
    find: ({ text }) => text.search(/^(?:<{7}|={7}|>{7})/m),
    says: 'has a merge conflict. Keep one side of it, and remove the markers',
  },
  {
    find: ({ text }) => text.search(/^ *(?:```|~~~)/m),
    says: 'has a Markdown code fence. Remove the fence, and all that is outside it',
  },
  {
    find: ({ before, rest }) => (rest === '' ? before.length : NOWHERE),
    says: 'is in the middle of a value, so the file ends early, and may be cut short',
  },
  {
    find: ({ at, place, rest }) => (place === 'string' && rest.startsWith('\\') ? at : NOWHERE),
    says: 'has a backslash, which must be doubled, or be "/" in a path',
  },
  {
    find: ({ at, rest }) => (/^\/[/*]/.test(rest) ? at : NOWHERE),
    says: 'starts a comment, which JSON does not allow',
  },
  {
    find: ({ before, rest }) =>
      before.endsWith(',') && /^[\]}]/.test(rest) ? before.length - 1 : NOWHERE,
    says: 'has a trailing comma, which JSON does not allow',
  },
  {
    find: ({ at, rest }) => (/^['‘’‚“”„«»]/.test(rest) ? at : NOWHERE),
    says: 'has another kind of quote, and JSON needs straight double quotes (")',
  },
  {
    find: ({ at, rest }) => (invisible().test(rest) ? at : NOWHERE),
    says: 'has the character {code}, which does not show. Remove it, or escape it if it is in a string',
  },
  {
    find: (scene) => (startsLaterValue(scene) ? scene.at : NOWHERE),
    says: 'starts a second value, so the file may be JSON Lines. If it is, parse each line by itself',
  },
];

function describePosition(text: string, at: number): string {
  const { line, column } = positionAfter(text.slice(0, at));
  return `line ${line}, column ${column}`;
}

/** @param message the engine's, whose words serve where there are none here */
export function describeFault(text: string, message: string): string {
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
