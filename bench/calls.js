import nodeFs from 'node:fs';
import nodePromises from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readdir, readFile } from 'fs-url';
import compat from 'fs-url/compat/fs';
import {
  createFs,
  existsSync,
  Path,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
} from 'fs-url/fs';
import { fileName, flat, relativePaths } from './inputs.js';
import { sink, table } from './measure.js';

export function folderOf(top, count) {
  const dir = join(top, `entries-${count}`);
  nodeFs.mkdirSync(dir, { recursive: true });
  for (let i = nodeFs.readdirSync(dir).length; i < count; i++)
    nodeFs.writeFileSync(join(dir, fileName(i)), '');
  return dir;
}

export async function calls(top) {
  const paths = flat(relativePaths(false, 2000).map((path) => join(top, path)));
  for (const path of paths) {
    nodeFs.mkdirSync(dirname(path), { recursive: true });
    nodeFs.writeFileSync(path, Buffer.alloc(1000));
  }
  const urls = flat(paths.map((path) => pathToFileURL(path).href));
  const objects = urls.map((url) => new URL(url));
  const here = createFs({ base: new Path(join(top, 'app')) });
  const climbing = flat(paths.map((path) => `..${path.slice(top.length)}`));
  const each = (inputs, call) => () => {
    for (const input of inputs) sink.total += call(input);
  };
  const eachInTurn = (inputs, call) => async () => {
    for (const input of inputs) sink.total += (await call(input)).length;
  };
  const many = { rounds: 101, calls: paths.length };

  await table(
    'statSync',
    {
      'node:fs, path': each(paths, (path) => nodeFs.statSync(path).size),
      'fs-url, URL string': each(urls, (url) => statSync(url).size),
      'fs-url, plain path': each(paths, (path) => statSync(path).size),
      'fs-url, ../x under a base': each(climbing, (ref) => here.statSync(ref).size),
      'fs-url, new Path(p)': each(paths, (path) => statSync(new Path(path)).size),
      'fs-url/compat, path': each(paths, (path) => compat.statSync(path).size),
      'fs-url/compat, URL string': each(urls, (url) => compat.statSync(url).size),
      'node:fs, new URL(s)': each(urls, (url) => nodeFs.statSync(new URL(url)).size),
    },
    many,
  );
  await table(
    'statSync of a URL object',
    {
      'node:fs': each(objects, (url) => nodeFs.statSync(url).size),
      'fs-url': each(objects, (url) => statSync(url).size),
    },
    many,
  );
  await table(
    'existsSync',
    {
      'node:fs, path': each(paths, (path) => nodeFs.existsSync(path)),
      'fs-url, URL string': each(urls, (url) => existsSync(url)),
    },
    many,
  );
  // Onto itself, which is the least work for the system, and so shows the most of ours.
  await table(
    'renameSync',
    {
      'node:fs, path': each(paths, (path) => nodeFs.renameSync(path, path) ?? 1),
      'fs-url, URL string': each(urls, (url) => renameSync(url, url) ?? 1),
    },
    many,
  );
  await table(
    'readFileSync of 1 kB',
    {
      'node:fs, path': each(paths, (path) => nodeFs.readFileSync(path).length),
      'fs-url, URL string': each(urls, (url) => readFileSync(url).length),
      'node:fs, new URL(s)': each(urls, (url) => nodeFs.readFileSync(new URL(url)).length),
    },
    many,
  );
  await table(
    'readFile of 1 kB',
    {
      'node:fs, path': eachInTurn(paths, (path) => nodePromises.readFile(path)),
      'fs-url, URL string': eachInTurn(urls, (url) => readFile(url)),
      'node:fs, new URL(s)': eachInTurn(urls, (url) => nodePromises.readFile(new URL(url))),
    },
    { ...many, rounds: 61 },
  );

  const dir = folderOf(top, 10_000);
  const { href } = pathToFileURL(dir);
  const withFileTypes = { withFileTypes: true };
  const listings = {
    'readdir of 10,000 names': [() => nodePromises.readdir(dir), () => readdir(href)],
    'readdirSync of 10,000 names': [() => nodeFs.readdirSync(dir), () => readdirSync(href)],
    'readdir of 10,000 Dirents': [
      () => nodePromises.readdir(dir, withFileTypes),
      () => readdir(href, withFileTypes),
    ],
  };
  for (const [title, [node, ours]] of Object.entries(listings)) {
    await table(title, { 'node:fs, path': node, 'fs-url, URL string': ours }, { rounds: 101 });
  }
}
