import node from 'node:child_process';
import type { Twins } from './facade/types.js';
import { twinLauncher } from './process/launch.js';
import { launchers } from './process/launchers.js';

export type * from 'node:child_process';
export { ChildProcess } from 'node:child_process';

type Launch = 'exec' | 'execFile' | 'execFileSync' | 'execSync' | 'fork' | 'spawn' | 'spawnSync';
type Module = Twins<typeof node, Launch> & {
  ChildProcess: typeof node.ChildProcess;
  _forkChild: unknown;
};

const { ChildProcess, _forkChild: forkChild } = node as unknown as Module;
const twins = Object.keys(launchers).map((name) => [name, twinLauncher(name)]);
const childProcess = {
  ChildProcess,
  _forkChild: forkChild,
  ...Object.fromEntries(twins),
} as Module;

export const { _forkChild, exec, execFile, execFileSync, execSync, fork, spawn, spawnSync } =
  childProcess;
export { childProcess as default, childProcess as 'module.exports' };
