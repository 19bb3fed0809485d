import type node from 'node:child_process';
import type { TwinOf, Twins } from './facade/index.js';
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

export const { _forkChild } = childProcess;
export default childProcess;

// `npm run generate` writes the rest of this file from the tables.

/** {@inheritDoc LaunchFunctions.exec} */
export const exec: TwinOf<'node:child_process', 'exec'> = childProcess.exec;

/** {@inheritDoc LaunchFunctions.execFile} */
export const execFile: TwinOf<'node:child_process', 'execFile'> = childProcess.execFile;

/** {@inheritDoc LaunchFunctions.execFileSync} */
export const execFileSync: TwinOf<'node:child_process', 'execFileSync'> = childProcess.execFileSync;

/** {@inheritDoc LaunchFunctions.execSync} */
export const execSync: TwinOf<'node:child_process', 'execSync'> = childProcess.execSync;

/** {@inheritDoc LaunchFunctions.fork} */
export const fork: TwinOf<'node:child_process', 'fork'> = childProcess.fork;

/** {@inheritDoc LaunchFunctions.spawn} */
export const spawn: TwinOf<'node:child_process', 'spawn'> = childProcess.spawn;

/** {@inheritDoc LaunchFunctions.spawnSync} */
export const spawnSync: TwinOf<'node:child_process', 'spawnSync'> = childProcess.spawnSync;
