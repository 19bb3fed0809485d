import fc from 'fast-check';
import { has } from './needs.js';

/** A fixed seed. `FS_URL_SEED` and `FS_URL_RUNS` (a factor) explore further. */
export function seeded(runs) {
  const seed = Number(process.env.FS_URL_SEED ?? 20261221);
  return { seed, numRuns: runs * Number(process.env.FS_URL_RUNS ?? 1) };
}

export async function holds(t, title, property, runs = 2000) {
  const { seed, numRuns } = seeded(runs);
  await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  t.pass(`${title} (${numRuns} runs)`);
}

export function textOf(pieces, maxLength, minLength = 0) {
  return fc.array(fc.constantFrom(...pieces), { minLength, maxLength }).map((all) => all.join(''));
}

// prettier-ignore
const tame = [
  'a', 'b', 'C', 'x.js', '.hidden', '/', '/', '/', '/', '.', '..', '../', './', 'é', '😀', '%20', '%25',
  '%C3%A9', '%41', '~', '[', '^', '+', 'a b', ':', 'C:', '\ufeff',
];
// prettier-ignore
const wild = [
  '%', '%2', '%2e', '%2E', '%2F', '%5C', '%00', '%E9', '%3A', '%7C', '%F0%9F', '?', '#', '?v=1', '#top',
  '\\', '|', 'C|', ' ', '\t', '\n', '\r', '\0', '\x01', '\x7f', '\ud800', '@', 'file:', '//',
];
// prettier-ignore
const starts = [
  '', '', '', '', '/', './', '../', 'file:///', 'file:///', 'file:///C:/', 'file:///c%3A/', 'file:', 'file:/',
  'FILE://', 'file://localhost/', 'file://host/share/', 'file:////host/share/', '//', 'https://h/',
];

/** References, good and bad. Half have only pieces that are seldom refused. */
export const references = fc
  .tuple(fc.constantFrom(...starts), fc.oneof(textOf(tame, 9), textOf([...tame, ...wild], 7)))
  .map((parts) => parts.join(''));

// prettier-ignore
const oddPieces = [
  '%', '#', '?', '\\', ':', '|', ' ', '\t', '\n', '\r', '\x01', '\x7f', '.', 'a', 'C', 'é', '😀', '%2e',
  '%20', '%2F', '%00', 'file:', 'C:', 'C|', '\ufeff', '\ufffd', '[', '~',
];
const isName = (name) => !/^\.\.?$/.test(name.toString('latin1'));

/** Names that a POSIX directory can hold, as text. */
export const oddNames = textOf(oddPieces, 5, 1).filter(isName);

/** The same as bytes, not all of them UTF-8. */
export const oddBytes = fc
  .array(fc.constantFrom(...oddPieces, [0xe9], [0xff], [0xc3], [0xed, 0xa0, 0x80], [0xc0, 0xaf]), {
    minLength: 1,
    maxLength: 5,
  })
  .map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))))
  .filter(isName);

const windowsPieces = oddPieces.filter((piece) => !/[\0-\x1f?\\:|]/.test(piece));

/** The odd names that this machine's disk can hold. */
export const diskNames = has('posix')
  ? oddNames
  : textOf(windowsPieces, 5, 1).filter((name) => !/[. ]$/.test(name));
export const diskBytes = has('bytes') ? oddBytes : diskNames.map((name) => Buffer.from(name));

/** The definition of a plain string in docs/api.md, written apart from the resolver. */
export function isPlain(text) {
  if (/[%?#\\\0-\x1f\x7f]|^ | $|^[a-z][a-z\d+.-]*:|^\/\/|(^|\/)[a-z]\|(\/|$)/i.test(text))
    return false;
  return !text
    .replace(/^\/?(\.\.?(\/|$))*/, '')
    .split('/')
    .includes('..');
}

export const plainStrings = textOf(
  ['a', 'b', 'c.txt', '.d', '/', '/', '/', '.', '..', ' ', 'é', ':', 'C:', '~'],
  7,
).filter(isPlain);
