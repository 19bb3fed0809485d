// Everyday calls, in an order that makes sense in an empty folder. `at` gives the location of a raw name there,
// and `raw` the native text of a name that has come out.
import { once } from 'node:events';
import { promisify } from 'node:util';

const FILE = 'sub#/C# 100%.txt';

async function listed(dir) {
  const names = [];
  for await (const { name } of await dir) names.push(name);
  return names;
}

/** Those of `node:fs/promises` that a root has too. */
export const promiseCalls = {
  // Its result is left out, since mock-fs gives none.
  mkdir: ({ fs, at }) => fs.mkdir(at('sub#/é/deep'), { recursive: true }).then(() => true),
  writeFile: ({ fs, at }) => fs.writeFile(at(FILE), 'one'),
  'writeFile, exclusive': ({ fs, at }) => fs.writeFile(at(FILE), '', { flag: 'wx' }),
  appendFile: ({ fs, at }) => fs.appendFile(at(FILE), ' two'),
  readFile: ({ fs, at }) => fs.readFile(at(FILE), 'utf8'),
  'readFile, missing': ({ fs, at }) => fs.readFile(at('sub#/C')),
  access: ({ fs, at }) => fs.access(at(FILE)).then(() => true),
  stat: async ({ fs, at }) => (await fs.stat(at(FILE))).size,
  copyFile: ({ fs, at }) => fs.copyFile(at(FILE), at('sub#/é/a%20b')),
  rename: ({ fs, at }) => fs.rename(at('sub#/é/a%20b'), at('sub#/é/deep/é#')),
  truncate: ({ fs, at }) => fs.truncate(at('sub#/é/deep/é#'), 3),
  chmod: ({ fs, at }) => fs.chmod(at(FILE), 0o640),
  async utimes({ fs, at }) {
    await fs.utimes(at(FILE), 1000, 1000);
    return (await fs.lstat(at(FILE))).mtimeMs;
  },
  async open({ fs, at }) {
    const handle = await fs.open(at(FILE), 'r');
    return handle.readFile('utf8').finally(() => handle.close());
  },
  readdir: async ({ fs, at, raw }) => (await fs.readdir(at('sub#'))).map(raw).sort(),
  async 'readdir, with types'({ fs, at, raw }) {
    const entries = await fs.readdir(at('sub#'), { withFileTypes: true });
    return entries.map((entry) => `${raw(entry.name)} ${entry.isFile()}`).sort();
  },
  realpath: async ({ fs, at, raw }) => raw(await fs.realpath(at(FILE))).endsWith(FILE),
  // Wine makes no links.
  ...(process.platform !== 'win32' && {
    symlink: ({ fs, at }) => fs.symlink('é/deep', at('sub#/link')),
    readlink: async ({ fs, at, raw }) => raw(await fs.readlink(at('sub#/link'))),
    'through a link': ({ fs, at }) => fs.readFile(at('sub#/link/é#'), 'utf8'),
    unlink: ({ fs, at }) => fs.unlink(at('sub#/link')),
  }),
  'rmdir, not empty': ({ fs, at }) => fs.rmdir(at('sub#')),
  rm: ({ fs, at }) => fs.rm(at('sub#/é'), { recursive: true }),
};

/** Those of `node:fs`. */
export const otherCalls = {
  mkdirSync: ({ fs, at }) => fs.mkdirSync(at('sub#')),
  writeFileSync: ({ fs, at }) => fs.writeFileSync(at(FILE), 'one'),
  'a callback': ({ fs, at }) => promisify(fs.appendFile)(at(FILE), ' two').then(() => true),
  createWriteStream: ({ fs, at }) =>
    once(fs.createWriteStream(at(FILE), { flags: 'a' }).end(' three'), 'close').then(() => true),
  createReadStream: ({ fs, at }) => fs.createReadStream(at(FILE), 'utf8').toArray(),
  'new ReadStream': ({ fs, at }) => new fs.ReadStream(at(FILE), 'utf8').toArray(),
  existsSync: ({ fs, at }) => [FILE, 'sub#/C'].map((name) => fs.existsSync(at(name))),
  exists: ({ fs, at }) => promisify(fs.exists)(at(FILE)),
  async 'a descriptor'({ fs, at }) {
    const fd = fs.openSync(at(FILE), 'r');
    const { bytesRead } = await promisify(fs.read)(fd, Buffer.alloc(3), 0, 3, 0);
    fs.closeSync(fd);
    return bytesRead;
  },
  'realpathSync.native': ({ fs, at, raw }) => raw(fs.realpathSync.native(at(FILE))).endsWith(FILE),
  // Not `cpSync`, in which Node 22 crashes under Wine on a name such as `é`.
  cp: ({ fs, at }) => fs.promises.cp(at('sub#'), at('copy%23'), { recursive: true }),
  readdirSync: ({ fs, at, raw }) => fs.readdirSync(at('.')).map(raw).sort(),
  opendir: async ({ fs, at, raw }) => (await listed(fs.promises.opendir(at('sub#')))).map(raw),
  'statSync, missing': ({ fs, at }) => fs.statSync(at('sub#/C')),
  unlinkSync: ({ fs, at }) => fs.unlinkSync(at(FILE)),
};
