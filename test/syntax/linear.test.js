// Inputs at the length limit, made to provoke backtracking. Nothing is timed: quadratic work on a
// million characters would not end, and `bench/` measures the growth.
import t from 'tap';
import { fromNative } from '../../build/escaper/from-native.js';
import * as path from '../../build/path.js';
import { CODES } from '../support/oracle.js';

// prettier-ignore
const hostile = [
  ['', 'a', '#'], ['', 'a', ':'], ['a', ' ', 'a#'], ['', ' ', 'a'], ['a', '\t', '#'], ['a', '/', 'a'],
  ['', '../', '%2e'], ['', 'a/../', ''], ['', './', 'C:'], ['file:///', '%', ''], ['', '%E9', ''],
  ['', '%2e', ''], ['', 'C|/', ''], ['file:///', 'é', '?'], ['file:///?', 'a', '#/'], ['a', '\\', 'a'],
  ['file:///', 'a/', '#'], ['file:///', 'a%20', '#'], ['/', '.a/', '#'], ['//', 'a:', '['], ['//', '.', '/s'], ['https://', ':', ''], ['https://h/', '@', '\n'], ['https://h/', '/.', 'a'],
];

const uses = [
  (text) => path.toPath(text, { base: 'file:///b/', windows: false }),
  (text) => path.toPath(text, { base: 'file:///C:/', windows: true }),
  (text) => path.relative('/a', text),
  (text) => path.parse(text).base,
  (text) => path.url`a${text}`,
  (text) => fromNative(text, true),
];

for (const [start, unit, end] of hostile) {
  const text = start + unit.repeat((2 ** 20 - 16) / unit.length) + end;
  const outcomes = uses.map((use) => {
    try {
      return typeof use(text) === 'string';
    } catch (error) {
      return CODES.includes(error.code) && error.message.length < 6000;
    }
  });
  t.notOk(
    outcomes.includes(false),
    `${JSON.stringify([start, unit, end])} gives a string or a short refusal`,
  );
}
