// The files in test/release give the same seeded calls to Node, to a release and to the working tree.
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { buildOf, RELEASE } from '../../scripts/release.js';
import { seeded } from './arbitraries.js';

/** The entry points of a commit, or with none of the working tree. */
export async function load(commit) {
  const folder = commit ? buildOf(commit) : new URL('../../build/', import.meta.url);
  const entry = async (name) => [name, await import(new URL(`${name}.js`, folder))];
  return Object.fromEntries(await Promise.all(['fs', 'path', 'root'].map(entry)));
}

async function outcomeOf(run) {
  try {
    return { value: await run() };
  } catch ({ code, name }) {
    return { failure: code ?? name };
  }
}

/**
 * Gives the cases on which `before` agrees with Node and `after` does not, and how many the first agrees on.
 * @param byNode makes a case's call with Node
 * @param byBuild makes it with the entry points of a build
 */
export async function compare({ cases, runs, byNode, byBuild }, before, after) {
  const regressions = [];
  let agreed = 0;
  for (const each of fc.sample(cases, seeded(runs))) {
    const expected = await outcomeOf(() => byNode(each));
    if (!isDeepStrictEqual(await outcomeOf(() => byBuild(before, each)), expected)) continue;
    agreed++;
    const actual = await outcomeOf(() => byBuild(after, each));
    if (!isDeepStrictEqual(actual, expected)) regressions.push({ each, expected, actual });
  }
  return { agreed, regressions };
}

export async function expectNoRegression(t, comparison) {
  const { agreed, regressions } = await compare(comparison, await load(RELEASE), await load());
  const examples = regressions.slice(0, 3).map((each) => inspect(each, { depth: null }));
  t.strictSame(examples, [], `${regressions.length} regressions since ${RELEASE}`);
  t.ok(agreed > comparison.runs / 10, `the release agreed with Node on ${agreed} cases`);
}
