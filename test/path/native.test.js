import t from 'tap';
import { seeded } from '../support/arbitraries.js';
import { importUnderRules, pretendingCwd, windows } from '../support/platform.js';
import { compareWithNode } from './native.js';

await importUnderRules('path.js');

const others = windows ? ['C:\\work\\a', '\\\\nas\\docs\\work'] : [];
for (const cwd of windows === (process.platform === 'win32')
  ? [process.cwd(), ...others]
  : others) {
  t.test(`in ${cwd}`, async (t) => {
    const counts = await pretendingCwd(cwd, () => compareWithNode(windows, seeded(4000)));
    for (const [kind, count] of Object.entries(counts))
      t.ok(count > 1000, `${kind}: ${count} were not refused`);
  });
}
