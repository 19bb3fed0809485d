// The functions of each twin, given one of Node's overloads. An editor shows the doc comment of the
// signature that a call resolves to, so each name has a declaration of its own.

// `npm run generate` writes the rest of this file from the tables.

/** The indexes of the arguments that are locations. */
export type LocationsOf<Name> = Name extends 'exec' | 'execSync' | 'glob' | 'globSync'
  ? never
  : Name extends
        | 'copyFile'
        | 'copyFileSync'
        | 'cp'
        | 'cpSync'
        | 'link'
        | 'linkSync'
        | 'rename'
        | 'renameSync'
        | 'symlink'
        | 'symlinkSync'
    ? '0' | '1'
    : '0';

/** The options that are locations. */
export type LocationOption = 'cwd' | 'execPath' | 'dest';

export interface LaunchFunctions<Args extends unknown[], Result> {
  /**
   * Runs a command in a shell. The command is untouched, and only `cwd` is a location.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processexeccommand-options-callback
   */
  exec: (...args: Args) => Result;
  /**
   * Runs a program, and collects its output. Its arguments are untouched.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processexecfilefile-args-options-callback
   */
  execFile: (...args: Args) => Result;
  /**
   * Runs a program, and collects its output. Its arguments are untouched.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processexecfilesyncfile-args-options
   */
  execFileSync: (...args: Args) => Result;
  /**
   * Runs a command in a shell. The command is untouched, and only `cwd` is a location.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processexecsynccommand-options
   */
  execSync: (...args: Args) => Result;
  /**
   * Runs a module in a new Node process. Its arguments are untouched.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processforkmodulepath-args-options
   */
  fork: (...args: Args) => Result;
  /**
   * Starts a program. Its arguments are untouched.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processspawncommand-args-options
   */
  spawn: (...args: Args) => Result;
  /**
   * Starts a program. Its arguments are untouched.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/child_process.html#child_processspawnsynccommand-args-options
   */
  spawnSync: (...args: Args) => Result;
}

