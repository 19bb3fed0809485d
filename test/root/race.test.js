import t from 'tap';
import { Path } from '../../build/index.js';
import { openRoot } from '../../build/root.js';
import { tempFolder } from '../support/folders.js';
import { needs } from '../support/needs.js';
import { attempts, race } from '../support/race.js';
import { modes } from '../support/roots.js';

const ALSO_BY_PATH = new Set(['chmod', 'copyFile to', 'readFile', 'recursive rm', 'writeFile']);
const opener = (mode) => (dir) => openRoot(new Path(dir), modes[mode]);

for (const [name, attempt] of Object.entries(attempts)) {
  t.test(name, needs('proc'), async (t) => {
    const safe = await race(tempFolder(t), opener('by descriptor'), attempt, 1000);
    t.has(safe, { raceSafe: true, escaped: false });
    t.ok(safe.worked > 0, `${safe.worked} calls worked`);
    if (!ALSO_BY_PATH.has(name)) return;
    // The same test fails by path, which shows that the race is real. It stops at the first escape.
    const unsafe = await race(tempFolder(t), opener('by path'), attempt, 100_000);
    t.has(unsafe, { raceSafe: false, escaped: true }, `by path, after ${unsafe.worked} calls`);
  });
}
