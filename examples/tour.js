// `npm start`, or `npm start -- some/file` to read a file of your own too.
import { tmpdir } from 'node:os';
import { decodeName, mkdtemp, Path, readdir, readFile, rm, toPath, url, writeFile } from 'fs-url';
import compat from 'fs-url/compat/fs/promises';
import { join } from 'fs-url/path';

const { name, version } = JSON.parse(
  await readFile(import.meta.resolve('../package.json'), 'utf8'),
);
console.log(`Read through import.meta.resolve(): ${name} ${version}`);

// Old code changes only its import. A `file://` string is then a URL, and all others are still paths.
const licence = await compat.readFile(import.meta.resolve('../LICENSE'), 'utf8');
console.log(`And with fs-url/compat: ${licence.split(/\r?\n/)[0]}\n`);

const dir = await mkdtemp(join(new Path(tmpdir()), 'fs-url-'));
try {
  for (const language of ['C', 'C#'])
    await writeFile(join(dir, url`${language}`), `notes on ${language}`);
  for (const entry of await readdir(dir)) {
    console.log(
      `${decodeName(entry)} is listed as ${entry}, and holds: ${await readFile(join(dir, entry))}`,
    );
  }
  console.log(`fs-url/compat lists raw names, as Node does: ${await compat.readdir(toPath(dir))}`);
  // As a URL, this would name the file C.
  await rm(`${dir}/C#`).catch((error) => console.log(`\n${error.code}: ${error.message}`));
} finally {
  await rm(dir, { recursive: true });
}

if (process.argv[2])
  console.log(
    `\n${process.argv[2]} has ${(await readFile(new Path(process.argv[2]))).length} bytes`,
  );