export interface FsFunctions<Args extends unknown[], Result> {
  /**
   * Checks that a file exists, and that the process may use it.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsaccesspath-mode-callback
   */
  access: (...args: Args) => Result;
  /**
   * Checks that a file exists, and that the process may use it.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsaccesssyncpath-mode
   */
  accessSync: (...args: Args) => Result;
  /**
   * Adds data to the end of a file, which it creates if need be.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsappendfilepath-data-options-callback
   */
  appendFile: (...args: Args) => Result;
  /**
   * Adds data to the end of a file, which it creates if need be.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsappendfilesyncpath-data-options
   */
  appendFileSync: (...args: Args) => Result;
  /**
   * Sets the permissions of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fschmodpath-mode-callback
   */
  chmod: (...args: Args) => Result;
  /**
   * Sets the permissions of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fschmodsyncpath-mode
   */
  chmodSync: (...args: Args) => Result;
  /**
   * Sets the owner of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fschownpath-uid-gid-callback
   */
  chown: (...args: Args) => Result;
  /**
   * Sets the owner of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fschownsyncpath-uid-gid
   */
  chownSync: (...args: Args) => Result;
  /**
   * Copies a file, and by default replaces the destination.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fscopyfilesrc-dest-mode-callback
   */
  copyFile: (...args: Args) => Result;
  /**
   * Copies a file, and by default replaces the destination.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fscopyfilesyncsrc-dest-mode
   */
  copyFileSync: (...args: Args) => Result;
  /**
   * Copies a file or, with `recursive`, a folder. Its `filter` is given references.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fscpsrc-dest-options-callback
   */
  cp: (...args: Args) => Result;
  /**
   * Copies a file or, with `recursive`, a folder. Its `filter` is given references.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fscpsyncsrc-dest-options
   */
  cpSync: (...args: Args) => Result;
  /**
   * Opens a file as a readable stream.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fscreatereadstreampath-options
   */
  createReadStream: (...args: Args) => Result;
  /**
   * Opens a file as a writable stream.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fscreatewritestreampath-options
   */
  createWriteStream: (...args: Args) => Result;
  /**
   * Says whether a file exists. It throws for a string that could name another file.
   *
   * {@references}
   *
   * @deprecated Use `access` or `existsSync`.
   *
   * @see https://nodejs.org/api/fs.html#fsexistspath-callback
   */
  exists: (...args: Args) => Result;
  /**
   * Says whether a file exists. It throws for a string that could name another file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsexistssyncpath
   */
  existsSync: (...args: Args) => Result;
  /**
   * Finds the files that match a pattern of raw names. Only its `cwd` is a location.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsglobpattern-options-callback
   */
  glob: (...args: Args) => Result;
  /**
   * Finds the files that match a pattern of raw names. Only its `cwd` is a location.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsglobsyncpattern-options
   */
  globSync: (...args: Args) => Result;
  /**
   * Sets the permissions of a symbolic link itself, on macOS.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslchmodpath-mode-callback
   */
  lchmod: (...args: Args) => Result;
  /**
   * Sets the permissions of a symbolic link itself, on macOS.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslchmodsyncpath-mode
   */
  lchmodSync: (...args: Args) => Result;
  /**
   * Sets the owner of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslchownpath-uid-gid-callback
   */
  lchown: (...args: Args) => Result;
  /**
   * Sets the owner of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslchownsyncpath-uid-gid
   */
  lchownSync: (...args: Args) => Result;
  /**
   * Makes a hard link to a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslinkexistingpath-newpath-callback
   */
  link: (...args: Args) => Result;
  /**
   * Makes a hard link to a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslinksyncexistingpath-newpath
   */
  linkSync: (...args: Args) => Result;
  /**
   * Gives the type, size and times of a file, or of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslstatpath-options-callback
   */
  lstat: (...args: Args) => Result;
  /**
   * Gives the type, size and times of a file, or of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslstatsyncpath-options
   */
  lstatSync: (...args: Args) => Result;
  /**
   * Sets the times of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslutimespath-atime-mtime-callback
   */
  lutimes: (...args: Args) => Result;
  /**
   * Sets the times of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fslutimessyncpath-atime-mtime
   */
  lutimesSync: (...args: Args) => Result;
  /**
   * Makes a folder. With `recursive`, it makes those above too, and gives the first.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkdirpath-options-callback
   */
  mkdir: (...args: Args) => Result;
  /**
   * Makes a folder. With `recursive`, it makes those above too, and gives the first.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkdirsyncpath-options
   */
  mkdirSync: (...args: Args) => Result;
  /**
   * Makes a folder whose name is a prefix and six random characters.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkdtempprefix-options-callback
   */
  mkdtemp: (...args: Args) => Result;
  /**
   * Makes a folder whose name is a prefix and six random characters.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkdtempsyncprefix-options
   */
  mkdtempSync: (...args: Args) => Result;
  /**
   * Makes a temporary folder that `using` removes.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkdtempdisposablesyncprefix-options
   */
  mkdtempDisposableSync: (...args: Args) => Result;
  /**
   * Opens a new file whose name is a prefix and six random characters.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkstempprefix-options-callback
   */
  mkstemp: (...args: Args) => Result;
  /**
   * Opens a new file whose name is a prefix and six random characters.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsmkstempsyncprefix-options
   */
  mkstempSync: (...args: Args) => Result;
  /**
   * Opens a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsopenpath-flags-mode-callback
   */
  open: (...args: Args) => Result;
  /**
   * Opens a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsopensyncpath-flags-mode
   */
  openSync: (...args: Args) => Result;
  /**
   * Gives a `Blob` that reads from a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsopenasblobpath-options
   */
  openAsBlob: (...args: Args) => Result;
  /**
   * Gives a `Blob` that reads from a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsopenasblobsyncpath-options
   */
  openAsBlobSync: (...args: Args) => Result;
  /**
   * Opens a folder, to read its entries one by one.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsopendirpath-options-callback
   */
  opendir: (...args: Args) => Result;
  /**
   * Opens a folder, to read its entries one by one.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsopendirsyncpath-options
   */
  opendirSync: (...args: Args) => Result;
  /**
   * Lists a folder.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsreaddirpath-options-callback
   */
  readdir: (...args: Args) => Result;
  /**
   * Lists a folder.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsreaddirsyncpath-options
   */
  readdirSync: (...args: Args) => Result;
  /**
   * Reads a whole file, as bytes or, given an encoding, as text.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsreadfilepath-options-callback
   */
  readFile: (...args: Args) => Result;
  /**
   * Reads a whole file, as bytes or, given an encoding, as text.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsreadfilesyncpath-options
   */
  readFileSync: (...args: Args) => Result;
  /**
   * Gives the target of a symbolic link.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsreadlinkpath-options-callback
   */
  readlink: (...args: Args) => Result;
  /**
   * Gives the target of a symbolic link.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsreadlinksyncpath-options
   */
  readlinkSync: (...args: Args) => Result;
  /**
   * Gives the location of a file, with every symbolic link followed.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsrealpathpath-options-callback
   */
  realpath: (...args: Args) => Result;
  /**
   * Gives the location of a file, with every symbolic link followed.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fsrealpathsyncpath-options
   */
  realpathSync: (...args: Args) => Result;
  /**
   * Moves or renames a file or a folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsrenameoldpath-newpath-callback
   */
  rename: (...args: Args) => Result;
  /**
   * Moves or renames a file or a folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsrenamesyncoldpath-newpath
   */
  renameSync: (...args: Args) => Result;
  /**
   * Removes a file or, with `recursive`, a folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsrmpath-options-callback
   */
  rm: (...args: Args) => Result;
  /**
   * Removes a file or, with `recursive`, a folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsrmsyncpath-options
   */
  rmSync: (...args: Args) => Result;
  /**
   * Removes an empty folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsrmdirpath-options-callback
   */
  rmdir: (...args: Args) => Result;
  /**
   * Removes an empty folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsrmdirsyncpath-options
   */
  rmdirSync: (...args: Args) => Result;
  /**
   * Gives the type, size and times of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsstatpath-options-callback
   */
  stat: (...args: Args) => Result;
  /**
   * Gives the type, size and times of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsstatsyncpath-options
   */
  statSync: (...args: Args) => Result;
  /**
   * Gives the size and free space of the file system that holds a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsstatfspath-options-callback
   */
  statfs: (...args: Args) => Result;
  /**
   * Gives the size and free space of the file system that holds a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsstatfssyncpath-options
   */
  statfsSync: (...args: Args) => Result;
  /**
   * Makes a symbolic link. A relative target starts from the link.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fssymlinktarget-path-type-callback
   */
  symlink: (...args: Args) => Result;
  /**
   * Makes a symbolic link. A relative target starts from the link.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fssymlinksynctarget-path-type
   */
  symlinkSync: (...args: Args) => Result;
  /**
   * Cuts a file to a length, or extends it.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fstruncatepath-len-callback
   */
  truncate: (...args: Args) => Result;
  /**
   * Cuts a file to a length, or extends it.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fstruncatesyncpath-len
   */
  truncateSync: (...args: Args) => Result;
  /**
   * Removes a file or a symbolic link.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsunlinkpath-callback
   */
  unlink: (...args: Args) => Result;
  /**
   * Removes a file or a symbolic link.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsunlinksyncpath
   */
  unlinkSync: (...args: Args) => Result;
  /**
   * Stops what `watchFile` has started.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsunwatchfilefilename-listener
   */
  unwatchFile: (...args: Args) => Result;
  /**
   * Sets the times at which a file was last read and changed.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsutimespath-atime-mtime-callback
   */
  utimes: (...args: Args) => Result;
  /**
   * Sets the times at which a file was last read and changed.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fsutimessyncpath-atime-mtime
   */
  utimesSync: (...args: Args) => Result;
  /**
   * Reports changes to a file, or in a folder.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fswatchfilename-options-listener
   */
  watch: (...args: Args) => Result;
  /**
   * Polls a file for changes.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fswatchfilefilename-options-listener
   */
  watchFile: (...args: Args) => Result;
  /**
   * Writes a file, and replaces what it held.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fswritefilefile-data-options-callback
   */
  writeFile: (...args: Args) => Result;
  /**
   * Writes a file, and replaces what it held.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fswritefilesyncfile-data-options
   */
  writeFileSync: (...args: Args) => Result;
}

