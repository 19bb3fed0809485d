import type node from 'node:child_process';
import type { Twins } from './facade/index.js';
import { original, twinLauncher } from './process/launch.js';
import { launchers } from './process/launchers.js';

export type * from 'node:child_process';
export { ChildProcess } from 'node:child_process';

type Module = Twins<'node:child_process'> & {
  ChildProcess: typeof node.ChildProcess;
  _forkChild: unknown;
};

const twins = Object.keys(launchers).map((name) => [name, twinLauncher(name)]);
const childProcess = {
  ChildProcess: original.ChildProcess as unknown,
  _forkChild: original._forkChild,
  ...Object.fromEntries(twins),
} as Module;

export const { _forkChild, exec, execFile, execFileSync, execSync, fork, spawn, spawnSync } =
  childProcess;
export default childProcess;
