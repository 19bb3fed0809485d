// What Node has no call for, and Linux offers through /proc: the mount of an open file, and its ACL.
import type { FileHandle } from 'node:fs/promises';
import { nodeModule } from '../syntax/index.js';
import { unlessFault } from './errors.js';

/** `fs.constants` lacks it. It opens a file without reading it, and needs no permission. */
export const O_PATH = 0x200000;

interface Runtime {
  Deno?: { permissions: { querySync: (permission: { name: string }) => { state: string } } };
}

/** Whether /proc may be tried. Deno keeps it for a program that has every permission, and would prompt any other. */
export function hasProc(): boolean {
  const { Deno } = globalThis as Runtime;
  const isGranted = (name: string): boolean =>
    !Deno || Deno.permissions.querySync({ name }).state === 'granted';
  return process.platform === 'linux' && ['env', 'read', 'run'].every(isGranted);
}

/** The number of the mount that a descriptor is on, which no other namespace has. The read asks no disk. */
export function mountOf(fd: number): string | undefined {
  if (!hasProc()) return undefined;
  try {
    const info = nodeModule('node:fs').readFileSync(`/proc/self/fdinfo/${fd}`, 'latin1');
    return /^mnt_id:\s*(\d+)/m.exec(info)?.[1];
  } catch (error) {
    return unlessFault(error);
  }
}

async function runCp(from: number, to: number): Promise<boolean> {
  const cp = nodeModule('node:child_process').spawn(
    '/bin/cp',
    ['--attributes-only', '--preserve=mode', '/dev/fd/3', '/dev/fd/4'],
    { env: {}, stdio: ['ignore', 'ignore', 'pipe', from, to] },
  );
  const [, complaint] = await Promise.all([
    nodeModule('node:events').once(cp, 'close'),
    cp.stderr?.toArray(),
  ]);
  return !cp.signalCode && !complaint?.join('').includes('preserving permissions');
}

/** One runs at a time, or many saves at once would run out of descriptors and processes. */
let lastCp: Promise<boolean> | undefined;

/**
 * Has the system's `cp` give one open file the ACL of another. It gives `false` if `cp` tried and could not.
 * Nothing is done where there is no such `cp`, as with BusyBox, or no leave to run it.
 */
export async function copyAcl(from: FileHandle, to: FileHandle): Promise<boolean> {
  if (!hasProc()) return true;
  try {
    // A backend in memory makes up its descriptors, and the system may have another file under the number.
    const seen = await nodeModule('node:fs').promises.stat(`/proc/self/fd/${to.fd}`);
    const own = await to.stat();
    if (seen.dev !== own.dev || seen.ino !== own.ino) return true;
    const run = (): Promise<boolean> => runCp(from.fd, to.fd);
    return await (lastCp = lastCp?.then(run, run) ?? run());
  } catch (error) {
    return unlessFault(error) ?? true;
  }
}