export interface PromiseFunctions<Args extends unknown[], Result> {
  /**
   * Checks that a file exists, and that the process may use it.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesaccesspath-mode
   */
  access: (...args: Args) => Result;
  /**
   * Adds data to the end of a file, which it creates if need be.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesappendfilepath-data-options
   */
  appendFile: (...args: Args) => Result;
  /**
   * Sets the permissions of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseschmodpath-mode
   */
  chmod: (...args: Args) => Result;
  /**
   * Sets the owner of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseschownpath-uid-gid
   */
  chown: (...args: Args) => Result;
  /**
   * Copies a file, and by default replaces the destination.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisescopyfilesrc-dest-mode
   */
  copyFile: (...args: Args) => Result;
  /**
   * Copies a file or, with `recursive`, a folder. Its `filter` is given references.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisescpsrc-dest-options
   */
  cp: (...args: Args) => Result;
  /**
   * Finds the files that match a pattern of raw names. Only its `cwd` is a location.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesglobpattern-options
   */
  glob: (...args: Args) => Result;
  /**
   * Sets the permissions of a symbolic link itself, on macOS.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseslchmodpath-mode
   */
  lchmod: (...args: Args) => Result;
  /**
   * Sets the owner of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseslchownpath-uid-gid
   */
  lchown: (...args: Args) => Result;
  /**
   * Makes a hard link to a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseslinkexistingpath-newpath
   */
  link: (...args: Args) => Result;
  /**
   * Gives the type, size and times of a file, or of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseslstatpath-options
   */
  lstat: (...args: Args) => Result;
  /**
   * Sets the times of a symbolic link itself.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseslutimespath-atime-mtime
   */
  lutimes: (...args: Args) => Result;
  /**
   * Makes a folder. With `recursive`, it makes those above too, and gives the first.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesmkdirpath-options
   */
  mkdir: (...args: Args) => Result;
  /**
   * Makes a folder whose name is a prefix and six random characters.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesmkdtempprefix-options
   */
  mkdtemp: (...args: Args) => Result;
  /**
   * Makes a temporary folder that `using` removes.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesmkdtempdisposableprefix-options
   */
  mkdtempDisposable: (...args: Args) => Result;
  /**
   * Opens a new file whose name is a prefix and six random characters.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesmkstempprefix-options
   */
  mkstemp: (...args: Args) => Result;
  /**
   * Opens a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesopenpath-flags-mode
   */
  open: (...args: Args) => Result;
  /**
   * Opens a folder, to read its entries one by one.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesopendirpath-options
   */
  opendir: (...args: Args) => Result;
  /**
   * Lists a folder.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesreaddirpath-options
   */
  readdir: (...args: Args) => Result;
  /**
   * Reads a whole file, as bytes or, given an encoding, as text.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesreadfilepath-options
   */
  readFile: (...args: Args) => Result;
  /**
   * Gives the target of a symbolic link.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesreadlinkpath-options
   */
  readlink: (...args: Args) => Result;
  /**
   * Gives the location of a file, with every symbolic link followed.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesrealpathpath-options
   */
  realpath: (...args: Args) => Result;
  /**
   * Moves or renames a file or a folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesrenameoldpath-newpath
   */
  rename: (...args: Args) => Result;
  /**
   * Removes a file or, with `recursive`, a folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesrmpath-options
   */
  rm: (...args: Args) => Result;
  /**
   * Removes an empty folder.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesrmdirpath-options
   */
  rmdir: (...args: Args) => Result;
  /**
   * Gives the type, size and times of a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesstatpath-options
   */
  stat: (...args: Args) => Result;
  /**
   * Gives the size and free space of the file system that holds a file.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesstatfspath-options
   */
  statfs: (...args: Args) => Result;
  /**
   * Makes a symbolic link. A relative target starts from the link.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisessymlinktarget-path-type
   */
  symlink: (...args: Args) => Result;
  /**
   * Cuts a file to a length, or extends it.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisestruncatepath-len
   */
  truncate: (...args: Args) => Result;
  /**
   * Removes a file or a symbolic link.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesunlinkpath
   */
  unlink: (...args: Args) => Result;
  /**
   * Sets the times at which a file was last read and changed.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromisesutimespath-atime-mtime
   */
  utimes: (...args: Args) => Result;
  /**
   * Reports changes to a file, or in a folder.
   *
   * {@references}
   *
   * {@escaped}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseswatchfilename-options
   */
  watch: (...args: Args) => Result;
  /**
   * Writes a file, and replaces what it held.
   *
   * {@references}
   *
   * @see https://nodejs.org/api/fs.html#fspromiseswritefilefile-data-options
   */
  writeFile: (...args: Args) => Result;
}
