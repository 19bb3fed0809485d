import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { createFs, Path, readJson, writeJson } from 'fs-url';
import { table } from './measure.js';

const SAVES = 20;
const ROWS = 260_000;

/** Node's functions, on a volume that cannot sync a folder. */
const withoutFolderSync = {
  ...fs.promises,
  open: (path, ...rest) =>
    String(path).endsWith('/')
      ? Promise.reject(Object.assign(new Error('It is a folder'), { code: 'EISDIR' }))
      : fs.promises.open(path, ...rest),
};

async function small(top) {
  const file = join(top, 'saved.json');
  const guarded = join(top, 'guarded.json');
  fs.writeFileSync(guarded, '0', { mode: 0o640 });
  const inTurn = (write) => async () => {
    for (let i = 0; i < SAVES; i++) await write({ i });
  };
  const saving = (twin) => inTurn((value) => twin.writeJson(new Path(file), value));
  await table(
    'writeJson over a file that exists',
    {
      'with no sync of the folder': saving(createFs({ backend: { promises: withoutFolderSync } })),
      'fs-url': saving(createFs()),
      'fs-url, over a file of mode 0640': inTurn((value) => writeJson(new Path(guarded), value)),
      'node:fs, writeFile in place': inTurn((value) =>
        fs.promises.writeFile(file, JSON.stringify(value)),
      ),
    },
    { rounds: 31, calls: SAVES },
  );
}

/** Each takes about 200 bytes in the file. */
function rows(count, idOf) {
  return Array.from({ length: count }, (_, i) => ({
    id: idOf(i),
    name: `User number ${i}`,
    email: `user${i}@example.com`,
    score: i / 7,
    active: i % 2 === 0,
    tags: ['one', 'two'],
  }));
}

/** The steps of a save, with no look at the values. */
async function plainSave(file, value) {
  await fs.promises.writeFile(`${file}.tmp`, `${JSON.stringify(value, undefined, 2)}\n`, {
    flush: true,
  });
  await fs.promises.rename(`${file}.tmp`, file);
}

async function large(top, shape, value) {
  const file = join(top, 'large.json');
  await table(
    `Saving 50 MB of ${shape}`,
    {
      'JSON.stringify, sync and rename': () => plainSave(file, value),
      writeJson: () => writeJson(new Path(file), value),
    },
    { rounds: 7 },
  );
  await table(
    `Reading 50 MB of ${shape}`,
    {
      'readFile and JSON.parse': async () => JSON.parse(String(await fs.promises.readFile(file))),
      readJson: () => readJson(new Path(file)),
    },
    { rounds: 7 },
  );
}

/** The peak memory of a process that reads `file` and saves it again, in MB. */
function peakMemory(file) {
  const script = `
    import { Path, readJson, writeJson } from '${import.meta.resolve('fs-url')}';
    const file = new Path(process.argv[1]);
    await writeJson(file, await readJson(file));
    console.log(Math.round(process.resourceUsage().maxRSS / 1024));`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script, file]));
}

async function longIntegers(top) {
  const files = [ROWS / 4, ROWS / 2, ROWS].map((count) => [count, join(top, `${count}.json`)]);
  for (const [count, file] of files)
    await writeJson(
      new Path(file),
      rows(count, (i) => 2n ** 62n + BigInt(i)),
    );
  const contenders = files.map(([count, file]) => [
    `${count} rows, peak ${peakMemory(file)} MB`,
    async () => writeJson(new Path(file), await readJson(new Path(file))),
  ]);
  await table(
    'A read and a save, with a long integer in every row',
    Object.fromEntries(contenders),
    { rounds: 3 },
  );
}

export async function save(top) {
  await small(top);
  await large(
    top,
    'rows',
    rows(ROWS, (i) => i),
  );
  await large(
    top,
    'numbers',
    Array.from({ length: 4_500_000 }, (_, i) => i),
  );
  await longIntegers(top);
}
