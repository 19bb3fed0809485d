// The fs twins, saves and a root, on random trees of links. See trees.js for why no call can leave them.
import nodeFs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { whyMissing } from '../../scripts/release.js';
import { decodeName } from '../../build/index.js';
import { forms } from '../support/backends.js';
import { root as checkout } from '../support/folders.js';
import { expectNoRegression } from '../support/release.js';
import { layOut, modes, outcomeOf, snapshot } from '../support/roots.js';
import { deepFolders, FILES, randomTrees } from '../support/trees.js';

const skip = whyMissing();
const { dir, outside, parent } = deepFolders(t);
const { path, trees, steps: anySteps } = randomTrees(outside, ['C#', 'a%20b']);
/** The changelog has these differences from Node, and test/facade/removal.test.js their tests. */
const failsFirst = ([call, at]) =>
  (/^(rm |rmdir|rename)/.test(call) && /(^|\/)\.\.?\/*$/.test(at)) ||
  (call === 'rm recursive' && /[lm]\/$/.test(at));
const steps = anySteps.map((list) => list.filter((step) => !failsFirst(step)));

/** Runs `body` in a fresh tree, and gives its result with all that is left on the disk. */
async function among(links, cwd, body) {
  nodeFs.rmSync(parent, { recursive: true, force: true });
  layOut(outside, { a: '1', 'b/': '' });
  layOut(dir, { ...FILES, 'C#/': '', 'C#/a%20b': '1', ...links });
  process.chdir(cwd);
  try {
    return [await body(), snapshot(parent)];
  } finally {
    process.chdir(checkout);
  }
}

/** How each step ends. Locations in results are made raw and relative, so that Node can agree. */
async function outcomes(io, list, decode = String) {
  const all = [];
  for (const [call, at] of list) {
    const { value, code } = await outcomeOf(call, io, at);
    const text = decode(JSON.stringify(value ?? null)).replaceAll(`${dir}/`, '');
    all.push(code ?? text.replace(/~\w{6}/g, '~'));
  }
  return all;
}

/** The promise methods of `fs`, made of its functions of one form, with each `Path` passed through `spell`. */
function inForm(fs, form, spell) {
  const json = {
    readJson: async (at) => JSON.parse(await fs.promises.readFile(at, 'utf8')),
    writeJson: (at, value) => fs.promises.writeFile(at, `${value}\n`),
    ...fs.promises,
  };
  const method =
    (_, name) =>
    (...given) => {
      const args = given.map((arg) => (arg?.toURL ? spell(arg) : arg));
      // The table closes what `open` gives, which only a handle allows.
      const hasForms = name !== 'open' && !name.endsWith('Json');
      return hasForms ? forms[form](fs, name, ...args) : json[name](...args);
    };
  return new Proxy({}, { get: method });
}

const byNode = ([links, list, form = 'promise']) =>
  among(links, dir, () => outcomes(inForm(nodeFs, form, String), list));

const spellings = {
  Path: (at) => at,
  string: (at) => String(at).split('/').map(encodeURIComponent).join('/'),
};
const twinCases = fc.tuple(
  trees,
  steps,
  fc.constantFrom(...Object.keys(forms)),
  fc.constantFrom(...Object.keys(spellings)),
);

for (const hasBase of [false, true]) {
  t.test(`the fs twins, with ${hasBase ? 'a' : 'no'} base`, { skip }, (t) =>
    expectNoRegression(t, {
      cases: twinCases,
      runs: 300,
      byNode,
      byBuild({ fs }, [links, list, form, spelling]) {
        const twin = hasBase ? fs.createFs({ base: new fs.Path(dir) }) : fs.default;
        const io = inForm(twin, form, spellings[spelling]);
        return among(links, hasBase ? outside : dir, () => outcomes(io, list, decodeName));
      },
    }),
  );
}

for (const [mode, options] of Object.entries(modes)) {
  t.test(`a root, ${mode}`, { skip }, (t) =>
    expectNoRegression(t, {
      cases: fc.tuple(trees, steps),
      runs: 400,
      byNode,
      byBuild: ({ fs, root }, [links, list]) =>
        among(links, outside, async () => {
          const io = await root.openRoot(new fs.Path(dir), options);
          return outcomes(io, list, decodeName).finally(io.close);
        }),
    }),
  );
}

t.test('overlapping saves through several handles', { skip }, (t) => {
  const save = fc.tuple(fc.oneof(path, fc.constantFrom('file', 'a/file', 'l', 'a/m')), fc.nat(2));
  const ending = (saving) =>
    saving.then(
      () => 'saved',
      ({ code }) => code,
    );
  return expectNoRegression(t, {
    cases: fc.tuple(trees, fc.array(save, { minLength: 1, maxLength: 4 })),
    runs: 300,
    byNode: ([links, saves]) =>
      among(links, dir, async () => {
        const all = [];
        for (const [i, [at]] of saves.entries())
          all.push(await ending(nodeFs.promises.writeFile(at, `${i}\n`)));
        return all;
      }),
    byBuild({ fs }, [links, saves]) {
      const options = [
        {},
        { base: new fs.Path(dir) },
        { backend: { promises: { ...nodeFs.promises } } },
      ];
      const handles = options.map((each) => fs.createFs(each).promises);
      const start = ([at, handle], i) => ending(handles[handle].writeJson(new fs.Path(at), i));
      return among(links, dir, () => Promise.all(saves.map(start)));
    },
  });
});
