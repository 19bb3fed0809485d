// What Node has no call for, and Linux offers through /proc: the mount of an open file, its position and its ACL.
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

/** A number in a file of /proc/self, where there is one. The read asks no disk. */
function fieldOf(file: string, name: string): string | undefined {
  if (!hasProc()) return undefined;
  try {
    const info = nodeModule('node:fs').readFileSync(`/proc/self/${file}`, 'latin1');
    return new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(info)?.[1];
  } catch (error) {
    return unlessFault(error);
  }
}

/** The number of the mount that a descriptor is on, which no other namespace has. */
export function mountOf(fd: number): string | undefined {
  return fieldOf(`fdinfo/${fd}`, 'mnt_id');
}

/** Whether the descriptor is known to append. */
export function isAppending(fd: number): boolean {
  const flags = parseInt(fieldOf(`fdinfo/${fd}`, 'flags') ?? '0', 8);
  return (flags & nodeModule('node:fs').constants.O_APPEND) !== 0;
}

export function positionOf(fd: number): number | undefined {
  const position = fieldOf(`fdinfo/${fd}`, 'pos');
  return position === undefined ? undefined : Number(position);
}

/**
 * With an ACL, the group's bits are the most that any entry allows. Without it, they would let the whole group in.
 * Where the umask lets the group write every new file, that bit alone is no sign of one.
 */
export function mayHideAcl(mode: number): boolean {
  const beyondOthers = (mode >> 3) & ~mode & 0o7;
  if (beyondOthers !== 0o2) return beyondOthers !== 0;
  return (parseInt(fieldOf('status', 'Umask') ?? '20', 8) & 0o20) !== 0;
}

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
    // The fork blocks in any case. To wait for the rest keeps many saves from running out of descriptors.
    const cp = nodeModule('node:child_process').spawnSync(
      '/bin/cp',
      ['--attributes-only', '--preserve=mode', '/dev/fd/3', '/dev/fd/4'],
      { env: {}, stdio: ['ignore', 'ignore', 'pipe', from.fd, to.fd], timeout: 5000 },
    );
    unlessFault(cp.error);
    return !cp.signal && !String(cp.stderr).includes('preserving permissions');
  } catch (error) {
    return unlessFault(error) ?? true;
  }
}
