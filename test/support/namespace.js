// Another mount namespace, as a container has.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

export const needsNamespaces =
  spawnSync('unshare', ['-Urm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status !== 0 &&
  'it needs a mount namespace';

/** Starts a process for which `folder` is mounted on `place`, until `t` ends. It gives that process's root. */
export async function containerWith(t, folder, place) {
  const script = 'mount --bind "$0" "$1" && echo ready && exec cat';
  const child = spawn('unshare', ['-Urm', 'sh', '-c', script, folder, place]);
  t.teardown(() => child.stdin.end());
  await once(child.stdout, 'data');
  return `/proc/${child.pid}/root`;
}
