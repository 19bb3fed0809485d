// What /proc says of a descriptor. None of these reads asks a disk, so they need not leave the thread.
import type * as node from 'node:fs';

type Fs = typeof node;

export function pathOfDescriptor(fs: Fs, path: string): string {
  const place = fs.readlinkSync(path, 'latin1');
  return place === '/' ? '' : place;
}

/** The first lines of `fdinfo` are `pos`, `flags` and `mnt_id`. */
const head = /* @__PURE__ */ new Uint8Array(96);

/** The number of the mount that a descriptor is on. No other mount, in any namespace, has it meanwhile. */
export function mountOf(fs: Fs, fd: number): string | undefined {
  const info = fs.openSync(`/proc/self/fdinfo/${fd}`, 0);
  try {
    const text = Buffer.from(head.buffer).toString('latin1', 0, fs.readSync(info, head));
    return /^mnt_id:\s*(\d+)\n/m.exec(text)?.[1];
  } finally {
    fs.closeSync(info);
  }
}

const reachable = new Set<string>();

/**
 * Whether the process can reach the top of a mount. Under `chroot` it may not, and then a folder
 * outside can have the same mount and the same text as one inside.
 */
export function isReachable(fs: Fs, mount: string): boolean {
  if (!reachable.has(mount)) {
    const lines = fs.readFileSync('/proc/self/mountinfo', 'latin1').split('\n');
    for (const line of lines) reachable.add(line.split(' ', 1)[0]);
  }
  return reachable.has(mount);
}
