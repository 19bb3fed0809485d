import t from 'tap';
import { seeded } from '../support/arbitraries.js';
import { compareWithNode } from './native.js';

// The module reads the platform as it loads. native-windows.test.js sets this.
const { platform } = process;
const windows = (process.env.FS_URL_PLATFORM ?? platform) === 'win32';
Object.defineProperty(process, 'platform', { value: windows ? 'win32' : platform });
await import('../../build/path.js');
Object.defineProperty(process, 'platform', { value: platform });

const others = windows ? ['C:\\work\\a', '\\\\nas\\docs\\work'] : [];
for (const cwd of windows === (platform === 'win32') ? [process.cwd(), ...others] : others) {
  t.test(`in ${cwd}`, async (t) => {
    const real = process.cwd;
    process.cwd = () => cwd;
    let counts;
    try {
      counts = await compareWithNode(windows, seeded(4000));
    } finally {
      process.cwd = real;
    }
    for (const [kind, count] of Object.entries(counts))
      t.ok(count > 1000, `${kind}: ${count} were not refused`);
  });
}
