// What an editor says of each twin function. `npm run generate` writes it into lib/facade/twins/functions.ts.

/** What `{@references}` and `{@escaped}` stand for, here and in the doc comments of `lib/`. */
export const SENTENCES = {
  references:
    'A string is a URL reference, such as `import.meta.url` or `./a%20b.txt`, so a native path needs `new Path(path)`.',
  escaped:
    'Names come back escaped, so that they can go back in: the file `C#` is `C%23`. `decodeName` and `toPath` give the native text.',
};

/** What each function does, and its parameters as the address of Node's page has them. */
export const FS = {
  access: ['Checks that a file exists, and that the process may use it.', 'path-mode'],
  appendFile: ['Adds data to the end of a file, which it creates if need be.', 'path-data-options'],
  chmod: ['Sets the permissions of a file.', 'path-mode'],
  chown: ['Sets the owner of a file.', 'path-uid-gid'],
  copyFile: ['Copies a file, and by default replaces the destination.', 'src-dest-mode'],
  cp: [
    'Copies a file or, with `recursive`, a folder. Its `filter` is given references.',
    'src-dest-options',
  ],
  createReadStream: ['Opens a file as a readable stream.', 'path-options'],
  createWriteStream: ['Opens a file as a writable stream.', 'path-options'],
  exists: [
    'Says whether a file exists. It throws for a string that could name another file.',
    'path',
  ],
  glob: [
    'Finds the files that match a pattern of raw names. Only its `cwd` is a location.',
    'pattern-options',
  ],
  lchmod: ['Sets the permissions of a symbolic link itself, on macOS.', 'path-mode'],
  lchown: ['Sets the owner of a symbolic link itself.', 'path-uid-gid'],
  link: ['Makes a hard link to a file.', 'existingpath-newpath'],
  lstat: [
    'Gives the type, size and times of a file, or of a symbolic link itself.',
    'path-options',
  ],
  lutimes: ['Sets the times of a symbolic link itself.', 'path-atime-mtime'],
  mkdir: [
    'Makes a folder. With `recursive`, it makes those above too, and gives the first.',
    'path-options',
  ],
  mkdtemp: ['Makes a folder whose name is a prefix and six random characters.', 'prefix-options'],
  mkdtempDisposable: ['Makes a temporary folder that `using` removes.', 'prefix-options'],
  mkstemp: ['Opens a new file whose name is a prefix and six random characters.', 'prefix-options'],
  open: ['Opens a file.', 'path-flags-mode'],
  openAsBlob: ['Gives a `Blob` that reads from a file.', 'path-options'],
  opendir: ['Opens a folder, to read its entries one by one.', 'path-options'],
  readdir: ['Lists a folder.', 'path-options'],
  readFile: ['Reads a whole file, as bytes or, given an encoding, as text.', 'path-options'],
  readlink: ['Gives the target of a symbolic link.', 'path-options'],
  realpath: ['Gives the location of a file, with every symbolic link followed.', 'path-options'],
  rename: ['Moves or renames a file or a folder.', 'oldpath-newpath'],
  rm: ['Removes a file or, with `recursive`, a folder.', 'path-options'],
  rmdir: ['Removes an empty folder.', 'path-options'],
  stat: ['Gives the type, size and times of a file.', 'path-options'],
  statfs: ['Gives the size and free space of the file system that holds a file.', 'path-options'],
  symlink: ['Makes a symbolic link. A relative target starts from the link.', 'target-path-type'],
  truncate: ['Cuts a file to a length, or extends it.', 'path-len'],
  unlink: ['Removes a file or a symbolic link.', 'path'],
  unwatchFile: ['Stops what `watchFile` has started.', 'filename-listener'],
  utimes: ['Sets the times at which a file was last read and changed.', 'path-atime-mtime'],
  watch: ['Reports changes to a file, or in a folder.', 'filename-options'],
  watchFile: ['Polls a file for changes.', 'filename-options-listener'],
  writeFile: ['Writes a file, and replaces what it held.', 'file-data-options'],
};

const LAUNCHERS = {
  exec: [
    'Runs a command in a shell. The command is untouched, and only `cwd` is a location.',
    'command-options',
  ],
  execFile: [
    'Runs a program, and collects its output. Its arguments are untouched.',
    'file-args-options',
  ],
  fork: [
    'Runs a module in a new Node process. Its arguments are untouched.',
    'modulepath-args-options',
  ],
  spawn: ['Starts a program. Its arguments are untouched.', 'command-args-options'],
};

function rowOf(table, name) {
  const base = name.replace(/Sync$/, '');
  if (Object.hasOwn(table, base)) return table[base];
  throw new Error(`scripts/hovers.js has no sentence for ${base}`);
}

function comment(sentences, page, heading) {
  const lines = [
    ...sentences.filter(Boolean),
    `@see https://nodejs.org/api/${page}.html#${heading.toLowerCase()}`,
  ];
  return `/**\n${lines.map((line) => ` * ${line}\n`).join(' *\n')} */`;
}

/** @param lastParameter what follows those in the sentence's row */
function fsComment(prefix, { name, op }, lastParameter) {
  const [summary, parameters = ''] = rowOf(FS, name);
  const sentences = [summary, '{@references}', op.outcome && '{@escaped}'];
  if (name === 'exists') sentences.push('@deprecated Use `access` or `existsSync`.');
  return comment(sentences, 'fs', prefix + name + parameters + lastParameter);
}

/** For each of Node's modules, what gives the doc comment of one of its functions. */
export const comments = {
  'node:fs/promises': (fn) => fsComment('fsPromises', fn, ''),
  'node:fs'(fn) {
    if (fn.name === 'watch') return fsComment('fs', fn, '-listener');
    return fsComment('fs', fn, fn.form === 'callback' ? '-callback' : '');
  },
  'node:child_process'({ name }) {
    const [summary, parameters = ''] = rowOf(LAUNCHERS, name);
    const last = name === 'exec' || name === 'execFile' ? '-callback' : '';
    const heading = `child_process${name}${parameters}${last}`;
    return comment([summary, '{@references}'], 'child_process', heading);
  },
};
