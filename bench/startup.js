import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { table } from './measure.js';

export async function startup(top) {
  // Installed as a user has it, so that finding the package is timed too.
  for (const part of ['package.json', 'dist']) {
    fs.cpSync(
      fileURLToPath(new URL(`../${part}`, import.meta.url)),
      join(top, 'node_modules/fs-url', part),
      { recursive: true },
    );
  }
  const importing = (id) => {
    const script = join(top, `${id.replace(/\W/g, '-')}.mjs`);
    fs.writeFileSync(script, `import '${id}';`);
    // Variables such as NODE_EXTRA_CA_CERTS slow every start, which would flatter the ratio.
    return () => execFileSync(process.execPath, [script], { env: {}, stdio: 'ignore' });
  };
  const standIns = {
    'node:fs/promises': ['fs-url', 'fs-url/compat/fs/promises'],
    'node:fs': ['fs-url/fs', 'fs-url/compat/fs'],
  };
  for (const [theirs, ours] of Object.entries(standIns)) {
    const empty = `empty-${theirs.replace(/\W/g, '-')}`;
    const folder = join(top, 'node_modules', empty);
    fs.mkdirSync(folder);
    fs.writeFileSync(join(folder, 'package.json'), '{"type":"module","exports":"./index.js"}');
    fs.writeFileSync(join(folder, 'index.js'), `import '${theirs}';`);
    await table(
      'a process that imports',
      {
        [theirs]: importing(theirs),
        'a package of one line': importing(empty),
        ...Object.fromEntries(ours.map((id) => [id, importing(id)])),
      },
      { rounds: 101 },
    );
  }
}
