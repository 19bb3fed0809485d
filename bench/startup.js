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
  fs.mkdirSync(join(top, 'node_modules/empty'));
  fs.writeFileSync(
    join(top, 'node_modules/empty/package.json'),
    '{"type":"module","exports":"./index.js"}',
  );
  fs.writeFileSync(join(top, 'node_modules/empty/index.js'), "import 'node:fs/promises';");

  const importing = (id) => {
    const script = join(top, `${id.replace(/\W/g, '-')}.mjs`);
    fs.writeFileSync(script, `import '${id}';`);
    // Variables such as NODE_EXTRA_CA_CERTS slow every start, which would flatter the ratio.
    return () => execFileSync(process.execPath, [script], { env: {}, stdio: 'ignore' });
  };
  await table(
    'a process that imports',
    {
      'node:fs/promises': importing('node:fs/promises'),
      'a package of one line': importing('empty'),
      'fs-url': importing('fs-url'),
      'fs-url/fs': importing('fs-url/fs'),
      'fs-url/compat/fs': importing('fs-url/compat/fs'),
      'fs-url/compat/fs/promises': importing('fs-url/compat/fs/promises'),
    },
    { rounds: 101 },
  );
}
