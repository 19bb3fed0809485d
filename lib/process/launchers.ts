// Which arguments of `node:child_process` are locations. The ESLint rules read this table too.

export interface Launcher {
  /** Shell text is never a location. A program is, unless the `shell` option makes it shell text. */
  first: 'shell' | 'program' | 'module';
  options: readonly string[];
}

const shell: Launcher = { first: 'shell', options: ['cwd'] };
const program: Launcher = { first: 'program', options: ['cwd'] };

export const launchers: Readonly<Record<string, Launcher>> = {
  exec: shell,
  execFile: program,
  execFileSync: program,
  execSync: shell,
  fork: { first: 'module', options: ['cwd', 'execPath'] },
  spawn: program,
  spawnSync: program,
};
