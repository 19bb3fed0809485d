import fs from 'node:fs';
import { join } from 'node:path';
import { createFs, Path } from 'fs-url';
import { table } from './measure.js';

const SAVES = 20;

/** Node's functions, on a volume that cannot sync a folder. */
const withoutFolderSync = {
  ...fs.promises,
  open: (path, ...rest) =>
    String(path).endsWith('/')
      ? Promise.reject(Object.assign(new Error('It is a folder'), { code: 'EISDIR' }))
      : fs.promises.open(path, ...rest),
};

export async function save(top) {
  const file = join(top, 'saved.json');
  const inTurn = (write) => async () => {
    for (let i = 0; i < SAVES; i++) await write({ i });
  };
  const saving = ({ writeJson }) => inTurn((value) => writeJson(new Path(file), value));
  await table(
    'writeJson over a file that exists',
    {
      'with no sync of the folder': saving(createFs({ backend: { promises: withoutFolderSync } })),
      'fs-url': saving(createFs()),
      'node:fs, writeFile in place': inTurn((value) =>
        fs.promises.writeFile(file, JSON.stringify(value)),
      ),
    },
    { rounds: 31, calls: SAVES },
  );
}
