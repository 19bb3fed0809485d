// Law 1: a string names the file that the URL Standard says it names, or it is refused.
import assert from 'node:assert/strict';
import path from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { fullFs } from '../../build/facade/create-fs.js';
import { readSettings } from '../../build/facade/settings.js';
import { Path, toURL } from '../../build/index.js';
import { holds, plainStrings, references } from '../support/arbitraries.js';
import { eachForm, recorder, settle } from '../support/backends.js';
import { CODES, fileOf, mayBeRefused, standardURL } from '../support/oracle.js';

const bases = {
  false: [
    'file:///base/dir/',
    'file:///',
    'file:///a/.b/c.js?v=1',
    'file:///C:/x/',
    'file:///C:x/a%20b/',
  ],
  true: [
    'file:///C:/base/dir/',
    'file:///C:',
    'file://host/share/a/b.js',
    'file:////localhost/c$/a/',
  ],
};

function check(input, base, windows, { value, error }) {
  const expected = fileOf(standardURL(input, base), windows);
  if (error === undefined) return assert.deepEqual(Buffer.from(value), expected);
  assert.ok(error instanceof TypeError && CODES.includes(error.code), error);
  assert.ok(expected === undefined || mayBeRefused(input, windows), error);
}

for (const windows of [false, true]) {
  const inputs = [references, fc.constantFrom(...bases[windows])];

  t.test(`the helpers, windows: ${windows}`, async (t) => {
    const opens = fc.asyncProperty(...inputs, async (input, base) => {
      const native = () => Path.fromURL(input, { base, windows })[Symbol.for('fs-url.Path')];
      check(input, base, windows, await settle(native));
    });
    await holds(t, 'Path.fromURL', opens, 8000);

    const converts = fc.asyncProperty(...inputs, async (input, base) => {
      const { value, error } = await settle(() => toURL(input, { base, windows }));
      if (error) return assert.ok(CODES.includes(error.code), error);
      // Other schemes are left to the platform's parser.
      fc.pre(value.protocol === 'file:');
      assert.equal(standardURL(value.href).href, standardURL(input, base).href);
    });
    await holds(t, 'toURL', converts, 4000);
  });

  eachForm(t, `what the backend gets, windows: ${windows}`, async (t, call) => {
    const { backend, calls } = recorder();
    const twin = (options) => fullFs(readSettings(options, backend, windows));
    const opened = (fs, input) => settle(() => call(fs, 'stat', input).then(() => calls.pop()[1]));
    const twins = new Map(bases[windows].map((base) => [base, twin({ base })]));
    const withBase = fc.asyncProperty(...inputs, async (input, base) => {
      check(input, base, windows, await opened(twins.get(base), input));
    });
    await holds(t, 'with a base', withBase);

    // Without a base the path stays relative, so the system's step is done here, as text.
    const bare = twin({});
    const { resolve } = windows ? path.win32 : path.posix;
    const [cwd, cwdURL] = windows ? ['Z:\\w\\d', 'file:///Z:/w/d/'] : ['/w/d', 'file:///w/d/'];
    const latin1 = (native) => resolve(cwd, Buffer.from(native).toString('latin1'));
    const withoutBase = fc.asyncProperty(references, async (input) => {
      const outcome = await opened(bare, input);
      if (outcome.error) return check(input, cwdURL, windows, outcome);
      assert.equal(latin1(outcome.value), latin1(fileOf(standardURL(input, cwdURL), windows)));
    });
    await holds(t, 'without a base', withoutBase);

    const asItIs = fc.asyncProperty(plainStrings, async (input) => {
      fc.pre(!(windows && input.includes(':')));
      assert.deepEqual(await opened(bare, input), { value: input });
    });
    await holds(t, 'a plain string is passed as it is', asItIs, 500);
  });
}
